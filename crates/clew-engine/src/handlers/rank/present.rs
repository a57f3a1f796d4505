//! From scores to what a reader is shown.

use clew_index::{NodeId, Result};
use clew_rank::Scores;
use clew_rank::statistics::{Histogram, histogram, rank_correlation};
use clew_wire::{Comparison, Distribution, RankedItem, Ranking, ScorePair};

use super::listing::Order;
use super::scope::{Asked, within};
use crate::places::places;

/// A scatter plot names this many leaders of each metric, and draws a sample of this many others.
const LEADERS: usize = 12;
const SAMPLED: usize = 700;

pub(super) fn distribution(scores: &[f32]) -> Distribution {
    let Histogram { lowest, highest, counts } = histogram(scores);
    let zeros = scores.len() as u64 - counts.iter().map(|&count| u64::from(count)).sum::<u64>();
    Distribution { lowest, highest, counts, zeros }
}

impl Asked<'_> {
    pub(super) async fn present(&self, order: &Order<'_>, distribution: Option<Distribution>) -> Result<Ranking> {
        let top = if self.request.all { usize::MAX } else { self.request.top as usize };
        // One more tells whether the list goes on, and whether its last place is a tie.
        let listing = self.list(order, top.saturating_add(1)).await?;
        let scores: Vec<f64> = listing.scored.iter().map(|scored| scored.1).collect();
        let listed = &listing.scored[..top.min(scores.len())];
        let labelled = self.context.labelled(listed.iter().map(|scored| scored.0)).await?;
        let estimate = match order {
            Order::Scores(scores, _) if !scores.is_exact() => Some(scores),
            _ => None,
        };
        let item = |(&(node, score), (place, tied)): (&(NodeId, f64), (u32, bool))| RankedItem {
            node: labelled.name(node),
            score,
            error: estimate.map_or(0.0, |scores| scores.errors[node as usize].into()),
            place,
            tied,
        };
        let note = match estimate {
            Some(scores) => {
                Some(format!("Estimated from {}% of the work.", ((scores.progress * 100.0) as u32).min(99)))
            }
            None if self.count() == 0 => Some("No node is left to rank. Choose another class or focus.".to_owned()),
            None if scores.is_empty() => Some("Every node scores 0. Try another metric.".to_owned()),
            None => None,
        };
        Ok(Ranking {
            exact: estimate.is_none(),
            note,
            progress: estimate.map_or(1.0, |scores| scores.progress),
            items: listed.iter().zip(places(&scores, matches!(order, Order::Degrees))).map(item).collect(),
            more: scores.len() > top,
            count: self.count(),
            class: self.class.clone(),
            focus: self.focus.clone(),
            hidden: listing.hidden,
            distribution,
            things: labelled.into_things(),
            ..Ranking::default()
        })
    }

    /// Adds the comparison of the first scores with the second.
    pub(super) async fn compare(
        &self,
        mut ranking: Ranking,
        both: [&Scores; 2],
        nodes: Option<&[NodeId]>,
    ) -> Result<Ranking> {
        let mut leaders: Vec<NodeId> = Vec::new();
        for scores in both {
            for (node, _) in self.list(&Order::Scores(scores, nodes), LEADERS).await?.scored {
                leaders.extend(Some(node).filter(|node| !leaders.contains(node)));
            }
        }
        let labelled = self.context.labelled(leaders.iter().copied()).await?;
        let point = |node: NodeId, name: Option<String>| {
            let [score, other] = both.map(|scores| scores.values[node as usize]);
            ScorePair { node: name, score, other }
        };
        let [own, other] = both.map(|scores| within(scores, nodes));
        // IDs are in the order of degree, so this sample holds hubs and leaves in their true shares.
        let sample = (0..own.len()).step_by(own.len().div_ceil(SAMPLED).max(1));
        let sample = sample.map(|at| nodes.map_or(at as NodeId, |nodes| nodes[at])).filter(|at| !leaders.contains(at));
        let named = leaders.iter().map(|&node| point(node, Some(labelled.name(node))));
        ranking.comparison = Some(Comparison {
            metric: self.request.against.unwrap_or_default(),
            exact: both.iter().all(|scores| scores.is_exact()),
            correlation: rank_correlation(&own, &other),
            points: named.chain(sample.map(|node| point(node, None))).collect(),
        });
        ranking.things.extend(labelled.into_things());
        Ok(ranking)
    }
}
