//! Linked Data Semantic Distance: direct links and shared neighbours, each worth less the commoner it is.

use clew_index::{Direction, Index, NodeId, Result};
use clew_task::Pace;
use rustc_hash::FxHashMap;

use super::answer::explained;
use super::features::{Features, Held};
use super::{Found, Reason, SimilarityQuery};
use crate::best;

pub(super) async fn search(index: &Index, query: &SimilarityQuery, pace: &Pace<'_>) -> Result<Found> {
    let SimilarityQuery { node, top, budget, .. } = *query;
    let mut features = Features::read(index, node, budget, pace).await?;
    let mut found = scores(&features, node, pace).await;
    if features.has_hubs() {
        let candidates = features.probe(index, &best(found.into_iter(), budget.candidates.max(top))).await?;
        found = scores(&features, node, pace).await;
        found.retain(|(other, _)| candidates.binary_search(other).is_ok());
    }
    let reasons = |other: NodeId| {
        let direct = features.held.iter().filter(|held| held.feature.other == other);
        direct.map(|held| Reason::Linked(held.feature)).chain(features.shared_with(other)).collect()
    };
    let exact = features.whole && !features.has_hubs();
    Ok(Found { exact, alike: explained(best(found.into_iter(), top), pace, &reasons).await })
}

async fn scores(features: &Features, node: NodeId, pace: &Pace<'_>) -> Vec<(NodeId, f32)> {
    let mut sums: FxHashMap<NodeId, f64> = FxHashMap::default();
    let mut tie =
        |other: NodeId, among: u64| *sums.entry(other).or_default() += 1.0 / (1.0 + (among.max(1) as f64).ln());
    for group in features.held.chunk_by(|a, b| a.feature.is_like(b.feature)) {
        for Held { feature, count, .. } in group {
            // Both count the objects that the link's subject has by this property.
            tie(feature.other, if feature.direction == Direction::Out { group.len() as u64 } else { *count });
        }
        let mut peers: Vec<NodeId> = group.iter().flat_map(|held| &held.holders).copied().collect();
        peers.sort_unstable();
        peers.dedup();
        peers.retain(|&peer| peer != node);
        // A hub's list is not read, but the peers are at least as many as it holds.
        let among = group.iter().map(|held| held.count.saturating_sub(1)).fold(peers.len() as u64, u64::max);
        peers.into_iter().for_each(|peer| tie(peer, among));
        pace.yield_now().await;
    }
    sums.remove(&node);
    sums.into_iter().map(|(other, sum)| (other, (sum / (1.0 + sum)) as f32)).collect()
}
