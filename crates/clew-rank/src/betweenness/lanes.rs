//! Brandes' algorithm for sixteen roots at once, one in each lane of a vector that fills a cache line.
//!
//! A node is visited once for each distance at which some root reaches it. In a small world those are three or
//! four, not sixteen. No link needs a test for each lane: going out, a lane in which the far node is already known
//! is thrown away when the level ends; coming back, only the deeper levels have scattered anything yet.

use clew_index::NodeId;
use serde::{Deserialize, Serialize};
use wide::f32x16 as Vector;

use crate::adjacency::{Adjacency, gather};
use crate::scratch::Tally;

/// How a node shares what it carries among the nodes one step nearer the root.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Split {
    /// Load. The root is where the units go, so links are followed backwards.
    Equally,
    /// Betweenness.
    ByPaths,
}

pub(super) const LANES: usize = 16;
/// Leaves room for a sum over any number of links, and keeps reciprocals precise.
const MOST_PATHS: f32 = 1e25;

/// One bit for each root.
type Lanes = u16;

/// There are more shortest paths than a lane can count. Nothing has been added.
pub(super) struct Overflow;

/// A node, at the distance at which some roots reach it.
#[derive(Clone, Copy)]
struct Visit {
    node: NodeId,
    lanes: Lanes,
    /// Where its part of [`Sweep::onward`] lies.
    onward: [usize; 2],
}

/// 132 bytes a node, and the links that lie on shortest paths.
pub(super) struct Sweep {
    seen: Vec<Lanes>,
    arriving: Vec<Lanes>,
    /// Among how many a node splits its load: shortest paths, or neighbours nearer the root.
    ways: Vec<Vector>,
    /// Going out, the ways that arrive in this level. Coming back, what a node hands to each of its ways.
    scattered: Vec<Vector>,
    visits: Vec<Visit>,
    /// Where each level of `visits` starts.
    levels: Vec<usize>,
    /// The neighbours that each visit reaches first in some lane. It only grows, and is written over.
    onward: Vec<NodeId>,
}

/// 1 in the given lanes, and 0 in the others.
#[inline(always)]
fn ones(lanes: Lanes) -> Vector {
    static BYTES: [[f32; 8]; 256] = {
        let (mut table, mut at) = ([[0.0; 8]; 256], 0);
        while at < 256 * 8 {
            table[at / 8][at % 8] = ((at / 8) >> (at % 8) & 1) as f32;
            at += 1;
        }
        table
    };
    let mut all = [0.0; LANES];
    all[..8].copy_from_slice(&BYTES[usize::from(lanes & 255)]);
    all[8..].copy_from_slice(&BYTES[usize::from(lanes >> 8)]);
    Vector::from_array(all)
}

impl Sweep {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            seen: vec![0; nodes],
            arriving: vec![0; nodes],
            ways: vec![Vector::ZERO; nodes],
            scattered: vec![Vector::ZERO; nodes],
            visits: Vec::new(),
            levels: Vec::new(),
            onward: Vec::new(),
        }
    }

    /// Adds what passes through each node for up to [`LANES`] different roots.
    pub(super) fn run(
        &mut self,
        links: &Adjacency,
        split: Split,
        roots: &[NodeId],
        passing: &mut Tally,
    ) -> Result<(), Overflow> {
        let counted = self.go_out(links, split, roots);
        if counted.is_ok() {
            self.come_back(split, passing);
        }
        for Visit { node, .. } in self.visits.drain(..) {
            let node = node as usize;
            (self.seen[node], self.ways[node], self.scattered[node]) = (0, Vector::ZERO, Vector::ZERO);
        }
        self.levels.clear();
        counted
    }

    fn go_out(&mut self, links: &Adjacency, split: Split, roots: &[NodeId]) -> Result<(), Overflow> {
        let Self { seen, arriving, ways, scattered, visits, levels, onward } = self;
        let (seen, arriving, scattered) = (&mut seen[..], &mut arriving[..], &mut scattered[..]);
        for (lane, &node) in roots.iter().enumerate() {
            (seen[node as usize], ways[node as usize]) = (1 << lane, ones(1 << lane));
            visits.push(Visit { node, lanes: 1 << lane, onward: [0; 2] });
        }
        let (mut level, mut end) = (0..visits.len(), 0);
        while !level.is_empty() {
            levels.push(level.start);
            let first = end;
            for visit in &mut visits[level.clone()] {
                let (neighbours, lanes, start) = (links.of(visit.node), visit.lanes, end);
                if onward.len() < start + neighbours.len() {
                    onward.resize(start + neighbours.len(), 0);
                }
                // Whether a neighbour is new cannot be predicted, so they are sifted without a branch.
                let sifted = &mut onward[..];
                for &other in neighbours {
                    sifted[end] = other;
                    end += usize::from(lanes & !seen[other as usize] != 0);
                }
                visit.onward = [start, end];
                let sent = if split == Split::ByPaths { ways[visit.node as usize] * ones(lanes) } else { ones(lanes) };
                for &other in &sifted[start..end] {
                    arriving[other as usize] |= lanes;
                    scattered[other as usize] += sent;
                }
            }
            let mut most = Vector::ZERO;
            // A large level is kept in the order of IDs, so that all its reading runs forward through memory.
            let is_large = (end - first) * 16 > seen.len();
            for at in if is_large { 0..seen.len() } else { first..end } {
                let at = if is_large { at } else { onward[at] as usize };
                let lanes = std::mem::take(&mut arriving[at]) & !seen[at];
                if lanes != 0 {
                    seen[at] |= lanes;
                    ways[at] += std::mem::take(&mut scattered[at]) * ones(lanes);
                    most = most.fast_max(ways[at]);
                    visits.push(Visit { node: at as NodeId, lanes, onward: [0; 2] });
                }
            }
            if most.to_array().iter().any(|&paths| paths > MOST_PATHS) {
                return Err(Overflow);
            }
            level = level.end..visits.len();
        }
        levels.push(visits.len());
        Ok(())
    }

    fn come_back(&mut self, split: Split, passing: &mut Tally) {
        let mut handed = Vec::new();
        // The roots' own level is left out: what a root sends does not pass through it.
        for level in self.levels[1..].windows(2).rev() {
            let visits = &self.visits[level[0]..level[1]];
            for &Visit { node, lanes, onward: [start, end] } in visits {
                let (ways, lanes) = (self.ways[node as usize], ones(lanes));
                let mut carried = lanes;
                if start < end {
                    let gathered = gather(&self.scattered, &self.onward[start..end]) * lanes;
                    let through = if split == Split::ByPaths { gathered * ways } else { gathered };
                    passing.add(node as usize, through.reduce_add().into());
                    carried += through;
                }
                handed.push(carried / ways.fast_max(Vector::ONE));
            }
            // Only now, or a neighbour in the same level would gather it.
            for (visit, handed) in visits.iter().zip(handed.drain(..)) {
                self.scattered[visit.node as usize] += handed;
            }
        }
    }
}
