//! Directories: the inner nodes of a table's tree. They double as the skip entries of long lists.

use super::varint::{Cursor, put, put_len};
use super::{Block, Bounds, Extent, Key, MAX_BLOCK, Span, ensure, malformed};
use crate::Result;

/// Where a block lies and what it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub extent: Extent,
    /// From the start of the table.
    pub offset: u64,
    pub length: u32,
    pub checksum: u32,
}

impl Entry {
    pub(crate) fn end(&self) -> u64 {
        self.offset + u64::from(self.length)
    }
}

/// The entries of blocks that lie one after another.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Directory(pub Vec<Entry>);

impl Directory {
    /// Appends the entries that may hold a key of `spans`, which are sorted.
    pub(crate) fn select(&self, mut spans: &[Span], into: &mut Vec<Entry>) {
        let mut entries = &self.0[..];
        while let (Some(entry), Some(span)) = (entries.first(), spans.first()) {
            if span.last < entry.extent.first {
                spans = &spans[spans.partition_point(|span| span.last < entry.extent.first).max(1)..];
            } else if entry.extent.last < span.first {
                entries = &entries[entries.partition_point(|entry| entry.extent.last < span.first)..];
            } else {
                into.push(*entry);
                entries = &entries[1..];
            }
        }
    }
}

/// Fields are written as differences while they have matched the key before, and whole after that.
fn put_key(bytes: &mut Vec<u8>, key: Key, before: Key) {
    let mut matched = true;
    for (field, old) in key.fields().into_iter().zip(before.fields()) {
        put(bytes, if matched { field - old } else { field });
        matched &= field == old;
    }
}

fn read_key(cursor: &mut Cursor, before: Key) -> Result<Key> {
    let (mut fields, mut matched) = (before.fields(), true);
    for field in &mut fields {
        let number = cursor.u32()?;
        *field = if matched { field.checked_add(number).ok_or_else(malformed)? } else { number };
        matched &= number == 0;
    }
    Ok(Key::from_fields(fields))
}

impl Block for Directory {
    fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        put_len(&mut bytes, self.0.len());
        put(&mut bytes, self.0.first().map_or(0, |entry| entry.offset));
        let mut before = Key(0);
        for Entry { extent, length, checksum, .. } in &self.0 {
            put_key(&mut bytes, extent.first, before);
            put_key(&mut bytes, extent.last, extent.first);
            put(&mut bytes, extent.items);
            put(&mut bytes, *length);
            bytes.extend(checksum.to_le_bytes());
            before = extent.last;
        }
        bytes
    }

    fn decode(cursor: &mut Cursor) -> Result<Self> {
        let count = cursor.count()?;
        let (mut offset, mut before) = (cursor.u64()?, Key(0));
        // These limits keep every later sum of offsets or items within 64 bits.
        ensure(offset < 1 << 56 && count <= 1 << 12)?;
        let entries = cursor.many(count, |cursor| {
            let first = read_key(cursor, before)?;
            let last = read_key(cursor, first)?;
            let (items, length) = (cursor.u64()?, cursor.u32()?);
            let checksum = cursor.take(4)?.iter().rfold(0, |sum, &byte| sum << 8 | u32::from(byte));
            ensure((1..1 << 44).contains(&items) && (1..=MAX_BLOCK).contains(&(length as usize)))?;
            let entry = Entry { extent: Extent { first, last, items }, offset, length, checksum };
            (offset, before) = (entry.end(), last);
            Ok(entry)
        })?;
        Ok(Self(entries))
    }

    fn extent(&self) -> Option<Extent> {
        let items = self.0.iter().map(|entry| entry.extent.items).sum();
        Some(Extent { first: self.0.first()?.extent.first, last: self.0.last()?.extent.last, items })
    }

    fn is_within(&self, _: Bounds) -> bool {
        true
    }

    fn is_full(&self) -> bool {
        self.0.len() >= 512
    }

    fn weight(&self) -> usize {
        size_of_val(&self.0[..])
    }
}
