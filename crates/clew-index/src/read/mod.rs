//! The questions that an index answers. Each file adds one group of methods to [`Index`].

mod cards;
mod degrees;
mod hierarchy;
mod links;
mod literals;
mod member_cache;
mod outline;
mod rankings;
mod search;
mod sets;
mod statistics;
mod verify;

use std::cell::OnceCell;
use std::rc::Rc;

pub use degrees::Degrees;
use futures::{Stream, StreamExt, TryStreamExt, stream};
pub use hierarchy::ClassWalk;
pub use links::Links;
pub use literals::Literals;
pub use outline::Outline;
pub use rankings::Ranked;
pub use sets::Sets;

use crate::Result;
use crate::format::{Block, Entry, Head, Preamble, Span, Table};
use crate::source::{Source, Traffic};
use crate::store::{Loaded, Store};

/// A scan decodes this many blocks at a time, which takes a few milliseconds.
const SCAN_BLOCKS: usize = 48;

/// An open index. Wherever a method takes a batch of nodes, the batch is in rising order.
pub struct Index {
    store: Store,
    degrees: OnceCell<Degrees>,
    inherited: member_cache::MemberCache,
}

impl Index {
    /// Reads the head, in one request for most graphs and in two for any.
    pub async fn open(source: Rc<dyn Source>) -> Result<Self> {
        Ok(Self { store: Store::open(source).await?, degrees: OnceCell::new(), inherited: Default::default() })
    }

    pub fn head(&self) -> &Head {
        &self.store.head
    }

    pub fn preamble(&self) -> &Preamble {
        &self.store.preamble
    }

    pub fn traffic(&self) -> Traffic {
        self.store.source.traffic()
    }

    /// The stored size of a table, which is what reading all of it would fetch.
    pub fn table_bytes(&self, table: Table) -> u64 {
        self.store.table_length(table)
    }

    /// Bounds the memory that decoded blocks are kept in. Batches that are in use come on top.
    pub fn limit_cache(&self, bytes: usize) {
        self.store.cache_limit.set(bytes);
    }

    pub fn cached_bytes(&self) -> usize {
        self.store.cached_bytes()
    }

    /// The blocks that hold `spans`, a batch at a time, with the next batches already on their way.
    fn scan<B: Block>(&self, table: Table, spans: Vec<Span>) -> impl Stream<Item = Result<Loaded<B>>> + Unpin {
        let batches = stream::once(async move { self.store.entries(table, &spans).await }).map_ok(move |entries| {
            let batches: Vec<Vec<Entry>> = entries.chunks(SCAN_BLOCKS).map(<[Entry]>::to_vec).collect();
            stream::iter(batches)
                .map(move |batch| async move { self.store.load_entries(table, &batch).await })
                .buffered(4)
        });
        Box::pin(batches.try_flatten())
    }
}
