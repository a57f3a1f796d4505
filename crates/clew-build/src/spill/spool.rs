//! A sequence that is written once and then read in order, as often as needed.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use bytemuck::Pod;

use super::{Lease, Scratch};

const CHUNK_BYTES: usize = 64 << 10;

enum Chunk<T> {
    InMemory { items: Vec<T>, _lease: Lease },
    OnDisk { offset: u64, items: usize },
}

/// Items in chunks, each in memory or on disk. A record of several items never straddles two chunks.
pub(crate) struct Spool<T> {
    scratch: Scratch,
    chunks: Vec<Chunk<T>>,
    open: Vec<T>,
    file: Option<File>,
    file_length: u64,
}

impl<T: Pod> Spool<T> {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        Self { scratch: scratch.clone(), chunks: Vec::new(), open: Vec::new(), file: None, file_length: 0 }
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> io::Result<()> {
        self.record(|items| items.push(item))
    }

    /// Lets `write` append one record.
    #[inline]
    pub(crate) fn record(&mut self, write: impl FnOnce(&mut Vec<T>)) -> io::Result<()> {
        write(&mut self.open);
        if size_of_val(&self.open[..]) >= CHUNK_BYTES {
            self.seal()?;
        }
        Ok(())
    }

    /// The number of items so far.
    pub(crate) fn len(&self) -> usize {
        let length = |chunk: &Chunk<T>| match chunk {
            Chunk::InMemory { items, .. } => items.len(),
            Chunk::OnDisk { items, .. } => *items,
        };
        self.chunks.iter().map(length).sum::<usize>() + self.open.len()
    }

    /// Ends the open chunk, and gives the number of chunks so far.
    pub(crate) fn seal(&mut self) -> io::Result<usize> {
        let bytes = size_of_val(&self.open[..]);
        if bytes == 0 {
            return Ok(self.chunks.len());
        } else if let Some(lease) = self.scratch.spools.lease(bytes) {
            self.chunks.push(Chunk::InMemory { items: self.open.clone(), _lease: lease });
        } else {
            let file = match &mut self.file {
                Some(file) => file,
                none => none.insert(self.scratch.file()?),
            };
            file.seek(SeekFrom::Start(self.file_length))?;
            file.write_all(bytemuck::cast_slice(&self.open))?;
            self.chunks.push(Chunk::OnDisk { offset: self.file_length, items: self.open.len() });
            self.file_length += bytes as u64;
        }
        self.open.clear();
        Ok(self.chunks.len())
    }

    /// A sealed chunk by its number, or the open one after them.
    pub(crate) fn chunk(&self, number: usize) -> io::Result<Cow<'_, [T]>> {
        match (self.chunks.get(number), &self.file) {
            (Some(Chunk::InMemory { items, .. }), _) => Ok(Cow::Borrowed(items)),
            (Some(&Chunk::OnDisk { offset, items }), Some(file)) => {
                let (mut file, mut items) = (file, vec![T::zeroed(); items]);
                file.seek(SeekFrom::Start(offset))?;
                file.read_exact(bytemuck::cast_slice_mut(&mut items))?;
                Ok(Cow::Owned(items))
            }
            _ => Ok(Cow::Borrowed(&self.open)),
        }
    }

    pub(crate) fn chunks(&self) -> impl Iterator<Item = io::Result<Cow<'_, [T]>>> {
        (0..=self.chunks.len()).map(|number| self.chunk(number))
    }

    /// Reads the chunks that are numbered `chunks`.
    pub(crate) fn reader_of(chunks: std::ops::Range<usize>) -> SpoolReader<T> {
        SpoolReader { chunks, items: Vec::new(), at: 0 }
    }

    pub(crate) fn reader(&self) -> SpoolReader<T> {
        Self::reader_of(0..self.chunks.len() + 1)
    }
}

/// A place in a spool. It does not borrow the spool, so that one value can own both.
pub(crate) struct SpoolReader<T> {
    chunks: std::ops::Range<usize>,
    items: Vec<T>,
    at: usize,
}

impl<T: Pod> SpoolReader<T> {
    /// What is left of the current chunk: whole records, or nothing at the end.
    #[inline]
    pub(crate) fn rest(&mut self, spool: &Spool<T>) -> io::Result<&[T]> {
        while self.at == self.items.len()
            && let Some(number) = self.chunks.next()
        {
            (self.items, self.at) = (spool.chunk(number)?.into_owned(), 0);
        }
        Ok(&self.items[self.at..])
    }

    #[inline]
    pub(crate) fn consume(&mut self, items: usize) {
        self.at += items;
    }

    #[inline]
    pub(crate) fn next(&mut self, spool: &Spool<T>) -> io::Result<Option<T>> {
        let item = self.rest(spool)?.first().copied();
        self.consume(item.is_some().into());
        Ok(item)
    }
}
