//! Directed graphs as compressed sparse rows.

use std::convert::Infallible;
use std::ops::DerefMut;

use bytemuck::Pod;

/// Gives arrays of zeros.
pub trait Allocator {
    type Array<T: Pod>: DerefMut<Target = [T]>;
    type Error;

    fn zeros<T: Pod>(&self, length: usize) -> Result<Self::Array<T>, Self::Error>;
}

/// Plain vectors.
pub struct Heap;

impl Allocator for Heap {
    type Array<T: Pod> = Vec<T>;
    type Error = Infallible;

    fn zeros<T: Pod>(&self, length: usize) -> Result<Vec<T>, Infallible> {
        Ok(vec![T::zeroed(); length])
    }
}

/// The successors of each of the vertices from 0 on.
pub struct Adjacency<A: Allocator> {
    starts: A::Array<u32>,
    successors: A::Array<u32>,
}

impl<A: Allocator> Adjacency<A> {
    /// An edge leads from its first vertex to its second. Each vertex's successors keep the order of `edges`.
    pub fn new(vertices: u32, edges: impl Iterator<Item = [u32; 2]> + Clone, allocator: &A) -> Result<Self, A::Error> {
        // Each count lies two places on, so that filling in the successors moves every start to its own place.
        let mut starts = allocator.zeros::<u32>(vertices as usize + 2)?;
        edges.clone().for_each(|[from, _]| starts[from as usize + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut successors = allocator.zeros(starts[vertices as usize + 1] as usize)?;
        for [from, to] in edges {
            successors[starts[from as usize + 1] as usize] = to;
            starts[from as usize + 1] += 1;
        }
        Ok(Self { starts, successors })
    }

    pub fn vertices(&self) -> u32 {
        self.starts.len() as u32 - 2
    }

    #[inline]
    pub fn of(&self, vertex: u32) -> &[u32] {
        let starts = &self.starts[vertex as usize..];
        &self.successors[starts[0] as usize..starts[1] as usize]
    }

    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> + Clone {
        (0..self.vertices()).flat_map(|from| self.of(from).iter().map(move |&to| [from, to]))
    }

    /// The same edges, turned round. Each vertex's successors are in rising order.
    pub fn reversed(&self, allocator: &A) -> Result<Self, A::Error> {
        Self::new(self.vertices(), self.edges().map(|[from, to]| [to, from]), allocator)
    }
}
