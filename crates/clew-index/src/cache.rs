//! The most recently used blocks, decoded, up to a number of bytes. The readings of an index share one.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

use lru::LruCache;
use rustc_hash::FxBuildHasher;

use crate::format::Entry;

const DEFAULT_LIMIT: usize = 48 << 20;

/// A block of any kind, so that the code which fetches blocks is compiled once.
pub(crate) type AnyBlock = Arc<dyn Any + Send + Sync>;
/// A block, with the entry that it was checked against and the memory that it takes.
pub(crate) type Cached = (AnyBlock, Entry, usize);

pub(crate) struct Cache {
    blocks: RefCell<LruCache<u64, Cached, FxBuildHasher>>,
    pub bytes: Cell<usize>,
    pub limit: Cell<usize>,
}

impl Cache {
    pub(crate) fn new() -> Self {
        Self {
            blocks: LruCache::unbounded_with_hasher(FxBuildHasher).into(),
            bytes: 0.into(),
            limit: DEFAULT_LIMIT.into(),
        }
    }

    pub(crate) fn get(&self, key: u64, entry: &Entry) -> Option<AnyBlock> {
        let mut blocks = self.blocks.borrow_mut();
        let (block, known_as, _) = blocks.get(&key)?;
        (known_as == entry).then(|| block.clone())
    }

    pub(crate) fn insert(&self, key: u64, cached @ (_, _, weight): Cached) {
        let mut blocks = self.blocks.borrow_mut();
        let mut held = self.bytes.get() + weight - blocks.put(key, cached).map_or(0, |(.., weight)| weight);
        while held > self.limit.get()
            && let Some((_, (.., weight))) = blocks.pop_lru()
        {
            held -= weight;
        }
        self.bytes.set(held);
    }
}
