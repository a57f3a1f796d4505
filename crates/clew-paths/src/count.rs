//! Counts the paths of a subgraph, shortest first, without listing them.

use fixedbitset::FixedBitSet;

use crate::cheapest::Cheapest;
use crate::halves::{Census, Half, Reach};
use crate::subgraph::{Local, Subgraph};
use crate::{Ending, Found, Pair, PathQuery};

/// The middle nodes and halves that one step handles, which takes about a millisecond.
const STEP_WORK: usize = 30_000;

struct PairTally {
    ends: [Local; 2],
    path_count: u64,
    cheapest: Cheapest,
}

/// A count in progress. It goes through lengths, within those through pairs, and within those through middle nodes.
pub(crate) struct Tally<'a> {
    graph: &'a Subgraph,
    max_length: usize,
    reaches: Vec<Reach>,
    pairs: Vec<PairTally>,
    used_hops: FixedBitSet,
    length: usize,
    pair: usize,
    middle: Local,
    halves: [Vec<Half>; 2],
    censuses: [Census; 2],
}

impl<'a> Tally<'a> {
    pub(crate) fn new(graph: &'a Subgraph, query: &PathQuery) -> Self {
        let entities = query.entities.len() as Local;
        let mut used_hops = FixedBitSet::with_capacity(graph.hop_count());
        let start = |ends: [Local; 2]| {
            let mut pair = PairTally { ends, path_count: 0, cheapest: Cheapest::new(query.top) };
            if let Some(hop) = graph.hop_between(ends[0], ends[1]) {
                used_hops.insert(hop as usize);
                pair.path_count = graph.links(hop).len() as u64;
                pair.cheapest.offer_direct(hop);
            }
            pair
        };
        let pairs = (0..entities).flat_map(|a| (a + 1..entities).map(move |b| [a, b])).map(start).collect();
        Self {
            graph,
            max_length: query.max_length,
            reaches: (0..entities).map(|entity| Reach::new(graph, entity)).collect(),
            pairs,
            used_hops,
            length: 2,
            pair: 0,
            middle: entities,
            halves: Default::default(),
            censuses: [Census::new(graph), Census::new(graph)],
        }
    }

    /// Does a little more, and says whether any is left.
    pub(crate) fn step(&mut self) -> bool {
        let mut work = 0;
        while self.length <= self.max_length {
            if work >= STEP_WORK {
                return true;
            } else if self.pair == self.pairs.len() {
                (self.length, self.pair) = (self.length + 1, 0);
            } else if self.middle as usize == self.graph.nodes.len() {
                (self.pair, self.middle) = (self.pair + 1, self.reaches.len() as Local);
            } else {
                work += 1 + self.join_at_middle();
                self.middle += 1;
            }
        }
        false
    }

    /// Takes in the current pair's paths of the current length through the current middle node. Gives the work done.
    fn join_at_middle(&mut self) -> usize {
        let (pair, [left, right]) = (&mut self.pairs[self.pair], &mut self.halves);
        let [from, to] = pair.ends.map(|entity| &self.reaches[entity as usize]);
        from.list(self.graph, self.middle, self.length / 2, left);
        if left.is_empty() {
            return 0;
        }
        to.list(self.graph, self.middle, self.length.div_ceil(2), right);
        let work = left.len() + right.len();
        if right.is_empty() {
            return work;
        }

        let [left_census, right_census] = &mut self.censuses;
        left_census.count(left);
        right_census.count(right);
        if self.length == 6 {
            left_census.count_pairs(left, right_census);
            right_census.count_pairs(right, left_census);
        }
        let mut use_half = |half: &Half, other_side: &Census| {
            let completions = other_side.completions(half);
            if completions > 0 {
                half.hops().iter().for_each(|&hop| self.used_hops.insert(hop as usize));
            }
            half.ways.saturating_mul(completions)
        };
        let paths = left.iter().map(|half| use_half(half, right_census)).fold(0, u64::saturating_add);
        right.iter().for_each(|half| _ = use_half(half, left_census));
        pair.path_count = pair.path_count.saturating_add(paths);
        if paths > 0 {
            pair.cheapest.offer_joins(self.graph, self.middle, [(left, right_census), (right, left_census)]);
        }
        left_census.forget(left);
        right_census.forget(right);
        work
    }

    /// What has been counted so far.
    pub(crate) fn found(&self, ending: Ending) -> Found {
        let pair = |pair: &PairTally| Pair {
            ends: pair.ends.map(|entity| self.graph.nodes[entity as usize].id),
            path_count: pair.path_count,
            cheapest: pair.cheapest.paths(self.graph, pair.ends),
        };
        let links = self.used_hops.ones().flat_map(|hop| self.graph.links(hop as u32)).copied().collect();
        Found { ending, pairs: self.pairs.iter().map(pair).collect(), links }
    }
}
