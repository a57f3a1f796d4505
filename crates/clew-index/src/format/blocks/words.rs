//! Blocks of the search index.

use std::cmp::Ordering;

use super::columns::{Runs, piece};
use crate::Result;
use crate::format::varint::{Cursor, put_len};
use crate::format::{Block, Bounds, Extent, Key, WORD_BYTES, ensure, malformed};
use crate::names::LONGEST_WORD;

/// Words, each with the PageRank places of the nodes that have it in a name. A word starts with the byte of its tier.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct WordBlock {
    /// The words, end to end.
    bytes: Vec<u8>,
    ends: Vec<u32>,
    places: Runs,
    /// In version 1, a key ends with a place.
    has_places_in_keys: bool,
}

impl WordBlock {
    /// Words come in rising order, and so do the places of one word.
    pub fn push(&mut self, word: &[u8], place: u32) {
        let starts_list = self.ends.len().checked_sub(1).is_none_or(|last| self.word(last) != word);
        if starts_list {
            self.bytes.extend_from_slice(word);
            self.ends.push(self.bytes.len() as u32);
        }
        self.places.push(place, starts_list);
    }

    /// The places of all words that start with `prefix`.
    pub(crate) fn places(&self, prefix: &[u8]) -> impl Iterator<Item = u32> {
        let matching = (0..self.ends.len()).filter(|&at| self.word(at).starts_with(prefix));
        matching.flat_map(|at| self.places.get(at)).copied()
    }

    /// Whether the block lies wholly before the words that start with `prefix`, wholly after them, or neither.
    pub(crate) fn compare(&self, prefix: &[u8]) -> Ordering {
        match self.ends.len().checked_sub(1) {
            Some(last) if self.word(last) < prefix => Ordering::Less,
            Some(_) if self.word(0) > prefix && !self.word(0).starts_with(prefix) => Ordering::Greater,
            _ => Ordering::Equal,
        }
    }

    fn word(&self, at: usize) -> &[u8] {
        &self.bytes[piece(&self.ends, at)]
    }
}

impl Block for WordBlock {
    fn encode(&self) -> Vec<u8> {
        let (mut shared, mut added, mut suffixes, mut before) = (Vec::new(), Vec::new(), Vec::new(), &[][..]);
        for word in (0..self.ends.len()).map(|at| self.word(at)) {
            let common = word.iter().zip(before).take_while(|(a, b)| a == b).count();
            put_len(&mut shared, common);
            put_len(&mut added, word.len() - common);
            suffixes.extend_from_slice(&word[common..]);
            before = word;
        }
        // A block of version 1 starts with its count, which is never 0.
        let mut bytes = vec![0];
        put_len(&mut bytes, self.ends.len());
        [shared, added, suffixes].into_iter().for_each(|column| bytes.extend(column));
        self.places.encode(&mut bytes);
        bytes
    }

    fn decode(cursor: &mut Cursor) -> Result<Self> {
        let first = cursor.count()?;
        let (shared, added): (Vec<u32>, Vec<u32>) = if first > 0 {
            cursor.take(first)?.iter().map(|&lengths| (u32::from(lengths >> 4), u32::from(lengths & 15))).unzip()
        } else {
            let count = cursor.count()?;
            (cursor.many(count, Cursor::u32)?, cursor.many(count, Cursor::u32)?)
        };
        ensure(shared.len() <= 1 << 16)?;
        let (mut block, mut word) = (Self { has_places_in_keys: first > 0, ..Self::default() }, Vec::new());
        // In version 1, the first word is written against one of zeros.
        word.resize(if first > 0 { WORD_BYTES } else { 0 }, 0);
        for (&shared, &added) in shared.iter().zip(&added) {
            word.truncate(word.get(..shared as usize).ok_or_else(malformed)?.len());
            word.extend_from_slice(cursor.take(added as usize)?);
            ensure(word.len() <= 1 + LONGEST_WORD)?;
            block.bytes.extend_from_slice(&word);
            block.ends.push(block.bytes.len() as u32);
        }
        block.places = Runs::decode(cursor, shared.len())?;
        let is_sorted = (0..shared.len()).map(|at| block.word(at)).is_sorted_by(|a, b| a < b);
        ensure(block.places.none_is_empty() && is_sorted)?;
        Ok(block)
    }

    fn extent(&self) -> Option<Extent> {
        let places = &self.places.values;
        let key = |at: usize, &place: &u32| {
            Key(Key::word(self.word(at)).0 | if self.has_places_in_keys { place.into() } else { 0 })
        };
        let (first, last) = (key(0, places.first()?), key(self.ends.len() - 1, places.last()?));
        Some(Extent { first, last, items: places.len() as u64 })
    }

    fn is_within(&self, bounds: Bounds) -> bool {
        self.places.all_below(bounds.value)
    }

    fn is_full(&self) -> bool {
        self.places.values.len() + 2 * self.ends.len() >= 4096 || self.bytes.len() >= 32 << 10
    }

    fn weight(&self) -> usize {
        self.bytes.len() + 4 * self.ends.len() + self.places.weight()
    }
}
