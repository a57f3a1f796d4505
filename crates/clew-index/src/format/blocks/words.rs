//! Blocks of the search index.

use super::columns::Runs;
use crate::Result;
use crate::format::varint::{Cursor, put_len};
use crate::format::{Block, Bounds, Extent, Key, Span, ensure, malformed};

/// The first 12 bytes of a [`Key::word`].
type Word = [u8; 12];

/// Words, each with the PageRank places of the nodes that have it in a name.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct WordBlock {
    words: Vec<Word>,
    places: Runs,
}

fn word_of(key: Key) -> Word {
    let bytes = key.0.to_be_bytes();
    std::array::from_fn(|at| bytes[at])
}

fn key_of(word: &Word, place: u32) -> Key {
    Key(word.iter().fold(0, |key, &byte| key << 8 | u128::from(byte)) << 32 | u128::from(place))
}

impl WordBlock {
    /// Keys come in rising order.
    pub fn push(&mut self, key: Key) {
        let word = word_of(key);
        let starts_list = self.words.last() != Some(&word);
        if starts_list {
            self.words.push(word);
        }
        self.places.push(key.0 as u32, starts_list);
    }

    /// The places of all words in `span`.
    pub(crate) fn places(&self, span: Span) -> impl Iterator<Item = u32> {
        let (first, last) = (word_of(span.first), word_of(span.last));
        let matching = self.words.partition_point(|word| *word < first)..self.words.partition_point(|w| *w <= last);
        matching.flat_map(|at| self.places.get(at)).copied()
    }
}

impl Block for WordBlock {
    fn encode(&self) -> Vec<u8> {
        let (mut bytes, mut suffixes) = (Vec::new(), Vec::new());
        put_len(&mut bytes, self.words.len());
        for (word, before) in self.words.iter().zip([[0; 12]].iter().chain(&self.words)) {
            let shared = word.iter().zip(before).take_while(|(a, b)| a == b).count();
            let length = word.iter().rposition(|&byte| byte != 0).map_or(0, |at| at + 1).max(shared);
            bytes.push((shared << 4 | (length - shared)) as u8);
            suffixes.extend_from_slice(&word[shared..length]);
        }
        bytes.extend(suffixes);
        self.places.encode(&mut bytes);
        bytes
    }

    fn decode(cursor: &mut Cursor) -> Result<Self> {
        let count = cursor.count()?;
        let (mut words, mut word) = (Vec::with_capacity(count), [0; 12]);
        for &lengths in cursor.take(count)? {
            let (shared, added) = (usize::from(lengths >> 4), usize::from(lengths & 15));
            word.get_mut(shared..shared + added).ok_or_else(malformed)?.copy_from_slice(cursor.take(added)?);
            word[shared + added..].fill(0);
            words.push(word);
        }
        let block = Self { words, places: Runs::decode(cursor, count)? };
        ensure(block.places.none_is_empty() && block.words.is_sorted_by(|a, b| a < b))?;
        Ok(block)
    }

    fn extent(&self) -> Option<Extent> {
        let places = &self.places.values;
        Some(Extent {
            first: key_of(self.words.first()?, *places.first()?),
            last: key_of(self.words.last()?, *places.last()?),
            items: places.len() as u64,
        })
    }

    fn is_within(&self, bounds: Bounds) -> bool {
        self.places.all_below(bounds.value)
    }

    fn is_full(&self) -> bool {
        self.places.values.len() + 2 * self.words.len() >= 4096
    }

    fn weight(&self) -> usize {
        12 * self.words.len() + self.places.weight()
    }
}
