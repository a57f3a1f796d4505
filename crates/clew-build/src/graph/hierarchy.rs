//! The class hierarchy. It may have cycles, and its arrays count against the budget of memory.

use std::io;

use clew_index::NodeId;
use clew_index::dag::{Adjacency, Dag};

use crate::spill::{Column, Scratch, Sorter, Spool};

/// Classes by their *slots*: their positions in the order of their IDs.
pub(crate) struct Hierarchy {
    /// Each class, with the number of nodes that are typed with that class itself.
    classes: Column<[u32; 2]>,
    /// The slots directly above and directly below each, in order.
    pub parents: Adjacency<Scratch>,
    pub children: Adjacency<Scratch>,
    pub dag: Dag<Scratch>,
}

impl Hierarchy {
    /// `classes` come with their instances. They and `subclass_of` are in ranks, which `ids` turns into IDs.
    pub(super) fn new(
        classes: impl Iterator<Item = (u32, u32)>,
        subclass_of: &Spool<[u32; 2]>,
        ids: &[NodeId],
        scratch: &Scratch,
    ) -> io::Result<Self> {
        let mut sorter = Sorter::new(scratch);
        { classes }.try_for_each(|(rank, instances)| sorter.push([ids[rank as usize], instances]))?;
        let classes = sorter.finish()?.into_column(scratch)?;

        let slot = |rank: u32| classes.partition_point(|&[class, _]| class < ids[rank as usize]) as u32;
        let mut sorter = Sorter::new(scratch);
        for chunk in subclass_of.chunks() {
            chunk?.iter().try_for_each(|edge| sorter.push(edge.map(slot)))?;
        }
        let count = classes.len() as u32;
        let parents = Adjacency::new(count, sorter.finish()?.into_column(scratch)?.iter().copied(), scratch)?;
        let (dag, children) = (Dag::new(count, parents.edges(), scratch)?, parents.reversed(scratch)?);
        Ok(Self { classes, parents, children, dag })
    }

    pub(crate) fn len(&self) -> u32 {
        self.classes.len() as u32
    }

    pub(crate) fn slots(&self) -> std::ops::Range<u32> {
        0..self.len()
    }

    pub(crate) fn slot(&self, node: NodeId) -> Option<u32> {
        self.classes.binary_search_by_key(&node, |&[class, _]| class).ok().map(|slot| slot as u32)
    }

    pub(crate) fn class(&self, slot: u32) -> NodeId {
        self.classes[slot as usize][0]
    }

    /// The number of nodes that are typed with a class itself.
    pub(crate) fn instances(&self, slot: u32) -> u32 {
        self.classes[slot as usize][1]
    }

    /// The slots with nothing above them but their own cycle, in order.
    pub(crate) fn tops(&self) -> impl Iterator<Item = u32> + Clone {
        self.slots().filter(|&slot| self.dag.is_top(slot))
    }
}
