//! Streams and sorts that move to disk when they outgrow their share of memory.

mod sorter;
mod spool;
mod text_sorter;

use std::cell::Cell;
use std::path::PathBuf;
use std::rc::Rc;

pub(crate) use sorter::{Sorted, Sorter};
pub(crate) use spool::{Spool, SpoolReader};
pub(crate) use text_sorter::{SortedTexts, TextRecord, TextSorter};

/// Up to five sorters and all the spools are alive together, and arrays by node need room beside them.
const SHARES: u64 = 12;

/// A build's memory budget and its folder for temporary files.
#[derive(Clone)]
pub(crate) struct Scratch {
    share: usize,
    /// What all spools together hold in memory.
    spooled: Rc<Cell<usize>>,
    folder: Option<Rc<PathBuf>>,
}

impl Scratch {
    pub(crate) fn new(memory: Option<u64>, folder: Option<PathBuf>) -> Self {
        // Buffers are addressed with 32 bits.
        let share = memory.map_or(u64::MAX, |memory| memory / SHARES).clamp(1 << 10, 3 << 30) as usize;
        Self { share, spooled: Rc::default(), folder: folder.map(Rc::new) }
    }

    /// The bytes that one sorter, or one table in memory, may hold.
    pub(crate) fn share(&self) -> usize {
        self.share
    }

    /// The file has no name, so the system deletes it however the build ends.
    fn file(&self) -> std::io::Result<std::fs::File> {
        self.folder.as_ref().map_or_else(tempfile::tempfile, |folder| tempfile::tempfile_in(&**folder))
    }
}

/// Two numbers as one sort key.
pub(crate) fn pair(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

pub(crate) fn unpair(key: u64) -> (u32, u32) {
    ((key >> 32) as u32, key as u32)
}
