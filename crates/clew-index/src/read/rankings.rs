//! Stored rankings. They are numbered as in [`Head::rankings`](crate::Head::rankings), where 0 is PageRank.

use std::collections::BTreeMap;

use super::Index;
use crate::format::{PLACES_PER_ROW, Row, malformed, unpack_order};
use crate::{NodeId, Result};

/// A node's standing in a stored ranking.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ranked {
    pub node: NodeId,
    /// From 0. Equal scores are placed by node ID.
    pub place: u32,
    pub score: f32,
}

impl Index {
    /// Who stands at `places`, which may come in any order.
    pub async fn ranked_at(&self, ranking: u32, places: &[u32]) -> Result<Vec<Ranked>> {
        let name = |row: u32| Row::Order { ranking, row };
        let mut orders = BTreeMap::new();
        places.iter().for_each(|place| _ = orders.insert(place / PLACES_PER_ROW, Vec::new()));
        let rows = self.rows(orders.keys().map(|&row| name(row))).await?;
        for (&row, order) in &mut orders {
            *order = unpack_order(rows.get(name(row)).ok_or_else(malformed)?, self.head().nodes)?;
        }
        let ranked = |&place: &u32| {
            let &(node, score) = orders.get(&(place / PLACES_PER_ROW))?.get((place % PLACES_PER_ROW) as usize)?;
            Some(Ranked { node, place, score })
        };
        places.iter().map(|place| ranked(place).ok_or_else(malformed)).collect()
    }

    /// The places of `nodes`, which may come in any order.
    pub async fn places_of(&self, ranking: u32, nodes: &[NodeId]) -> Result<Vec<u32>> {
        let name = |node: NodeId| Row::Places { ranking, row: node / PLACES_PER_ROW };
        let rows = self.rows(nodes.iter().map(|&node| name(node))).await?;
        let place = |&node: &NodeId| rows.get(name(node))?.get((node % PLACES_PER_ROW) as usize).copied();
        nodes.iter().map(|node| self.checked_place(place(node))).collect()
    }

    /// The best places among a class's members, in order. Only large classes have them stored.
    pub async fn class_places(&self, ranking: u32, class: NodeId) -> Result<Option<Vec<u32>>> {
        let row = self.row(Row::ClassPlaces { ranking, class }).await?;
        row.map(|row| row.into_iter().map(|place| self.checked_place(Some(place))).collect()).transpose()
    }

    /// The total weight of the features of each of `nodes`, which may come in any order.
    pub async fn feature_weights(&self, nodes: &[NodeId]) -> Result<Vec<f32>> {
        let name = |node: NodeId| Row::FeatureWeights { row: node / PLACES_PER_ROW };
        let rows = self.rows(nodes.iter().map(|&node| name(node))).await?;
        let bits = |node: NodeId| rows.get(name(node))?.get((node % PLACES_PER_ROW) as usize).copied();
        let weight = |&node: &NodeId| bits(node).map(|bits| f32::from_bits(bits as u32)).filter(|w| w.is_finite());
        nodes.iter().map(|node| weight(node).ok_or_else(malformed)).collect()
    }

    fn checked_place(&self, place: Option<u64>) -> Result<u32> {
        place.filter(|&place| place < self.head().nodes.into()).map(|place| place as u32).ok_or_else(malformed)
    }
}
