//! PageRank by power iteration.

use clew_index::{NodeId, Pace};

use crate::adjacency::{Adjacency, gather};

const DAMPING: f64 = 0.85;
/// The largest relative change of any score in a round that counts as settled. A bound on the sum of changes would
/// let the scores of a small closed group stay far off.
const TOLERANCE: f64 = 1e-5;
const MOST_ROUNDS: u32 = 200;

/// The state of PageRank between rounds: 20 bytes a node. The caller brings the links, so they may lie on disk.
///
/// In each round, [`gather`](Self::gather) every link once and then [`apply`](Self::apply).
pub struct PageRank {
    out_degrees: Vec<u32>,
    scores: Vec<f32>,
    /// What each node sends along each of its links. It is read at random, so it is kept narrow.
    shares: Vec<f32>,
    received: Vec<f64>,
    rounds: u32,
}

impl PageRank {
    pub fn new(out_degrees: Vec<u32>) -> Self {
        let count = out_degrees.len();
        let scores = vec![1.0 / count as f32; count];
        let shares = scores.iter().zip(&out_degrees).map(|(score, &degree)| score / degree.max(1) as f32).collect();
        Self { out_degrees, scores, shares, received: vec![0.0; count], rounds: 0 }
    }

    /// Takes in links from `sources` to `node`.
    #[inline]
    pub fn gather(&mut self, node: NodeId, sources: &[NodeId]) {
        self.received[node as usize] += f64::from(gather(&self.shares, sources));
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

    pub fn into_scores(self) -> Vec<f32> {
        self.scores
    }
}

pub(crate) async fn in_memory(incoming: &Adjacency, pace: &Pace<'_>) -> Vec<f32> {
    let mut state = PageRank::new(incoming.mentions());
    loop {
        incoming.round(&state.shares, pace, |node, sum| state.received[node as usize] = sum.into()).await;
        if state.apply() {
            return state.into_scores();
        }
    }
}
