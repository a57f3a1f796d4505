//! What is stored about classes.
//!
//! A node is a member of every class above its own, and the index lists it under each, unless that would cost more
//! than a fixed multiple of the graph's size. In a hierarchy so deep or so tangled, it is listed under its own classes
//! only ([`Head::direct_classes`](clew_index::Head::direct_classes)). Counts are held to the same budget, and the
//! reader works out those that are missing.

mod large;
mod membership;

use std::io;

use clew_index::dag::{Dag, MultiSearch, Totals};
use clew_index::{ClassStats, PropertyId};

pub(super) use self::large::LargeClasses;
pub(super) use self::membership::Memberships;
use super::largest::largest;
use crate::graph::Hierarchy;
use crate::spill::{Column, Scratch, Spool};

/// The budget, in steps through the hierarchy: this many for each triple, and a few that any graph may take.
const STEPS_PER_TRIPLE: u64 = 16;
const FREE_STEPS: u64 = 1 << 16;

const UNKNOWN: u32 = u32::MAX;

/// Everything here is by slot; see [`Hierarchy`].
pub(super) struct Classes {
    pub are_direct: bool,
    pub large: LargeClasses,
    /// With direct classes, it has only the nodes of one class until [`finish`](Self::finish).
    members: Column<u32>,
    /// The classes at or below each.
    subtrees: Column<u32>,
    /// With direct classes, the nodes of several classes as further vertices of the hierarchy, and their number.
    typings: Spool<[u32; 2]>,
    multiply_typed: u32,
    budget: u64,
}

impl Classes {
    pub(super) fn new(
        hierarchy: &Hierarchy,
        triples: u64,
        properties: u32,
        rankings: usize,
        scratch: &Scratch,
    ) -> io::Result<Self> {
        let (slots, budget) = (hierarchy.slots(), FREE_STEPS + STEPS_PER_TRIPLE * triples);
        let mut subtrees = Column::new(slots.len(), scratch)?;
        subtrees.fill(UNKNOWN);
        if let Some(totals) = totals_within(budget, &hierarchy.dag, slots.clone().map(|_| 1), scratch)? {
            slots.clone().for_each(|slot| subtrees[slot as usize] = totals.of(slot) as u32);
        }

        // A node with two types below a class is counted twice here, which is near enough to choose by.
        let instances = slots.clone().map(|slot| hierarchy.instances(slot).into());
        let sizes = totals_within(budget, &hierarchy.dag, instances, scratch)?.filter(|sizes| {
            let steps = |slot| sizes.of(slot).saturating_mul(hierarchy.parents.of(slot).len().max(1) as u64);
            slots.clone().map(steps).fold(0, u64::saturating_add) <= budget
        });
        let size = |slot| sizes.as_ref().map_or(0, |sizes| sizes.of(slot));
        Ok(Self {
            are_direct: sizes.is_none(),
            large: LargeClasses::new(slots.clone().map(size), properties, rankings, scratch)?,
            members: Column::new(slots.len(), scratch)?,
            subtrees,
            typings: Spool::new(scratch),
            multiply_typed: 0,
            budget,
        })
    }

    /// Counts one node: the slots that it is stored under, its outgoing and incoming properties, and its place in
    /// each ranking.
    pub(super) fn count(&mut self, slots: &[u32], properties: [&[PropertyId]; 2], places: &[u32]) -> io::Result<()> {
        if self.are_direct && slots.len() > 1 {
            let vertex = self.members.len() as u32 + self.multiply_typed;
            self.multiply_typed += 1;
            return slots.iter().try_for_each(|&slot| self.typings.push([vertex, slot]));
        }
        for &slot in slots {
            self.members[slot as usize] += 1;
            self.large.count(slot, properties, places);
        }
        Ok(())
    }

    /// Adds up the members of direct classes: of all if the budget allows, and else of a few for the first screen.
    pub(super) fn finish(&mut self, hierarchy: &Hierarchy, scratch: &Scratch) -> io::Result<()> {
        if !self.are_direct {
            return Ok(());
        }
        let typings = Column::of(std::mem::replace(&mut self.typings, Spool::new(scratch)), scratch)?;
        let edges = hierarchy.parents.edges().chain(typings.iter().copied());
        let dag = Dag::new(hierarchy.len() + self.multiply_typed, edges, scratch)?;
        let own = std::mem::replace(&mut self.members, Column::new(hierarchy.len() as usize, scratch)?);
        let weights = || own.iter().map(|&nodes| nodes.into()).chain((0..self.multiply_typed).map(|_| 1));

        if let Some(totals) = totals_within(self.budget, &dag, weights(), scratch)? {
            hierarchy.slots().for_each(|slot| self.members[slot as usize] = totals.of(slot) as u32);
        } else {
            let half = MultiSearch::<Scratch>::ROOTS / 2;
            let tops = largest(half, hierarchy.tops().map(|slot| (slot, hierarchy.children.of(slot).len() as u64)));
            let common = largest(half, hierarchy.slots().map(|slot| (slot, hierarchy.instances(slot).into())));
            let few: Vec<u32> = tops.into_iter().chain(common).map(|(slot, _)| slot).collect();
            let mut totals = Totals::new(&dag, weights(), Some(&few), scratch)?;
            while totals.step() {}
            self.members.fill(UNKNOWN);
            few.into_iter().for_each(|slot| self.members[slot as usize] = totals.of(slot) as u32);
        }
        Ok(())
    }

    pub(super) fn members(&self, slot: u32) -> Option<u64> {
        known(self.members[slot as usize])
    }

    pub(super) fn stats(&self, slot: u32, hierarchy: &Hierarchy) -> ClassStats {
        let subclasses = hierarchy.children.of(slot).len() as u64;
        let descendants = known(self.subtrees[slot as usize]).map(|subtree| subtree - 1);
        ClassStats {
            members: self.members(slot),
            subclasses,
            descendants: descendants.or((subclasses == 0).then_some(0)),
        }
    }
}

fn known(count: u32) -> Option<u64> {
    (count != UNKNOWN).then_some(count.into())
}

/// The totals of all vertices, unless they take more steps than `budget`.
fn totals_within<'a>(
    budget: u64,
    dag: &'a Dag<Scratch>,
    weights: impl Iterator<Item = u64>,
    scratch: &Scratch,
) -> io::Result<Option<Totals<'a, Scratch>>> {
    let mut totals = Totals::new(dag, weights, None, scratch)?;
    while totals.step() {
        if totals.work() > budget {
            return Ok(None);
        }
    }
    Ok(Some(totals))
}
