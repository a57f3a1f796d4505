//! All the shortest paths between two entities, as a graph in layers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use clew_index::{Degrees, NodeId, sort};
use clew_task::Pace;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ball::Ball;
use crate::{Link, Path};

/// Costs are summed as whole numbers of this many to 1, so that equal sums are equal in any order.
const UNITS: f64 = (1u64 << 32) as f64;

struct Stop {
    /// The links towards the far end, each after the least cost of going on by it. The cheapest is first, and
    /// links to the same node lie side by side.
    onward: Vec<(u64, Link)>,
    /// The paths from here to the far end.
    ways: u64,
    /// The least cost of those, with this node's own.
    least: u64,
}

pub(super) struct Layers {
    ends: [NodeId; 2],
    stops: FxHashMap<NodeId, Stop>,
    pub length: usize,
}

/// The links of the shortest paths from a ball's entity to `middle`, a layer at a time from the middle on.
fn inward(ball: &Ball, middle: &[NodeId]) -> Vec<Vec<(NodeId, Link)>> {
    let (mut layers, mut nodes) = (Vec::new(), FxHashSet::from_iter(middle.iter().copied()));
    loop {
        let layer: Vec<_> = nodes.iter().flat_map(|&node| ball.arrivals(node).map(move |link| (node, link))).collect();
        if layer.is_empty() {
            return layers;
        }
        nodes = layer.iter().map(|&(node, link)| link.other_end(node)).collect();
        layers.push(layer);
    }
}

impl Layers {
    /// Every shortest path passes through one node of `middle`, and all of those lie equally far along.
    pub(super) async fn new(
        ends: [NodeId; 2],
        balls: [&Ball; 2],
        middle: &[NodeId],
        degrees: &Degrees,
        pace: &Pace<'_>,
    ) -> Self {
        let [mut near, mut layers] = balls.map(|ball| inward(ball, middle));
        near.iter_mut().flatten().for_each(|(node, link)| *node = link.other_end(*node));
        layers.reverse();
        layers.append(&mut near);
        let mut stops = FxHashMap::from_iter([(ends[1], Stop { onward: Vec::new(), ways: 1, least: 0 })]);
        let length = layers.len();
        for layer in layers {
            for (node, link) in layer {
                let Stop { ways, least, .. } = stops[&link.other_end(node)];
                let stop = stops.entry(node).or_insert(Stop { onward: Vec::new(), ways: 0, least: u64::MAX });
                let own = (f64::from(degrees.of(node).max(1)).ln() * UNITS) as u64;
                stop.onward.push((least, link));
                (stop.ways, stop.least) = (stop.ways.saturating_add(ways), stop.least.min(least + own));
            }
            pace.yield_now().await;
        }
        for (&node, stop) in stops.iter_mut().filter(|(_, stop)| stop.onward.len() > 1) {
            sort::by_key(&mut stop.onward, |&(least, link)| (least, link.other_end(node), link));
        }
        Self { ends, stops, length }
    }

    pub(super) fn path_count(&self) -> u64 {
        self.stops[&self.ends[0]].ways
    }

    pub(super) fn links(&self) -> impl Iterator<Item = Link> {
        self.stops.values().flat_map(|stop| stop.onward.iter().map(|onward| onward.1))
    }

    /// The cheapest paths. Each is an earlier one up to some node, a dearer link there, and then the cheapest way on.
    pub(super) async fn cheapest(&self, count: usize, one_per_route: bool, pace: &Pace<'_>) -> Vec<Path> {
        let mut paths: Vec<Path> = Vec::new();
        // The cost, the earlier path, the number of its links that are kept, and which link is taken next.
        let mut queue = BinaryHeap::from([Reverse((self.stops[&self.ends[0]].onward[0].0, 0, 0, 0))]);
        while paths.len() < count
            && let Some(Reverse((cost, earlier, kept, mut choice))) = queue.pop()
        {
            let mut path = Path { cost: cost as f64 / UNITS, nodes: vec![self.ends[0]], links: Vec::new() };
            if let Some(Path { nodes, links, .. }) = paths.get(earlier) {
                (path.nodes, path.links) = (nodes[..=kept].to_vec(), links[..kept].to_vec());
            }
            for at in kept..self.length {
                let node = path.nodes[at];
                let onward = &self.stops[&node].onward;
                let (least, link) = onward[choice];
                let is_new_route = |other: &usize| onward[*other].1.other_end(node) != link.other_end(node);
                if let Some(other) = (choice + 1..onward.len()).find(|other| !one_per_route || is_new_route(other)) {
                    queue.push(Reverse((cost - least + onward[other].0, paths.len(), at, other)));
                }
                path.nodes.push(link.other_end(node));
                path.links.push(link);
                choice = 0;
            }
            paths.push(path);
            pace.yield_now().await;
        }
        paths
    }
}
