//! Blank nodes have no name that lasts, so their IDs are followed from the stated reading to the tidy one.

use std::io;

use clew_index::NodeId;
use fixedbitset::FixedBitSet;

use crate::spill::{Column, Scratch};

pub(super) struct Blanks {
    /// By ID as stated: the ID now plus one, or 0 for a node that has gone.
    tidy_ids: Column<NodeId>,
    /// By ID now.
    pub stated_ids: Column<NodeId>,
}

impl Blanks {
    /// `kept` has the IDs as stated of the blank nodes of a reading with `nodes` nodes, and `ids` theirs in it.
    pub(super) fn new(kept: &FixedBitSet, ids: &[NodeId], nodes: u32, scratch: &Scratch) -> io::Result<Self> {
        let mut tidy_ids = Column::new(kept.len(), scratch)?;
        let mut stated_ids = Column::new(if ids.is_empty() { 0 } else { nodes as usize }, scratch)?;
        for (stated, &id) in kept.ones().zip(ids) {
            (tidy_ids[stated], stated_ids[id as usize]) = (id + 1, stated as NodeId);
        }
        Ok(Self { tidy_ids, stated_ids })
    }

    pub(super) fn tidy_id(&self, stated: NodeId) -> Option<NodeId> {
        self.tidy_ids.get(stated as usize)?.checked_sub(1)
    }
}
