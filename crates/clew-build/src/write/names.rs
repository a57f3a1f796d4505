//! The tables that lead from a name to a card: the search index and the look-up table.

use std::io;

use clew_index::format::{Key, ListBlock, Lookup, WordBlock};
use clew_index::{CardId, names};

use super::table::{TableWriter, Written};
use crate::spill::{Scratch, Sorter};

/// A name is searched by its first words only, in case it is a whole essay.
const MOST_WORDS: usize = 64;

pub(super) struct NameIndex {
    words: Sorter<u128>,
    lookup: Sorter<[u32; 3]>,
}

impl NameIndex {
    pub(super) fn new(scratch: &Scratch) -> Self {
        Self { words: Sorter::new(scratch), lookup: Sorter::new(scratch) }
    }

    pub(super) fn add_iri(&mut self, card: CardId, iri: &str) -> io::Result<()> {
        let (hash, tag) = Lookup::Iri.address(iri);
        self.lookup.push([hash, tag, card])
    }

    /// `place` is a node's PageRank place. A property has none, and is found only by its whole name.
    pub(super) fn add_name(&mut self, card: CardId, name: &str, place: Option<u32>) -> io::Result<()> {
        let folded = names::fold(name);
        let (hash, tag) = Lookup::Label.address(folded.trim());
        self.lookup.push([hash, tag, card])?;
        let Some(place) = place else { return Ok(()) };
        names::words(&folded).take(MOST_WORDS).try_for_each(|word| self.words.push(Key::word(word, place).0))
    }

    /// The search index and the look-up table.
    pub(super) fn finish(self, scratch: &Scratch) -> io::Result<(Written, Written)> {
        let (mut sorted, mut words) = (self.words.finish()?, TableWriter::<WordBlock>::new(scratch));
        while let Some(key) = sorted.next()? {
            words.add(|block| block.push(Key(key)))?;
        }
        drop(sorted);
        let (mut sorted, mut lookup) = (self.lookup.finish()?, TableWriter::<ListBlock>::new(scratch));
        while let Some([hash, tag, card]) = sorted.next()? {
            lookup.add(|block| block.push(hash, tag, card))?;
        }
        Ok((words.finish()?, lookup.finish()?))
    }
}
