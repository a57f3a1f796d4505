//! Blocks of plain numbers.

use super::columns::{piece, put_lengths, put_pairs, read_pairs};
use crate::Result;
use crate::format::varint::{Cursor, put, put_len};
use crate::format::{Block, Bounds, Extent, Key, ensure, malformed};

/// Rows of numbers by key. A row is never split between blocks.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct RowBlock {
    keys: Vec<Key>,
    ends: Vec<u32>,
    numbers: Vec<u64>,
}

impl RowBlock {
    /// Keys come in rising order.
    pub fn push(&mut self, key: Key, row: &[u64]) {
        self.keys.push(key);
        self.numbers.extend_from_slice(row);
        self.ends.push(self.numbers.len() as u32);
    }

    pub(crate) fn get(&self, key: Key) -> Option<&[u64]> {
        Some(&self.numbers[piece(&self.ends, self.keys.binary_search(&key).ok()?)])
    }
}

impl Block for RowBlock {
    fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        put_len(&mut bytes, self.keys.len());
        put_pairs(&mut bytes, &self.keys.iter().map(|key| key.list()).collect::<Vec<_>>());
        let mut before = Key(0);
        for &key in &self.keys {
            put(&mut bytes, if key.list() == before.list() { key.0 - before.0 } else { key.0 } as u32);
            before = key;
        }
        put_lengths(&mut bytes, &self.ends);
        self.numbers.iter().for_each(|&number| put(&mut bytes, number));
        bytes
    }

    fn decode(cursor: &mut Cursor) -> Result<Self> {
        let count = cursor.count()?;
        let (mut keys, mut before) = (Vec::with_capacity(count), Key(0));
        for (owner, tag) in read_pairs(cursor, count)? {
            let base = if (owner, tag) == before.list() { before.0 as u32 } else { 0 };
            before = Key::new(owner, tag, base.checked_add(cursor.u32()?).ok_or_else(malformed)?);
            keys.push(before);
        }
        ensure(keys.is_sorted_by(|a, b| a < b))?;
        let ends = cursor.ends(count)?;
        let numbers = cursor.many(ends.last().map_or(0, |&end| end as usize), Cursor::u64)?;
        Ok(Self { keys, ends, numbers })
    }

    fn extent(&self) -> Option<Extent> {
        Some(Extent { first: *self.keys.first()?, last: *self.keys.last()?, items: self.keys.len() as u64 })
    }

    /// What a number means depends on its row, so the reader of each row checks it.
    fn is_within(&self, _: Bounds) -> bool {
        true
    }

    fn is_full(&self) -> bool {
        self.numbers.len() + self.keys.len() >= 3072
    }

    fn weight(&self) -> usize {
        20 * self.keys.len() + 8 * self.numbers.len()
    }
}
