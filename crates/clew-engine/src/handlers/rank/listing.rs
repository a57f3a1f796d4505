//! The first nodes of an order, within a scope.

use clew_index::{List, NodeId, Result};
use clew_rank::{Scores, best};

use super::scope::{Asked, Scope};

/// Past this many classes and properties in a row, a graph is taken to hold little else.
const MOST_HIDDEN: usize = 20_000;

pub(super) enum Order<'a> {
    Degrees,
    Stored(u32),
    /// With the nodes of the scope, unless it holds all.
    Scores(&'a Scores, Option<&'a [NodeId]>),
}

#[derive(Default)]
pub(super) struct Listing {
    /// Highest first, and all above 0.
    pub scored: Vec<(NodeId, f64)>,
    /// How many classes and properties were passed over.
    pub hidden: u32,
}

impl Asked<'_> {
    /// The best `count`, without classes and properties if so asked.
    pub(super) async fn list(&self, order: &Order<'_>, count: usize) -> Result<Listing> {
        if self.request.hide_schema {
            let listing = self.without_schema(order, count).await?;
            if !listing.scored.is_empty() {
                return Ok(listing);
            }
        }
        Ok(Listing { scored: self.first(order, count).await?, hidden: 0 })
    }

    async fn without_schema(&self, order: &Order<'_>, count: usize) -> Result<Listing> {
        let mut looked_at = count;
        loop {
            looked_at = looked_at.saturating_mul(2);
            let first = self.first(order, looked_at).await?;
            let nodes: Vec<NodeId> = first.iter().map(|scored| scored.0).collect();
            let mut listing = Listing::default();
            for (&scored, card) in first.iter().zip(self.context.index.cards(&nodes).await?) {
                if listing.scored.len() == count {
                    break;
                } else if self.context.head().is_schema(&card) {
                    listing.hidden += 1;
                } else {
                    listing.scored.push(scored);
                }
            }
            if listing.scored.len() == count || first.len() < looked_at || listing.hidden as usize > MOST_HIDDEN {
                return Ok(listing);
            }
            self.context.pace.yield_now().await;
        }
    }

    async fn first(&self, order: &Order<'_>, count: usize) -> Result<Vec<(NodeId, f64)>> {
        let index = self.context.index;
        let mut scored: Vec<(NodeId, f64)> = match *order {
            Order::Degrees => {
                let degrees = index.degrees().await?;
                self.lowest_ids(count).await?.into_iter().map(|node| (node, degrees.of(node).into())).collect()
            }
            Order::Stored(ranking) => {
                let ranked = index.ranked_at(ranking, &self.first_places(ranking, count).await?).await?;
                ranked.into_iter().map(|ranked| (ranked.node, ranked.score.into())).collect()
            }
            Order::Scores(scores, nodes) => {
                let scored = |at: usize| nodes.map_or(at as NodeId, |nodes| nodes[at]);
                let nodes = (0..nodes.map_or(scores.values.len(), <[NodeId]>::len)).map(scored);
                let first = best(nodes.map(|node| (node, scores.values[node as usize])), count);
                first.into_iter().map(|(node, score)| (node, score.into())).collect()
            }
        };
        scored.retain(|scored| scored.1 > 0.0);
        Ok(scored)
    }

    /// These have the highest degrees.
    async fn lowest_ids(&self, count: usize) -> Result<Vec<NodeId>> {
        Ok(match &self.scope {
            Scope::All => (0..self.context.head().nodes).take(count).collect(),
            Scope::Nodes(nodes) => nodes[..count.min(nodes.len())].to_vec(),
            Scope::Class { class, .. } => {
                let outline = self.context.index.outline(List::Members(*class)).await?;
                outline.read(&outline.positions(List::Members(*class)).take(count).collect::<Vec<_>>()).await?
            }
        })
    }

    async fn first_places(&self, ranking: u32, count: usize) -> Result<Vec<u32>> {
        let index = self.context.index;
        let stored = match self.scope {
            Scope::Class { class, .. } => index.class_places(ranking, class).await?,
            Scope::All | Scope::Nodes(_) => None,
        };
        let mut places = match stored.filter(|places| places.len() >= count) {
            Some(places) => places,
            None => match self.nodes().await? {
                Some(nodes) => index.places_of(ranking, &nodes).await?,
                None => (0..self.context.head().nodes).take(count).collect(),
            },
        };
        places.sort_unstable();
        places.truncate(count);
        Ok(places)
    }
}
