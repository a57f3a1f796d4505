//! The table that leads from an IRI or a whole name to a card.

use std::io;

use clew_index::format::{ListBlock, Lookup};
use clew_index::{CardId, names};

use super::table::{TableWriter, Written};
use crate::spill::{Scratch, Sorter};

pub(super) struct LookupIndex {
    /// Hash, tag, card.
    entries: Sorter<[u32; 3]>,
    /// The hash of a short form, a card, and the hash of its IRI, doubled, plus one if it goes by its IRI.
    iris: Sorter<[u32; 3]>,
}

impl LookupIndex {
    pub(super) fn new(scratch: &Scratch) -> Self {
        Self { entries: Sorter::new(scratch), iris: Sorter::new(&scratch.divided(2)) }
    }

    /// `short_form` is the [key](names::lookup_key) of the end of `iri`. One entry serves both.
    pub(super) fn add_iri(&mut self, card: CardId, iri: &str, short_form: &str, is_its_name: bool) -> io::Result<()> {
        self.iris.push([Lookup::hash(short_form), card, Lookup::hash(iri) << 1 | u32::from(is_its_name)])
    }

    pub(super) fn add_name(&mut self, card: CardId, name: &str, kind: Lookup) -> io::Result<()> {
        self.entries.push([Lookup::hash(&names::lookup_key(name)), kind as u32, card])
    }

    /// The cards from `first_property` on are those of properties.
    pub(super) fn finish(mut self, first_property: CardId, scratch: &Scratch) -> io::Result<Written> {
        let (mut iris, mut list, mut listed) = (self.iris.finish()?, None, 0);
        while let Some([short_form, card, iri]) = iris.next()? {
            let this = Some((short_form, card >= first_property));
            listed = if std::mem::replace(&mut list, this) == this { listed + 1 } else { 1 };
            if listed <= Lookup::MOST_SHORT_FORMS {
                self.entries.push([short_form, Lookup::ShortForm as u32, card])?;
                continue;
            }
            self.entries.push([iri >> 1, Lookup::Iri as u32, card])?;
            if iri & 1 == 1 {
                self.entries.push([short_form, Lookup::Label as u32, card])?;
            }
        }
        drop(iris);
        let (mut sorted, mut table) = (self.entries.finish()?, TableWriter::<ListBlock>::new(scratch));
        while let Some([hash, tag, card]) = sorted.next()? {
            table.add(|block| block.push(hash, tag, card))?;
        }
        table.finish()
    }
}
