//! Counts the paths of a subgraph, shortest first, without listing them.

use fixedbitset::FixedBitSet;

use crate::cheapest::Cheapest;
use crate::halves::{Census, Half, Reach};
use crate::subgraph::{Local, Subgraph};
use crate::{Ending, Found, MOST_LISTED, Pair, PathQuery};

/// The middle nodes and halves that one step handles, which takes about a millisecond.
const STEP_WORK: usize = 30_000;
/// Partial answers come often, so they list no more paths than this.
const LISTED_IN_UPDATES: usize = 2000;

/// A count in progress. It goes through lengths, within those through pairs, and within those through middle nodes.
pub(crate) struct Tally<'a> {
    graph: &'a Subgraph,
    max_length: usize,
    reaches: Vec<Reach>,
    pairs: Vec<[Local; 2]>,
    /// By pair.
    path_counts: Vec<u64>,
    cheapest: Cheapest,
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
        let pairs: Vec<_> = (0..entities).flat_map(|a| (a + 1..entities).map(move |b| [a, b])).collect();
        let (mut path_counts, mut cheapest) = (vec![0; pairs.len()], Cheapest::new(pairs.len(), query));
        for (pair, &[from, to]) in pairs.iter().enumerate() {
            let Some(hop) = graph.hop_between(from, to) else { continue };
            used_hops.insert(hop as usize);
            path_counts[pair] = graph.links(hop).len() as u64;
            cheapest.offer_direct(pair, hop);
        }
        Self {
            graph,
            max_length: query.max_length,
            reaches: (0..entities).map(|entity| Reach::new(graph, entity)).collect(),
            pairs,
            path_counts,
            cheapest,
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
        let (pair, [left, right]) = (self.pair, &mut self.halves);
        let [from, to] = self.pairs[pair].map(|entity| &self.reaches[entity as usize]);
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
        self.path_counts[pair] = self.path_counts[pair].saturating_add(paths);
        if paths > 0 {
            self.cheapest.offer_joins(pair, self.graph, self.middle, [(left, right_census), (right, left_census)]);
            self.cheapest.trim(&self.path_counts);
        }
        left_census.forget(left);
        right_census.forget(right);
        work
    }

    /// What has been counted so far.
    pub(crate) fn found(&self, ending: Ending) -> Found {
        let most = if ending == Ending::Running { LISTED_IN_UPDATES } else { MOST_LISTED };
        let listed = self.cheapest.paths(self.graph, &self.pairs, &self.path_counts, most);
        let pairs = self.pairs.iter().zip(&self.path_counts).zip(listed).map(|((ends, &path_count), cheapest)| Pair {
            ends: ends.map(|entity| self.graph.nodes[entity as usize].id),
            path_count,
            cheapest,
        });
        let links = self.used_hops.ones().flat_map(|hop| self.graph.links(hop as u32)).copied().collect();
        Found { ending, pairs: pairs.collect(), links }
    }
}
