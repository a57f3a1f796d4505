//! All the links in memory, without their properties, and the round that the metrics are made of.

use std::ops::Add;

use clew_index::{Direction, Index, NodeId, Result};
use clew_task::Pace;
use futures::TryStreamExt;
use serde::{Deserialize, Serialize};

/// Sums run in stretches of this length, so that a hub's does not drown its last terms in rounding.
const STRETCH: usize = 512;

/// The nodes that are handled between two chances to be stopped.
const STRIDE: usize = 1024;

/// From one node to another.
type Link = (NodeId, NodeId);

/// Each node's neighbours, one after another: 4 bytes a link and 4 a node.
///
/// Hubs have the lowest IDs, so the values that are read most share a few cache lines.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Adjacency {
    starts: Vec<u32>,
    neighbours: Vec<NodeId>,
}

/// The gather of gather–apply–scatter: the sum of what `nodes` have scattered, be that numbers or vectors of them.
#[inline(always)]
pub(crate) fn gather<T: Copy + Default + Add<Output = T>>(scattered: &[T], nodes: &[NodeId]) -> T {
    let mut total = T::default();
    for stretch in nodes.chunks(STRETCH) {
        // Two sums, so that one addition need not wait for the other.
        let (pairs, rest) = stretch.as_chunks();
        let mut sums = [rest.first().map_or_else(T::default, |&node| scattered[node as usize]), T::default()];
        for &[a, b] in pairs {
            sums = [sums[0] + scattered[a as usize], sums[1] + scattered[b as usize]];
        }
        total = total + (sums[0] + sums[1]);
    }
    total
}

impl Adjacency {
    /// Positions have 32 bits, and every link may get a reverse. A browser's worker has 4 GB in all.
    pub const MOST_LINKS: u64 = if cfg!(target_family = "wasm") { 100_000_000 } else { 2_000_000_000 };

    /// Reads a whole table of links, which must be no more than [`MOST_LINKS`](Self::MOST_LINKS).
    /// `progress` gets the share that has been read.
    pub async fn load(index: &Index, direction: Direction, pace: &Pace<'_>, progress: impl Fn(f64)) -> Result<Self> {
        let count = index.head().links;
        let mut all = Self { starts: Vec::new(), neighbours: Vec::with_capacity(count as usize) };
        let mut batches = index.scan_links(direction);
        while let Some(links) = batches.try_next().await? {
            links.all().for_each(|(node, _, neighbours)| all.extend(node, neighbours));
            progress(all.neighbours.len() as f64 / count as f64);
            pace.yield_now().await;
        }
        Ok(all.finish(index.head().nodes))
    }

    /// Gives a node more neighbours. Nodes come in rising order.
    pub fn extend(&mut self, node: NodeId, neighbours: &[NodeId]) {
        self.starts.resize(self.starts.len().max(node as usize + 1), self.neighbours.len() as u32);
        self.neighbours.extend_from_slice(neighbours);
    }

    #[must_use]
    pub fn finish(mut self, nodes: u32) -> Self {
        self.starts.resize(nodes as usize + 1, self.neighbours.len() as u32);
        self
    }

    pub async fn reversed(&self, pace: &Pace<'_>) -> Self {
        self.rearranged(|from, to| [Some((to, from)), None], pace).await
    }

    pub(crate) async fn with_reverses(self, pace: &Pace<'_>) -> Self {
        self.rearranged(|from, to| [Some((from, to)), (from != to).then_some((to, from))], pace).await
    }

    /// Drops self-loops, and all but one of parallel links.
    pub(crate) async fn simplified(mut self, pace: &Pace<'_>) -> Self {
        let (mut last_from, mut kept) = (vec![NodeId::MAX; self.len()], 0);
        for node in self.nodes() {
            let own = std::mem::replace(&mut self.starts[node as usize], kept)..self.starts[node as usize + 1];
            last_from[node as usize] = node;
            for at in own {
                let other = self.neighbours[at as usize];
                self.neighbours[kept as usize] = other;
                kept += u32::from(std::mem::replace(&mut last_from[other as usize], node) != node);
            }
            if (node as usize).is_multiple_of(STRIDE) {
                pace.yield_now().await;
            }
        }
        self.neighbours.truncate(kept as usize);
        self.starts.pop();
        self.starts.push(kept);
        self
    }

    /// The number of nodes.
    pub(crate) fn len(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    pub(crate) fn nodes(&self) -> std::ops::Range<NodeId> {
        0..self.len() as NodeId
    }

    pub(crate) fn link_count(&self) -> usize {
        self.neighbours.len()
    }

    #[inline(always)]
    pub(crate) fn of(&self, node: NodeId) -> &[NodeId] {
        &self.neighbours[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// How often each node is a neighbour.
    pub(crate) fn mentions(&self) -> Vec<u32> {
        let mut counts = vec![0; self.len()];
        self.neighbours.iter().for_each(|&node| counts[node as usize] += 1);
        counts
    }

    /// One round: every node gathers what its neighbours have scattered, and `apply` makes its result of the sum.
    pub(crate) async fn round<T: Send>(
        &self,
        scattered: &[f32],
        results: &mut [T],
        pace: &Pace<'_>,
        apply: impl Fn(f32) -> T + Sync,
    ) {
        let fill = |(stride, results): (usize, &mut [T])| {
            for (result, node) in results.iter_mut().zip((stride * STRIDE) as NodeId..) {
                *result = apply(gather(scattered, self.of(node)));
            }
        };
        #[cfg(not(target_family = "wasm"))]
        {
            use rayon::prelude::*;
            // One stride a job, since the first few hold most of the links.
            results.par_chunks_mut(STRIDE).enumerate().with_max_len(1).for_each(fill);
            pace.yield_now().await;
        }
        #[cfg(target_family = "wasm")]
        for stride in results.chunks_mut(STRIDE).enumerate() {
            fill(stride);
            pace.yield_now().await;
        }
    }

    /// A counting sort of the links that each link turns into.
    async fn rearranged(&self, turn: fn(NodeId, NodeId) -> [Option<Link>; 2], pace: &Pace<'_>) -> Self {
        let links = |first: NodeId| {
            let nodes = (first..self.nodes().end).take(STRIDE);
            nodes.flat_map(|from| self.of(from).iter().flat_map(move |&to| turn(from, to))).flatten()
        };
        let mut starts = vec![0; self.len() + 2];
        for first in self.nodes().step_by(STRIDE) {
            links(first).for_each(|(from, _)| starts[from as usize + 2] += 1);
            pace.yield_now().await;
        }
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut neighbours = vec![0; starts[self.len() + 1] as usize];
        for first in self.nodes().step_by(STRIDE) {
            links(first).for_each(|(from, to)| {
                neighbours[starts[from as usize + 1] as usize] = to;
                starts[from as usize + 1] += 1;
            });
            pace.yield_now().await;
        }
        starts.pop();
        Self { starts, neighbours }
    }
}
