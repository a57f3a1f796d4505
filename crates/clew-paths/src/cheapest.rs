//! The cheapest routes so far. However many pairs there are, it holds a few times the routes that will be listed.

use std::collections::BinaryHeap;

use clew_index::sort;

use crate::halves::{Census, Half};
use crate::route::Route;
use crate::subgraph::{Hop, Local, Subgraph};
use crate::{MOST_LISTED, Path, PathQuery};

/// More than the error in a sum of costs.
const ROUNDING: f64 = 1e-9;

pub(crate) struct Cheapest {
    /// By pair, with the dearest on top.
    routes: Vec<BinaryHeap<Route>>,
    held: usize,
    /// The most routes that one pair holds.
    quota: usize,
    one_per_route: bool,
    /// How many are wanted of all pairs together, unless each pair is listed by itself.
    overall: Option<usize>,
    /// Paths are listed by cost and then by pair, and enough of them come no later than this.
    cutoff: (f64, usize),
}

impl Cheapest {
    pub(crate) fn new(pairs: usize, query: &PathQuery) -> Self {
        Self {
            routes: (0..pairs).map(|_| BinaryHeap::new()).collect(),
            held: 0,
            quota: query.top,
            one_per_route: query.one_per_route,
            overall: (!query.per_pair).then_some(query.top),
            cutoff: (f64::INFINITY, 0),
        }
    }

    pub(crate) fn offer_direct(&mut self, pair: usize, hop: Hop) {
        self.keep(pair, Route::direct(hop));
    }

    /// Offers a pair's routes through `middle`. Each side's halves come with the census of the other side.
    pub(crate) fn offer_joins(&mut self, pair: usize, graph: &Subgraph, middle: Local, sides: [(&[Half], &Census); 2]) {
        let middle_cost = graph.nodes[middle as usize].cost;
        let floors = sides.map(|(halves, _)| halves.iter().map(|half| half.cost).fold(f64::INFINITY, f64::min));
        let [left, right] = [0, 1].map(|side| {
            let ((halves, other_side), budget) = (sides[side], self.ceiling(pair) - middle_cost - floors[1 - side]);
            let mut useful: Vec<&Half> =
                halves.iter().filter(|h| h.cost < budget && other_side.completions(h) > 0).collect();
            sort::by(&mut useful, |a, b| a.cost.total_cmp(&b.cost));
            useful
        });
        for first in left {
            for second in &right {
                let cost = first.cost + middle_cost + second.cost;
                if cost >= self.ceiling(pair) {
                    break;
                } else if first.joins(second) {
                    self.keep(pair, Route::joined(first, middle, second, cost));
                }
            }
        }
    }

    /// Once enough have piled up, drops the routes that can no longer be listed. `path_counts` is by pair.
    pub(crate) fn trim(&mut self, path_counts: &[u64]) {
        match self.overall {
            Some(wanted) if self.held > 4 * wanted => {
                let Some(&(bits, pair, _)) = self.sorted().get(wanted - 1) else { return };
                self.cutoff = (f64::from_bits(bits), pair);
                for (other, routes) in self.routes.iter_mut().enumerate() {
                    routes.retain(|route| (route.cost_bits, other) <= (bits, pair));
                }
            }
            None if self.held > 2 * MOST_LISTED => {
                self.quota = fair_share(path_counts, self.quota, MOST_LISTED);
                for routes in &mut self.routes {
                    (self.quota..routes.len()).for_each(|_| _ = routes.pop());
                    routes.shrink_to_fit();
                }
            }
            _ => return,
        }
        self.held = self.routes.iter().map(BinaryHeap::len).sum();
    }

    /// Each pair's part of the wanted paths, cheapest first, and no more than `most` in all.
    pub(crate) fn paths(
        &self,
        graph: &Subgraph,
        ends: &[[Local; 2]],
        path_counts: &[u64],
        most: usize,
    ) -> Vec<Vec<Path>> {
        let mut paths = vec![Vec::new(); ends.len()];
        let (mut left, each) = match self.overall {
            Some(wanted) => (wanted.min(most), usize::MAX),
            None => (most, fair_share(path_counts, self.quota, most)),
        };
        for (_, pair, route) in self.sorted() {
            let room = left.min(each - paths[pair].len()).min(if self.one_per_route { 1 } else { usize::MAX });
            if room > 0 {
                paths[pair].extend(route.paths(graph, ends[pair]).take(room).inspect(|_| left -= 1));
            }
        }
        paths
    }

    fn sorted(&self) -> Vec<(u64, usize, &Route)> {
        let routes = self.routes.iter().enumerate();
        let mut routes: Vec<_> =
            routes.flat_map(|(pair, routes)| routes.iter().map(move |route| (route.cost_bits, pair, route))).collect();
        sort::by(&mut routes, Ord::cmp);
        routes
    }

    /// A pair's route must cost less than this to be kept.
    fn ceiling(&self, pair: usize) -> f64 {
        let own = match self.routes[pair].peek() {
            _ if self.routes[pair].len() < self.quota => f64::INFINITY,
            Some(dearest) => f64::from_bits(dearest.cost_bits),
            None => f64::NEG_INFINITY,
        };
        let (cutoff, last_pair) = self.cutoff;
        own.min(if pair <= last_pair { cutoff + ROUNDING } else { cutoff })
    }

    fn keep(&mut self, pair: usize, route: Route) {
        self.routes[pair].push(route);
        if self.routes[pair].len() > self.quota {
            self.routes[pair].pop();
        } else {
            self.held += 1;
        }
    }
}

/// The most paths, up to `wanted`, that each pair can list if all together list no more than `most`.
pub(crate) fn fair_share(path_counts: &[u64], wanted: usize, most: usize) -> usize {
    let mut counts = path_counts.to_vec();
    counts.sort_unstable();
    let mut left = most as u64;
    for (at, &count) in counts.iter().enumerate() {
        let share = left / (counts.len() - at) as u64;
        if count > share {
            return wanted.min(share as usize);
        }
        left -= count;
    }
    wanted
}

#[cfg(test)]
mod tests {
    use super::fair_share;

    #[test]
    fn pairs_with_few_paths_leave_their_share_to_the_others() {
        assert_eq!(fair_share(&[500, 2, 0, 900], 1000, 102), 50);
        assert_eq!(fair_share(&[500, 2, 0, 900], 30, 102), 30);
        assert_eq!(fair_share(&[100, 2, 0], 1000, 102), 1000);
    }
}
