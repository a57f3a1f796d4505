//! A batch of random walks, which all take each step together.

use clew_index::{Index, List, NodeId, Result};
use clew_task::Pace;
use rand::Rng;

use super::design::Random;
use crate::Chain;
use crate::trie_join::{Neighbours, TrieJoin, distinct};

/// What a walk adds to the bars of the node that it started at, as a multiple of 1 / Pr(start).
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    /// 0 for a walk that failed.
    pub weight: f64,
    /// If so, the weight goes to each of the node's categories. If not, the walk has still to choose one.
    pub is_finished: bool,
    /// Chance had no part in it.
    pub is_certain: bool,
}

pub(super) struct Walker<'a> {
    join: TrieJoin<'a>,
    last_level: usize,
    /// The level at which walks are finished exactly, if any.
    tipping_level: Option<usize>,
    /// Wander Join weighs a walk by its own chance, and Audit Join by that of all walks with the same result.
    audits: bool,
}

/// A walk under way: its number in the batch, and where it stands.
type Position = (usize, NodeId);

impl<'a> Walker<'a> {
    /// `tipping` is `None` for Wander Join.
    pub(super) fn new(
        index: &'a Index,
        chain: &'a Chain,
        source: Option<List>,
        fanouts: &[[f64; 2]],
        tipping: Option<u64>,
        pace: &'a Pace<'a>,
    ) -> Self {
        // As a query planner would: what remains of the join is the product of the mean fan-outs still to come.
        let remaining = |level: usize| fanouts[..level].iter().map(|[_, back]| back.max(1.0)).product::<f64>();
        let tipping_level = (0..=chain.last_level()).rfind(|&level| remaining(level) < tipping.unwrap_or(0) as f64);
        Self {
            join: TrieJoin::new(index, chain, source, pace),
            last_level: chain.last_level(),
            tipping_level,
            audits: tipping.is_some(),
        }
    }

    pub(super) async fn walk(&mut self, starts: &[NodeId], random: &mut Random) -> Result<Vec<Outcome>> {
        if self.tipping_level == Some(self.last_level) {
            // Pr(a, b | b) / Pr(a, b) is 1 / Pr(b) whenever the pair exists, so one match is all that is needed.
            let matching = self.join.matching(self.last_level, distinct(starts)).await?;
            let outcome = |node| Outcome {
                weight: f64::from(matching.binary_search(node).is_ok()),
                is_finished: true,
                is_certain: true,
            };
            return Ok(starts.iter().map(outcome).collect());
        }

        let mut weights = vec![1.0; starts.len()];
        let mut walks: Vec<Position> = starts.iter().copied().enumerate().collect();
        let stop = self.tipping_level.unwrap_or(0);
        for level in (stop + 1..=self.last_level).rev() {
            walks = self.step(level, walks, &mut weights, random).await?;
        }
        // At the start of the chain this only checks the filters; at a tipping point it is the exact rest.
        let onward = self.chances(stop, walks.iter().map(|walk| walk.1).collect()).await?;
        let arrived: Vec<(usize, f64)> =
            walks.iter().map(|walk| walk.0).zip(onward).filter(|walk| walk.1 > 0.0).collect();

        let mut outcomes = vec![Outcome::default(); starts.len()];
        let audited = arrived.iter().filter(|_| self.audits).map(|&(walk, _)| starts[walk]).collect();
        let mut overall = self.chances(self.last_level, audited).await?.into_iter();
        for (walk, onward) in arrived {
            let weight = overall.next().map_or(weights[walk], |overall| onward / overall.max(f64::MIN_POSITIVE));
            outcomes[walk] = Outcome { weight, is_finished: self.tipping_level.is_some(), is_certain: false };
        }
        Ok(outcomes)
    }

    /// Moves the walks that pass a level's filters to a random neighbour, and multiplies their weights by the
    /// number of neighbours that they chose from.
    async fn step(
        &self,
        level: usize,
        walks: Vec<Position>,
        weights: &mut [f64],
        random: &mut Random,
    ) -> Result<Vec<Position>> {
        let nodes = self.join.passing(level, distinct(&walks.iter().map(|walk| walk.1).collect::<Vec<_>>())).await?;
        let Neighbours { outline, ranges } = self.join.neighbours(level, &nodes).await?;
        let choose = |(walk, node): Position| {
            let range = Some(ranges[nodes.binary_search(&node).ok()?].clone()).filter(|range| !range.is_empty())?;
            weights[walk] *= (range.end - range.start) as f64;
            Some((walk, random.random_range(range)))
        };
        let (walks, positions): (Vec<usize>, Vec<u64>) = walks.into_iter().filter_map(choose).unzip();
        Ok(walks.into_iter().zip(outline.read(&positions).await?).collect())
    }

    async fn chances(&mut self, level: usize, nodes: Vec<NodeId>) -> Result<Vec<f64>> {
        let sorted = distinct(&nodes);
        let chances = self.join.chances(level, &sorted).await?;
        Ok(nodes.iter().map(|node| chances[sorted.partition_point(|other| other < node)]).collect())
    }
}
