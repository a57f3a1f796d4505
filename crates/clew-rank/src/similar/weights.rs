//! What features weigh. The index stores each node's total, so weighing a candidate reads none of its links.

use clew_index::{NodeId, PropertyId};

/// Totals are summed as whole multiples of this, so that equal sets of features give equal totals in any order.
const UNIT: f64 = 1.0 / (1u64 << 30) as f64;

pub(super) fn weight(holders: u64, nodes: u32) -> f64 {
    ((f64::from(nodes) / holders.max(1) as f64).ln().max(0.0) / UNIT).round() * UNIT
}

/// Sums the weights of every node's features while the links go by, once in each direction.
pub struct FeatureWeights<'a> {
    totals: &'a mut [u64],
    feature: (NodeId, PropertyId),
    /// The first `held` are the holders of that feature so far.
    holders: &'a mut [NodeId],
    held: usize,
}

impl<'a> FeatureWeights<'a> {
    /// `totals` has a zero for every node, and `holders` has room for the longest list.
    pub fn new(totals: &'a mut [u64], holders: &'a mut [NodeId]) -> Self {
        Self { totals, feature: (0, 0), holders, held: 0 }
    }

    /// Takes the next link of a table, in the table's order.
    #[inline]
    pub fn add(&mut self, owner: NodeId, property: PropertyId, neighbour: NodeId) {
        if self.feature != (owner, property) {
            self.end_list();
            self.feature = (owner, property);
        }
        self.holders[self.held] = neighbour;
        self.held += 1;
    }

    /// Call this when a table ends.
    pub fn end_list(&mut self) {
        let units = (weight(self.held as u64, self.totals.len() as u32) / UNIT) as u64;
        for &holder in &self.holders[..std::mem::take(&mut self.held)] {
            self.totals[holder as usize] = self.totals[holder as usize].saturating_add(units);
        }
    }

    pub fn totals(&self) -> impl Iterator<Item = f32> {
        self.totals.iter().map(|&units| (units as f64 * UNIT) as f32)
    }
}
