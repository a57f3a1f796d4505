//! Searches whose cost follows what they reach, and not the size of the graph.

use super::adjacency::{Adjacency, Allocator};

/// A depth-first search that can go on from further roots, and be used again.
pub struct DepthFirst<A: Allocator> {
    /// For a vertex that has been reached, one more than the number of its edges that have been followed.
    cursors: A::Array<u32>,
    /// Finished vertices from the front, and the stack from the back. No vertex is in both.
    vertices: A::Array<u32>,
    finished: usize,
}

impl<A: Allocator> DepthFirst<A> {
    pub fn new(vertices: u32, allocator: &A) -> Result<Self, A::Error> {
        Ok(Self {
            cursors: allocator.zeros(vertices as usize)?,
            vertices: allocator.zeros(vertices as usize)?,
            finished: 0,
        })
    }

    /// Forgets any earlier search, and gives `roots` with all that they reach, in postorder.
    pub fn reach(&mut self, graph: &Adjacency<A>, roots: impl IntoIterator<Item = u32>) -> &[u32] {
        let cursors = &mut *self.cursors;
        self.vertices[..std::mem::take(&mut self.finished)].iter().for_each(|&vertex| cursors[vertex as usize] = 0);
        roots.into_iter().for_each(|root| _ = self.extend(graph, root));
        &self.vertices[..self.finished]
    }

    /// Goes on from one more root, and gives the vertices that are new, in postorder.
    pub fn extend(&mut self, graph: &Adjacency<A>, root: u32) -> &[u32] {
        let (cursors, vertices, first) = (&mut *self.cursors, &mut *self.vertices, self.finished);
        let (mut top, mut next) = (vertices.len(), Some(root));
        loop {
            if let Some(vertex) = next.filter(|&vertex| cursors[vertex as usize] == 0) {
                top -= 1;
                (vertices[top], cursors[vertex as usize]) = (vertex, 1);
            }
            let Some(&vertex) = vertices.get(top) else { return &vertices[first..self.finished] };
            next = graph.of(vertex).get(cursors[vertex as usize] as usize - 1).copied();
            if next.is_some() {
                cursors[vertex as usize] += 1;
            } else {
                vertices[self.finished] = vertex;
                (self.finished, top) = (self.finished + 1, top + 1);
            }
        }
    }
}

/// Searches a graph without cycles from many roots at once, with a bit for each.
pub struct MultiSearch<A: Allocator> {
    search: DepthFirst<A>,
    masks: A::Array<u64>,
}

impl<A: Allocator> MultiSearch<A> {
    /// The most roots of one search.
    pub const ROOTS: usize = u64::BITS as usize;

    pub fn new(vertices: u32, allocator: &A) -> Result<Self, A::Error> {
        Ok(Self { search: DepthFirst::new(vertices, allocator)?, masks: allocator.zeros(vertices as usize)? })
    }

    /// Passes on each vertex that a root is or reaches, with the bits of those roots set. Gives the number of
    /// vertices and edges that it met.
    pub fn run(&mut self, graph: &Adjacency<A>, roots: &[u32], mut visit: impl FnMut(u32, u64)) -> u64 {
        let (masks, mut work) = (&mut *self.masks, 0);
        roots.iter().enumerate().for_each(|(bit, &root)| masks[root as usize] |= 1 << bit);
        // In reverse postorder, a vertex comes after all that lead to it.
        for &vertex in self.search.reach(graph, roots.iter().copied()).iter().rev() {
            let (mask, successors) = (std::mem::take(&mut masks[vertex as usize]), graph.of(vertex));
            successors.iter().for_each(|&successor| masks[successor as usize] |= mask);
            visit(vertex, mask);
            work += 1 + successors.len() as u64;
        }
        work
    }

    /// The positions among the roots that a mask names.
    pub fn roots_in(mask: u64) -> impl Iterator<Item = usize> {
        let rests = std::iter::successors(Some(mask), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
    }
}
