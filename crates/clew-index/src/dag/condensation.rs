//! A hierarchy with each cycle drawn into one vertex.

use super::adjacency::{Adjacency, Allocator};
use super::search::DepthFirst;

/// The strongly connected components of a hierarchy. A component's number is lower than those of all above it.
pub struct Dag<A: Allocator> {
    components: A::Array<u32>,
    /// From each component to those directly above it. Two may be joined more than once.
    pub up: Adjacency<A>,
    pub down: Adjacency<A>,
}

impl<A: Allocator> Dag<A> {
    /// An edge leads from a vertex to one above it. This is Kosaraju's algorithm.
    pub fn new(vertices: u32, edges: impl Iterator<Item = [u32; 2]> + Clone, allocator: &A) -> Result<Self, A::Error> {
        let (mut components, mut count) = (allocator.zeros::<u32>(vertices as usize)?, 0);
        {
            let up = Adjacency::new(vertices, edges.clone(), allocator)?;
            let down = up.reversed(allocator)?;
            let (mut upward, mut downward) =
                (DepthFirst::new(vertices, allocator)?, DepthFirst::new(vertices, allocator)?);
            for &root in upward.reach(&up, 0..vertices).iter().rev() {
                let component = downward.extend(&down, root);
                component.iter().for_each(|&vertex| components[vertex as usize] = count);
                count += u32::from(!component.is_empty());
            }
        }
        let edges = edges.map(|edge| edge.map(|vertex| components[vertex as usize])).filter(|[a, b]| a != b);
        let up = Adjacency::new(count, edges, allocator)?;
        Ok(Self { down: up.reversed(allocator)?, up, components })
    }

    #[inline]
    pub fn component(&self, vertex: u32) -> u32 {
        self.components[vertex as usize]
    }

    /// Whether nothing is above a vertex but its own cycle.
    pub fn is_top(&self, vertex: u32) -> bool {
        self.up.of(self.component(vertex)).is_empty()
    }
}
