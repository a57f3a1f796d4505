//! An external sort of records that hold bytes. It drops duplicates.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io;
use std::ops::Range;

use clew_index::format::varint::{Cursor, put, put_bytes};

use super::{Scratch, Spool, SpoolReader};
use crate::parallel;

/// Records sort by their fields, in this order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TextRecord {
    pub key: u64,
    pub text: Vec<u8>,
    pub extra: u64,
}

impl TextRecord {
    /// Appends a record to a spool, unsorted.
    pub(crate) fn write(spool: &mut Spool<u8>, key: u64, text: &[u8], extra: u64) -> io::Result<()> {
        spool.record(|bytes| {
            put(bytes, key);
            put_bytes(bytes, text);
            put(bytes, extra);
        })
    }

    /// Becomes the next record of a spool, if there is one.
    pub(crate) fn read(&mut self, reader: &mut SpoolReader<u8>, spool: &Spool<u8>) -> io::Result<bool> {
        let rest = reader.rest(spool)?;
        if rest.is_empty() {
            return Ok(false);
        }
        let cursor = &mut Cursor(rest);
        self.key = cursor.u64().map_err(io::Error::other)?;
        cursor.bytes().map_err(io::Error::other)?.clone_into(&mut self.text);
        self.extra = cursor.u64().map_err(io::Error::other)?;
        let length = rest.len() - cursor.0.len();
        reader.consume(length);
        Ok(true)
    }
}

#[derive(Clone, Copy)]
struct Item {
    key: u64,
    extra: u64,
    start: u32,
    end: u32,
}

impl Item {
    fn fields(self, texts: &[u8]) -> (u64, &[u8], u64) {
        (self.key, &texts[self.start as usize..self.end as usize], self.extra)
    }
}

pub(crate) struct TextSorter {
    items: Vec<Item>,
    texts: Vec<u8>,
    capacity: usize,
    spool: Spool<u8>,
    /// The chunks of the spool that each sorted run fills.
    runs: Vec<Range<usize>>,
}

impl TextSorter {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        Self {
            items: Vec::new(),
            texts: Vec::new(),
            capacity: scratch.share(),
            spool: Spool::new(scratch),
            runs: vec![],
        }
    }

    pub(crate) fn push(&mut self, key: u64, text: &[u8], extra: u64) -> io::Result<()> {
        let start = self.texts.len() as u32;
        self.texts.extend_from_slice(text);
        self.items.push(Item { key, extra, start, end: self.texts.len() as u32 });
        if self.texts.len() + size_of_val(&self.items[..]) >= self.capacity { self.spill() } else { Ok(()) }
    }

    pub(crate) fn finish(mut self) -> io::Result<SortedTexts> {
        if self.runs.is_empty() {
            self.sort();
        } else {
            self.spill()?;
            (self.items, self.texts) = Default::default();
        }
        let (Self { items, texts, spool, runs, .. }, (readers, heap, current)) = (self, Default::default());
        let mut sorted = SortedTexts { items, taken: 0, texts, spool, runs, readers, heap, current };
        sorted.rewind()?;
        Ok(sorted)
    }

    fn sort(&mut self) {
        let texts = &self.texts;
        parallel::sort_by(&mut self.items, |a, b| {
            a.key.cmp(&b.key).then_with(|| a.fields(texts).cmp(&b.fields(texts)))
        });
        self.items.dedup_by(|a, b| a.fields(texts) == b.fields(texts));
    }

    fn spill(&mut self) -> io::Result<()> {
        self.sort();
        let first = self.spool.seal()?;
        for (key, text, extra) in self.items.drain(..).map(|item| item.fields(&self.texts)) {
            TextRecord::write(&mut self.spool, key, text, extra)?;
        }
        self.runs.push(first..self.spool.seal()?);
        self.texts.clear();
        Ok(())
    }
}

/// Distinct records in rising order: all in memory, or else all in runs.
pub(crate) struct SortedTexts {
    items: Vec<Item>,
    taken: usize,
    texts: Vec<u8>,
    spool: Spool<u8>,
    runs: Vec<Range<usize>>,
    readers: Vec<SpoolReader<u8>>,
    heap: BinaryHeap<Reverse<(TextRecord, usize)>>,
    current: TextRecord,
}

impl SortedTexts {
    /// Starts again from the first record.
    pub(crate) fn rewind(&mut self) -> io::Result<()> {
        (self.taken, self.readers) = (0, self.runs.iter().cloned().map(Spool::reader_of).collect());
        self.heap.clear();
        for (number, reader) in self.readers.iter_mut().enumerate() {
            let mut record = TextRecord::default();
            if record.read(reader, &self.spool)? {
                self.heap.push(Reverse((record, number)));
            }
        }
        Ok(())
    }

    pub(crate) fn next(&mut self) -> io::Result<Option<(u64, &[u8], u64)>> {
        self.next_if(|_| true)
    }

    /// Takes the next record, as key, text and extra, if its key is wanted.
    pub(crate) fn next_if(&mut self, wanted: impl FnOnce(u64) -> bool) -> io::Result<Option<(u64, &[u8], u64)>> {
        if let Some(item) = self.items.get(self.taken) {
            let item = Some(item).filter(|item| wanted(item.key));
            self.taken += usize::from(item.is_some());
            return Ok(item.map(|item| item.fields(&self.texts)));
        }
        match self.heap.peek().filter(|least| wanted(least.0.0.key)) {
            Some(Reverse((least, _))) => {
                (self.current.key, self.current.extra) = (least.key, least.extra);
                self.current.text.clone_from(&least.text);
            }
            None => return Ok(None),
        }
        while let Some(mut top) = self.heap.peek_mut().filter(|top| top.0.0 == self.current) {
            let Reverse((record, run)) = &mut *top;
            if !record.read(&mut self.readers[*run], &self.spool)? {
                std::collections::binary_heap::PeekMut::pop(top);
            }
        }
        Ok(Some((self.current.key, &self.current.text, self.current.extra)))
    }
}
