//! A node's features, and who else has them.

use clew_index::{Direction, Index, List, NodeId, Result};
use clew_task::Pace;
use futures::future::try_join_all;

use super::{Budget, Feature, Reason};
use crate::best;

/// This many nodes of each hub's list become candidates, in case the rarer features give too few.
const FROM_A_HUB: u64 = 32;

pub(super) struct Held {
    pub feature: Feature,
    /// How many nodes have it.
    pub count: u64,
    /// In rising order. For a hub, only some.
    pub holders: Vec<NodeId>,
    pub is_hub: bool,
}

pub(super) struct Features {
    /// By direction and property.
    pub held: Vec<Held>,
    /// Whether these are all that the node has.
    pub whole: bool,
}

impl Feature {
    fn holders(self) -> List {
        List::Neighbours(self.direction.reversed(), self.other, self.property)
    }

    pub(super) fn is_like(self, other: Self) -> bool {
        (self.direction, self.property) == (other.direction, other.property)
    }
}

impl Features {
    pub(super) async fn read(index: &Index, node: NodeId, budget: Budget, pace: &Pace<'_>) -> Result<Self> {
        let (own, whole) = own_features(index, node, budget.features).await?;
        let groups: Vec<&[Feature]> = own.chunk_by(|a, b| a.is_like(*b)).collect();
        let outlines = groups.iter().map(async |group| {
            let others: Vec<NodeId> = group.iter().map(|feature| feature.other).collect();
            let outline = index.outline_links(group[0].direction.reversed(), &others, Some(group[0].property)).await;
            pace.yield_now().await;
            outline
        });
        let outlines = try_join_all(outlines).await?;
        let lengths = groups.iter().zip(&outlines).flat_map(|(group, outline)| {
            group
                .iter()
                .map(|feature| outline.positions(feature.holders()))
                .map(|all| all.end.saturating_sub(all.start))
        });
        let longest = fair_share(&lengths.collect::<Vec<_>>(), budget.holders);

        let read = groups.iter().zip(&outlines).map(async |(group, outline)| {
            let (mut held, mut positions) = (Vec::new(), Vec::new());
            for &feature in *group {
                let all = outline.positions(feature.holders());
                let count = all.end.saturating_sub(all.start);
                // A list ends with the nodes that have the fewest other features to set them apart.
                let taken = if count > longest { count.min(FROM_A_HUB) } else { count };
                positions.extend(all.end - taken..all.end);
                held.push(Held { feature, count, holders: vec![0; taken as usize], is_hub: taken < count });
            }
            let slots = held.iter_mut().flat_map(|held| &mut held.holders);
            slots.zip(outline.read(&positions).await?).for_each(|(slot, holder)| *slot = holder);
            pace.yield_now().await;
            Ok::<_, clew_index::Error>(held)
        });
        Ok(Self { held: try_join_all(read).await?.into_iter().flatten().collect(), whole })
    }

    pub(super) fn has_hubs(&self) -> bool {
        self.held.iter().any(|held| held.is_hub)
    }

    /// Finds out which of the hubs' features `candidates` have, and gives the candidates in rising order.
    pub(super) async fn probe(&mut self, index: &Index, candidates: &[(NodeId, f32)]) -> Result<Vec<NodeId>> {
        let mut nodes: Vec<NodeId> = candidates.iter().map(|candidate| candidate.0).collect();
        nodes.sort_unstable();
        let probes = self.held.iter_mut().filter(|held| held.is_hub).map(async |held| {
            held.holders = index.intersect(held.feature.holders(), &nodes).await?;
            Ok::<_, clew_index::Error>(())
        });
        try_join_all(probes).await?;
        Ok(nodes)
    }

    /// The features that `node` has too, rarest first.
    pub(super) fn shared_with(&self, node: NodeId) -> impl Iterator<Item = Reason> {
        let shared = (0..).zip(&self.held).filter(|(_, held)| held.holders.binary_search(&node).is_ok());
        let rarest = best(shared.map(|(at, held)| (at, 1.0 / held.count as f32)), usize::MAX);
        rarest.into_iter().map(|(at, _)| Reason::Shared(self.held[at as usize].feature))
    }
}

/// Up to about `most` features, and whether that is all. Long lists are cut, and keep their best connected.
async fn own_features(index: &Index, node: NodeId, most: u64) -> Result<(Vec<Feature>, bool)> {
    let outlines = Direction::BOTH.map(async |direction| index.outline_links(direction, &[node], None).await);
    let outlines = try_join_all(outlines).await?;
    let mut lists = Vec::new();
    for (direction, outline) in Direction::BOTH.into_iter().zip(&outlines) {
        let list = |property| (direction, property, outline.positions(List::Neighbours(direction, node, property)));
        lists.extend(outline.properties(node).into_iter().map(list));
    }
    let lengths: Vec<u64> = lists.iter().map(|list| list.2.end.saturating_sub(list.2.start)).collect();
    let longest = fair_share(&lengths, most).max(1);
    let read = lists.into_iter().map(async |(direction, property, all)| {
        let positions: Vec<u64> = (all.start..all.end.min(all.start.saturating_add(longest))).collect();
        let others = outlines[direction as usize].read(&positions).await?;
        Ok::<_, clew_index::Error>(others.into_iter().map(move |other| Feature { direction, property, other }))
    });
    Ok((try_join_all(read).await?.into_iter().flatten().collect(), lengths.iter().all(|&length| length <= longest)))
}

/// The greatest length that lists can be cut to, so that together they hold no more than `budget`.
fn fair_share(lengths: &[u64], budget: u64) -> u64 {
    let mut lengths = lengths.to_vec();
    lengths.sort_unstable();
    let mut left = budget;
    for (at, &length) in lengths.iter().enumerate() {
        let share = left / (lengths.len() - at) as u64;
        if length > share {
            return share;
        }
        left -= length;
    }
    u64::MAX
}
