//! The weight of the features that two nodes share, over the weight of all that either has.

use clew_index::{Index, NodeId, Result};
use clew_task::Pace;
use rustc_hash::FxHashMap;

use super::answer::explained;
use super::features::Features;
use super::weights::weight;
use super::{Found, SimilarityQuery};
use crate::best;

pub(super) async fn search(index: &Index, query: &SimilarityQuery, pace: &Pace<'_>) -> Result<Found> {
    let (SimilarityQuery { node, top, budget, .. }, nodes) = (*query, index.head().nodes);
    let mut features = Features::read(index, node, budget, pace).await?;
    let mut shared: FxHashMap<NodeId, f64> = FxHashMap::default();
    for held in &features.held {
        let weight = if held.is_hub { 0.0 } else { weight(held.count, nodes) };
        held.holders.iter().for_each(|&holder| *shared.entry(holder).or_default() += weight);
        pace.yield_now().await;
    }
    shared.remove(&node);

    let weighed = budget.candidates.max(top);
    let mut candidates = best(shared.iter().map(|(&node, &weight)| (node, weight as f32)), weighed.saturating_add(1));
    let passed_over = candidates.get(weighed).map_or(0.0, |next| f64::from(next.1));
    candidates.truncate(weighed);
    let mut candidates = features.probe(index, &candidates).await?;
    let mut hubs_weight = 0.0;
    for held in features.held.iter().filter(|held| held.is_hub) {
        let weight = weight(held.count, nodes);
        hubs_weight += weight;
        held.holders.iter().for_each(|&holder| *shared.entry(holder).or_default() += weight);
    }

    candidates.retain(|candidate| shared[candidate] > 0.0);
    candidates.push(node);
    let mut totals = index.feature_weights(&candidates).await?;
    let own = f64::from(totals.pop().unwrap_or_default());
    let score = |(&other, total): (&NodeId, f32)| {
        // Rounded as the totals were, so that twins score exactly 1.
        let shared = f64::from(shared[&other] as f32);
        (other, (shared / (own + f64::from(total) - shared).max(shared)) as f32)
    };
    let found = best(candidates.iter().zip(totals).map(score), top);

    // A node that was not weighed scores no more than it would with every hub's feature, and nothing of its own.
    let bar = found.last().filter(|_| found.len() == top).map_or(0.0, |last| f64::from(last.1));
    let exact = features.whole && passed_over + hubs_weight <= bar * own;
    Ok(Found { exact, alike: explained(found, pace, &|other| features.shared_with(other).collect()).await })
}
