//! An entity's links by one property, in one direction.

use clew_index::{Direction, NodeId, PropertyId};

pub(crate) struct Group {
    pub direction: Direction,
    pub property: PropertyId,
    pub count: u64,
    /// The start of the list.
    pub first: Vec<NodeId>,
}

impl Group {
    /// Whether a group in the other direction reaches all that this one does. Of two that are equal, the outgoing one stays.
    pub(super) fn is_said_by(&self, other: &Self) -> bool {
        // Lists are in the order of IDs, so two long ones that start alike and are equally long are taken as equal.
        let is_known = self.first.len() as u64 == self.count || self.count == other.count;
        self.direction != other.direction
            && (self.count < other.count || (self.count == other.count && self.direction == Direction::In))
            && self.count > 0
            && is_known
            && self.first.iter().take(64).all(|node| other.first.contains(node))
    }
}
