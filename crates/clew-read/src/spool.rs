//! Bytes that wait to be read again: in memory while they are few, and else in a temporary file.

use std::cell::RefCell;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use tempfile::SpooledTempFile;

use crate::Error;
use crate::options::Room;

const BUFFER_BYTES: usize = 1 << 17;
/// Two spools and a set of keys are alive beside the builder's batch, and each may double as it grows.
const SHARES: u64 = 16;

impl Room {
    /// The bytes that one spool, or one set of keys, may hold in memory.
    pub(crate) fn share(&self) -> usize {
        self.memory.and_then(|memory| usize::try_from(memory / SHARES).ok()).unwrap_or(usize::MAX)
    }
}

pub(crate) struct Spool {
    file: RefCell<SpooledTempFile>,
    written: u64,
    buffer: Vec<u8>,
}

impl Spool {
    pub(crate) fn new(room: &Room) -> Self {
        let file = match &room.temp {
            Some(folder) => SpooledTempFile::new_in(room.share(), folder),
            None => SpooledTempFile::new(room.share()),
        };
        Self { file: RefCell::new(file), written: 0, buffer: Vec::new() }
    }

    #[inline]
    pub(crate) fn append(&mut self, write: impl FnOnce(&mut Vec<u8>)) -> Result<(), Error> {
        write(&mut self.buffer);
        if self.buffer.len() >= BUFFER_BYTES { self.mark().map(drop) } else { Ok(()) }
    }

    /// Makes all so far readable, and gives its length.
    pub(crate) fn mark(&mut self) -> Result<u64, Error> {
        let file = self.file.get_mut();
        file.seek(SeekFrom::Start(self.written)).and_then(|_| file.write_all(&self.buffer)).map_err(Error::Sink)?;
        self.written += self.buffer.len() as u64;
        self.buffer.clear();
        Ok(self.written)
    }

    pub(crate) fn reader(&self, range: Range<u64>) -> impl Read + '_ {
        Part { file: &self.file, range }
    }
}

struct Part<'a> {
    file: &'a RefCell<SpooledTempFile>,
    range: Range<u64>,
}

impl Read for Part<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.file.borrow_mut();
        file.seek(SeekFrom::Start(self.range.start))?;
        let count = Read::by_ref(&mut *file).take(self.range.end - self.range.start).read(buffer)?;
        self.range.start += count as u64;
        Ok(count)
    }
}
