//! Where walks start.
//!
//! Independent starts would fetch a block for each walk. So the list of candidates is cut into *runs* of
//! neighbours, which share their blocks, and a draw starts a walk at every node of a run. The list is sorted by
//! degree, so its ends are unlike: it is cut into *strata* too, and each gives as many runs as the others, without
//! replacement. Every node has the same chance to start a walk, so the mean stays unbiased.

use std::ops::Range;

use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

/// It gives the same numbers on every platform, so a seed does too.
pub(super) type Random = Xoshiro256PlusPlus;

const STRATA: u64 = 32;
/// About how many nodes share a block of sets, and a block of links.
const NODES_IN_A_BLOCK: [u64; 2] = [1024, 192];
/// Rounds double in size up to this many walks or runs, so that each is soon over.
const MOST_WALKS_IN_A_ROUND: u64 = 32_768;
const MOST_RUNS_IN_A_ROUND: u64 = 2048;

pub(super) struct Run {
    pub stratum: u8,
    pub positions: Range<u64>,
}

pub(super) struct Design {
    length: u64,
    run_length: u64,
    /// For each stratum, its runs in the order of drawing. Those from `draws` on are still to be shuffled.
    orders: Vec<Vec<u32>>,
    /// The runs in each stratum, and how many have been drawn from each.
    pub runs: u64,
    pub draws: u64,
    most_draws: u64,
}

impl Design {
    /// `length` of the graph's `nodes` are candidates, and a walk takes `hops` links.
    pub(super) fn new(length: u64, nodes: u32, hops: usize, walks: u64) -> Self {
        // Past the first hop, walks share no blocks, so long runs would only make a round dear.
        let in_a_block = NODES_IN_A_BLOCK[hops.min(1)] >> (2 * hops.saturating_sub(1).min(4));
        let run_length = (in_a_block * length / u64::from(nodes.max(1))).min(length / 4096).min(walks / 512).max(1);
        let strata = STRATA.min(length / 2).min(walks / 2).max(1);
        let runs = length.div_ceil(strata * run_length).max(1);
        let orders = vec![(0..runs as u32).collect(); strata as usize];
        Self { length, run_length, orders, runs, draws: 0, most_draws: (walks / (strata * run_length)).max(1) }
    }

    /// The runs of the next round. Two from each stratum are the fewest that give an interval.
    pub(super) fn draw(&mut self, random: &mut Random) -> Vec<Run> {
        let (strata, drawn) = (self.orders.len() as u64, self.draws % self.runs);
        let largest = (MOST_WALKS_IN_A_ROUND / self.run_length).min(MOST_RUNS_IN_A_ROUND) / strata;
        let count = self.draws.min(largest).max(2).min(self.runs - drawn).min(self.most_draws - self.draws);
        self.draws += count;
        let boundary = |run: u64| (u128::from(run) * u128::from(self.length) / u128::from(strata * self.runs)) as u64;
        let mut runs = Vec::new();
        for (stratum, order) in (0..).zip(&mut self.orders) {
            for next in drawn..drawn + count {
                order.swap(next as usize, random.random_range(next..self.runs) as usize);
                let run = stratum * self.runs + u64::from(order[next as usize]);
                runs.push(Run { stratum: stratum as u8, positions: boundary(run)..boundary(run + 1) });
            }
        }
        runs
    }

    /// How many times over the list has been drawn.
    pub(super) fn passes(&self) -> f64 {
        self.draws as f64 / self.runs as f64
    }

    pub(super) fn is_spent(&self) -> bool {
        self.draws >= self.most_draws
    }
}
