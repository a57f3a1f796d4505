//! The search index.

use std::io;

use clew_index::format::{Key, WORD_BYTES, WordBlock};
use clew_index::names;

use super::table::{TableWriter, Written};
use crate::spill::{Scratch, Sorter, TextSorter};

pub(super) struct WordIndex {
    /// Words that fit a key, which sort much faster, each with a place in the key's last bytes.
    short: Sorter<u128>,
    long: TextSorter,
    word: Vec<u8>,
}

impl WordIndex {
    pub(super) fn new(scratch: &Scratch) -> Self {
        Self { short: Sorter::new(scratch), long: TextSorter::new(&scratch.divided(2)), word: Vec::new() }
    }

    /// Makes the node at a PageRank place findable by the words of a name.
    pub(super) fn add(&mut self, tier: u8, name: &str, place: u32) -> io::Result<()> {
        for word in names::words(&names::fold(name)).map(names::indexed_part) {
            self.word.clear();
            self.word.push(tier);
            self.word.extend_from_slice(word.as_bytes());
            let key = Key::word(&self.word).0;
            if self.word.len() <= WORD_BYTES {
                self.short.push(key | u128::from(place))?;
            } else {
                self.long.push((key >> 64) as u64, &self.word, place.into())?;
            }
        }
        Ok(())
    }

    pub(super) fn finish(self, scratch: &Scratch) -> io::Result<Written> {
        let (mut short, mut long) = (self.short.finish()?, self.long.finish()?);
        let mut table = TableWriter::<WordBlock>::new(scratch);
        loop {
            let next = long.next()?;
            // A short word comes before the long ones that start with it.
            let last = next.map_or(u128::MAX, |(_, word, _)| Key::word(word).0 | u128::from(u32::MAX));
            while let Some(key) = short.next_if(|key| key <= last)? {
                let bytes = key.to_be_bytes();
                let length = bytes[1..WORD_BYTES].iter().take_while(|&&byte| byte != 0).count();
                table.add(|block| block.push(&bytes[..=length], key as u32))?;
            }
            let Some((_, word, place)) = next else { return table.finish() };
            table.add(|block| block.push(word, place as u32))?;
        }
    }
}
