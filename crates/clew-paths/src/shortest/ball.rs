//! A breadth-first search from one entity, a whole layer at a time.

use std::cell::Cell;

use clew_index::{Degrees, Direction, Index, NodeId, Result};
use clew_task::Pace;
use futures::{TryStreamExt, stream};
use rustc_hash::FxHashMap;

use crate::{Ending, Link, PathQuery};

const NONE: u32 = u32::MAX;

/// What the balls of one search share.
pub(super) struct Ground<'a, 'p> {
    pub index: &'a Index,
    pub degrees: &'a Degrees,
    pub query: &'a PathQuery,
    pub pace: &'a Pace<'p>,
    /// How many more links may be kept.
    pub room: Cell<usize>,
}

impl Ground<'_, '_> {
    /// What reading a node's links costs, in links. In a large graph, each node is a fetch of its own.
    fn cost(&self, node: NodeId) -> u64 {
        (self.index.head().links / 10_000).clamp(1, 2000) + u64::from(self.degrees.of(node))
    }
}

pub(super) struct Ball {
    /// Each node's distance, and the last of its `arrivals`.
    reached: FxHashMap<NodeId, (u32, u32)>,
    /// The links that lead to a node from the layer before, each with that node's arrival before it.
    arrivals: Vec<(Link, u32)>,
    pub radius: u32,
    /// The nodes at that distance.
    pub rim: Vec<NodeId>,
    /// What growing by a layer costs. It is 0 when nothing more can be reached.
    pub cost: u64,
}

impl Ball {
    pub(super) fn new(entity: NodeId, ground: &Ground) -> Self {
        let reached = FxHashMap::from_iter([(entity, (0, NONE))]);
        Self { reached, arrivals: Vec::new(), radius: 0, rim: vec![entity], cost: ground.cost(entity) }
    }

    pub(super) fn distance(&self, node: NodeId) -> Option<u32> {
        self.reached.get(&node).map(|reached| reached.0)
    }

    /// The links by which shortest paths from the entity arrive at a node.
    pub(super) fn arrivals(&self, node: NodeId) -> impl Iterator<Item = Link> {
        let at = |at: u32| self.arrivals.get(at as usize);
        std::iter::successors(self.reached.get(&node).and_then(|reached| at(reached.1)), move |last| at(last.1))
            .map(|arrival| arrival.0)
    }

    /// Adds a layer. If it says why it could not, the ball is of no more use.
    pub(super) async fn grow(&mut self, ground: &Ground<'_, '_>) -> Result<Option<Ending>> {
        let Ground { index, degrees, query, pace, room } = ground;
        // IDs fall with degree. A node with a single link is a dead end, and most nodes of a tree are such.
        let passable = degrees.count_above(query.max_degree)..degrees.count_above(1);
        let mut nodes = std::mem::take(&mut self.rim);
        nodes.retain(|node| self.radius == 0 || !query.entities.contains(node));
        nodes.sort_unstable();
        (self.radius, self.cost) = (self.radius + 1, 0);
        let [outgoing, incoming] = Direction::BOTH
            .map(|direction| index.scan_links_of(direction, &nodes, None).map_ok(move |links| (direction, links)));
        let mut batches = stream::select(outgoing, incoming);
        while let Some((direction, links)) = batches.try_next().await? {
            let before = self.arrivals.len();
            for &node in links.among(&nodes) {
                for (property, others) in links.of(node).filter(|(property, _)| !query.exclude.contains(property)) {
                    for &other in others.iter().filter(|n| passable.contains(n) || query.entities.contains(n)) {
                        let (subject, object) = if direction == Direction::Out { (node, other) } else { (other, node) };
                        self.arrive(other, Link { subject, property, object }, ground);
                    }
                }
            }
            let Some(left) = room.get().checked_sub(self.arrivals.len() - before) else {
                return Ok(Some(Ending::TooLarge));
            };
            room.set(left);
            if pace.expired() {
                return Ok(Some(Ending::TimedOut));
            }
            pace.yield_now().await;
        }
        Ok(None)
    }

    fn arrive(&mut self, node: NodeId, link: Link, ground: &Ground) {
        let (distance, last) = self.reached.entry(node).or_insert((self.radius, NONE));
        if *distance < self.radius {
            return;
        }
        if *last == NONE {
            self.rim.push(node);
            self.cost += if ground.query.entities.contains(&node) { 0 } else { ground.cost(node) };
        }
        self.arrivals.push((link, *last));
        *last = self.arrivals.len() as u32 - 1;
    }
}
