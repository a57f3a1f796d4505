//! PageRank by power iteration.

use clew_index::NodeId;
use clew_task::Pace;

use crate::adjacency::{Adjacency, gather};

const DAMPING: f64 = 0.85;
/// The largest relative change of any score in a round that counts as settled. A bound on the sum of changes would
/// let the scores of a small closed group stay far off.
const TOLERANCE: f64 = 1e-5;
const MOST_ROUNDS: u32 = 200;

/// The state of PageRank between rounds. The caller brings its memory and the links, so both may lie on disk.
///
/// In each round, [`receive`](Self::receive) what is [`sent`](Self::sent) along every link, and then
/// [`apply`](Self::apply).
pub struct PageRank<'a> {
    out_degrees: &'a [u32],
    scores: &'a mut [f32],
    /// What each node sends along each of its links. It is read at random, so it is kept narrow.
    shares: &'a mut [f32],
    received: &'a mut [f64],
    rounds: u32,
}

impl<'a> PageRank<'a> {
    /// Each slice has an item for every node.
    pub fn new(out_degrees: &'a [u32], scores: &'a mut [f32], shares: &'a mut [f32], received: &'a mut [f64]) -> Self {
        let even = 1.0 / scores.len() as f32;
        scores.fill(even);
        shares.iter_mut().zip(out_degrees).for_each(|(share, &degree)| *share = even / degree.max(1) as f32);
        received.fill(0.0);
        Self { out_degrees, scores, shares, received, rounds: 0 }
    }

    /// What one link from each of `sources` carries, in all.
    #[inline]
    pub fn sent(&self, sources: &[NodeId]) -> f32 {
        gather(self.shares, sources)
    }

    #[inline]
    pub fn receive(&mut self, node: NodeId, amount: f32) {
        self.received[node as usize] += f64::from(amount);
    }

    /// Ends a round, and says whether the scores have settled.
    pub fn apply(&mut self) -> bool {
        // Whatever did not travel along a link, from dead ends too, is spread evenly.
        let even = (1.0 - DAMPING * self.received.iter().sum::<f64>()) / self.scores.len() as f64;
        let mut settled = true;
        for (node, received) in self.received.iter_mut().enumerate() {
            let score = even + DAMPING * std::mem::take(received);
            settled &= (score - f64::from(self.scores[node])).abs() <= TOLERANCE * score;
            self.scores[node] = score as f32;
            self.shares[node] = (score / f64::from(self.out_degrees[node].max(1))) as f32;
        }
        self.rounds += 1;
        settled || self.rounds >= MOST_ROUNDS
    }
}

pub(crate) async fn in_memory(incoming: &Adjacency, pace: &Pace<'_>) -> Vec<f32> {
    let (out_degrees, nodes) = (incoming.mentions(), incoming.len());
    let (mut scores, mut shares, mut received) = (vec![0.0; nodes], vec![0.0; nodes], vec![0.0; nodes]);
    let mut state = PageRank::new(&out_degrees, &mut scores, &mut shares, &mut received);
    loop {
        incoming.round(state.shares, state.received, pace, f64::from).await;
        if state.apply() {
            return scores;
        }
    }
}
