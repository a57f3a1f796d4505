//! Whether a property acts as a name, or as an identifier, in a class.

use std::io;

use clew_index::{NodeId, PropertyId};
use xxhash_rust::xxh3::xxh3_64;

use super::captions::Caption;
use crate::graph::Hierarchy;
use crate::spill::{Column, Scratch, Sorter, Spool};

/// In characters.
const LONGEST_SHORT_VALUE: usize = 120;
/// In place of the hash of a value that is not short.
const LONG: u32 = 0;

pub(crate) fn is_short(value: &str) -> bool {
    value.chars().nth(LONGEST_SHORT_VALUE).is_none() && !value.contains('\n')
}

/// The first value of each node by each property that needs evidence.
pub(super) struct Sample(Sorter<[u32; 4]>);

impl Sample {
    pub(super) fn new(scratch: &Scratch) -> Self {
        Self(Sorter::new(scratch))
    }

    pub(super) fn add(&mut self, node: NodeId, class: Option<NodeId>, captions: &[Caption]) -> io::Result<()> {
        let firsts = captions.chunk_by(|a, b| a.property == b.property).map(|values| &values[0]);
        firsts.filter(|caption| caption.role.needs_evidence()).try_for_each(|Caption { property, text, .. }| {
            let hash = if is_short(text) { (xxh3_64(text.as_bytes()) as u32).max(1) } else { LONG };
            self.0.push([code(class), *property, hash, node])
        })
    }

    /// `classes` has each node's main class plus one, or 0.
    pub(super) fn finish(self, classes: &[u32], hierarchy: &Hierarchy, scratch: &Scratch) -> io::Result<Evidence> {
        let (mut values, mut usages) = (self.0.finish()?, Spool::new(scratch));
        while let Some([class, property, mut last, _]) = values.next()? {
            let (mut holders, mut distinct) = (1, u32::from(last != LONG));
            while let Some([.., hash, _]) = values.next_if(|next| next[..2] == [class, property])? {
                (holders, distinct, last) = (holders + 1, distinct + u32::from(hash != last), hash);
            }
            usages.push([class, property, holders, distinct, 0])?;
        }
        let mut usages = Column::of(usages, scratch)?;
        if !usages.is_empty() {
            let slot = |code: u32| hierarchy.slot(code.checked_sub(1)?).map(|slot| slot as usize);
            let mut members = Column::<u32>::new(hierarchy.len() as usize, scratch)?;
            classes.iter().filter_map(|&class| slot(class)).for_each(|slot| members[slot] += 1);
            usages.iter_mut().for_each(|[class, .., size]| *size = slot(*class).map_or(0, |slot| members[slot]));
        }
        Ok(Evidence(usages))
    }
}

/// By class and property, a [`Usage`].
pub(super) struct Evidence(Column<[u32; 5]>);

/// How the nodes whose main class is one class use one property.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub holders: u64,
    /// Among the short values.
    pub distinct: u64,
    /// It is 0 for the nodes without a class, which have too little in common to be counted.
    pub members: u64,
}

impl Usage {
    /// Most members have a value, and the values are short and mostly distinct.
    pub(super) fn names(self) -> bool {
        2 * self.holders > self.members && 2 * self.distinct > self.holders
    }
}

impl Evidence {
    pub(super) fn usage(&self, class: Option<NodeId>, property: PropertyId) -> Usage {
        self.0.binary_search_by_key(&[code(class), property], |usage| [usage[0], usage[1]]).map_or(
            Usage::default(),
            |at| {
                let [.., holders, distinct, members] = self.0[at].map(u64::from);
                Usage { holders, distinct, members }
            },
        )
    }

    /// Whether nearly all values are distinct, as those of a country code or a postcode are not.
    pub(super) fn identifies(&self, class: Option<NodeId>, property: PropertyId) -> bool {
        let usage = self.usage(class, property);
        10 * usage.distinct >= 9 * usage.holders
    }
}

fn code(class: Option<NodeId>) -> u32 {
    class.map_or(0, |class| class + 1)
}
