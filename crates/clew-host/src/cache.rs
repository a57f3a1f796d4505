//! The most recently used replies, up to a number of bytes.

use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

/// Bytes of the index, and where they start in it.
#[derive(Clone)]
pub(crate) struct Chunk {
    pub(crate) start: u64,
    pub(crate) bytes: Rc<Vec<u8>>,
}

impl Chunk {
    fn end(&self) -> u64 {
        self.start + self.bytes.len() as u64
    }

    /// The bytes in `range` of the index, if this chunk holds them all.
    pub(crate) fn get(&self, range: &Range<u64>) -> Option<&[u8]> {
        let within = |offset: u64| usize::try_from(offset.checked_sub(self.start)?).ok();
        self.bytes.get(within(range.start)?..within(range.end)?)
    }
}

/// Holds a few hundred chunks at most, so a scan is quick. The most recent comes first.
pub(crate) struct Cache {
    chunks: VecDeque<Chunk>,
    budget: u64,
}

impl Cache {
    pub(crate) fn new(budget: u64) -> Self {
        Self { chunks: VecDeque::new(), budget }
    }

    pub(crate) fn find(&mut self, range: &Range<u64>) -> Option<Chunk> {
        let position = self.chunks.iter().position(|chunk| chunk.get(range).is_some())?;
        let chunk = self.chunks.remove(position)?;
        self.chunks.push_front(chunk.clone());
        Some(chunk)
    }

    pub(crate) fn insert(&mut self, chunk: Chunk) {
        self.chunks.push_front(chunk);
        let mut held = 0;
        self.chunks.retain(|chunk| {
            held += chunk.bytes.len() as u64;
            held <= self.budget
        });
    }

    pub(crate) fn forget(&mut self, range: &Range<u64>) {
        self.chunks.retain(|chunk| chunk.end() <= range.start || range.end <= chunk.start);
    }
}
