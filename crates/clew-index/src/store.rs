//! From keys to decoded blocks: directories, merged requests, checksums and the cache.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use futures::{StreamExt, stream};
use lru::LruCache;
use rustc_hash::FxBuildHasher;

use crate::format::varint::Cursor;
use crate::format::{
    Block, Directory, Entry, Extent, Head, Key, MAX_BLOCK, Preamble, Span, Table, Tree, checksum, decompress, ensure,
};
use crate::source::Source;
use crate::{Error, Result};

/// The first read, which holds the whole head of all but the largest graphs.
const FIRST_READ: u64 = 32 << 10;
/// Reading this much for nothing is cheaper than another request.
const MERGE_GAP: u64 = 16 << 10;
const LARGEST_REQUEST: u64 = 1 << 20;
const REQUESTS_IN_FLIGHT: usize = 32;
const DEFAULT_CACHE: usize = 48 << 20;

type Cached = (Arc<dyn Any + Send + Sync>, Entry, usize);

pub(crate) struct Store {
    pub source: Rc<dyn Source>,
    pub preamble: Preamble,
    pub head: Head,
    /// Each table's tree, after where the table starts in the file.
    trees: Vec<(u64, Tree)>,
    /// Decoded blocks by their place in the file.
    cache: RefCell<LruCache<u64, Cached, FxBuildHasher>>,
    cached_bytes: Cell<usize>,
    pub cache_limit: Cell<usize>,
}

/// Blocks of one table, in order.
pub(crate) struct Loaded<B> {
    extents: Vec<Extent>,
    pub blocks: Vec<Arc<B>>,
}

impl<B> Loaded<B> {
    /// The blocks that may hold a key of `span`.
    #[inline]
    pub(crate) fn covering(&self, span: Span) -> impl Iterator<Item = &B> {
        let first = self.extents.partition_point(|extent| extent.last < span.first);
        let extents = self.extents[first..].iter().take_while(move |extent| extent.first <= span.last);
        extents.zip(&self.blocks[first..]).map(|(_, block)| &**block)
    }

    /// The owners of the first and the last key.
    pub(crate) fn owners(&self) -> Option<(u32, u32)> {
        Some((self.extents.first()?.first.list().0, self.extents.last()?.last.list().0))
    }

    pub(crate) fn holding(&self, key: Key) -> Option<&B> {
        self.covering(Span::point(key)).next()
    }
}

impl Store {
    pub(crate) async fn open(source: Rc<dyn Source>) -> Result<Self> {
        let (preamble, head) = match read_head(&*source).await {
            Err(Error::Damaged(_) | Error::NotAnIndex) if source.distrust(0..FIRST_READ).await? => {
                read_head(&*source).await?
            }
            other => other?,
        };
        let (head, trees) = Head::decode(&decompress(&head)?)?;
        let mut end = preamble.body_start();
        let place = |tree: Tree| {
            end += tree.length;
            (end - tree.length, tree)
        };
        let trees = trees.into_iter().map(place).collect();
        ensure(end == preamble.size)?;
        let cache = RefCell::new(LruCache::unbounded_with_hasher(FxBuildHasher));
        Ok(Self { source, preamble, head, trees, cache, cached_bytes: Cell::new(0), cache_limit: DEFAULT_CACHE.into() })
    }

    pub(crate) fn table_length(&self, table: Table) -> u64 {
        self.trees[table as usize].1.length
    }

    /// The entries of the data blocks that may hold a key of `spans`. Spans come sorted, and do not nest.
    pub(crate) async fn entries(&self, table: Table, spans: &[Span]) -> Result<Vec<Entry>> {
        debug_assert!(spans.is_sorted());
        let tree = &self.trees[table as usize].1;
        let mut entries = Vec::new();
        tree.root.select(spans, &mut entries);
        for _ in 0..tree.depth {
            let directories = self.fetch::<Directory>(table, &std::mem::take(&mut entries)).await?;
            directories.iter().for_each(|directory| directory.select(spans, &mut entries));
            // Directories that shared blocks could make a small file look endless.
            ensure(entries.is_sorted_by(|a, b| a.end() <= b.offset))?;
        }
        Ok(entries)
    }

    pub(crate) async fn load<B: Block>(&self, table: Table, spans: &[Span]) -> Result<Loaded<B>> {
        self.load_entries(table, &self.entries(table, spans).await?).await
    }

    pub(crate) async fn load_entries<B: Block>(&self, table: Table, entries: &[Entry]) -> Result<Loaded<B>> {
        let extents = entries.iter().map(|entry| entry.extent).collect();
        Ok(Loaded { extents, blocks: self.fetch(table, entries).await? })
    }

    /// The blocks of `entries`, which are in the order of the file.
    pub(crate) async fn fetch<B: Block>(&self, table: Table, entries: &[Entry]) -> Result<Vec<Arc<B>>> {
        let mut blocks: Vec<Option<Arc<B>>> = entries.iter().map(|entry| self.recall(table, entry)).collect();
        let missing: Vec<usize> = (0..entries.len()).filter(|&at| blocks[at].is_none()).collect();
        if !missing.is_empty() {
            let wanted: Vec<Entry> = missing.iter().map(|&at| entries[at]).collect();
            let mut replies = stream::iter(requests(&wanted))
                .map(|run| async move { self.read_checked(table, run).await.map(|bytes| (run, bytes)) })
                .buffered(REQUESTS_IN_FLIGHT);
            let mut missing = missing.into_iter();
            while let Some((run, bytes)) = replies.next().await.transpose()? {
                for (entry, at) in run.iter().zip(&mut missing) {
                    let block = Arc::new(self.decode::<B>(table, entry, &bytes[within(run, entry)])?);
                    self.remember(table, entry, &block);
                    blocks[at] = Some(block);
                }
            }
        }
        Ok(blocks.into_iter().flatten().collect())
    }

    /// Reads a run of blocks in one request, and checks each.
    async fn read_checked(&self, table: Table, run: &[Entry]) -> Result<Vec<u8>> {
        let (start, tree) = &self.trees[table as usize];
        let end = run.last().map_or(0, Entry::end);
        ensure(end <= tree.length)?;
        let range = start + run[0].offset..start + end;
        for first_try in [true, false] {
            let bytes = self.source.read(range.clone()).await?;
            let is_sound = |entry: &&Entry| bytes.get(within(run, entry)).map(checksum) == Some(entry.checksum);
            let Some(bad) = run.iter().find(|entry| !is_sound(entry)) else { return Ok(bytes) };
            if !(first_try && self.source.distrust(range.clone()).await?) {
                let fault = if bytes.len() < within(run, bad).end { "is cut off" } else { "fails its checksum" };
                return Err(Error::damaged(format!("the block at byte {} {fault}", start + bad.offset)));
            }
        }
        Err(Error::damaged("a block fails its checksum"))
    }

    fn decode<B: Block>(&self, table: Table, entry: &Entry, bytes: &[u8]) -> Result<B> {
        let block = B::decode(&mut Cursor(&decompress(bytes)?))?;
        ensure(block.extent() == Some(entry.extent) && block.is_within(table.bounds(&self.head)))?;
        Ok(block)
    }

    fn recall<B: Block>(&self, table: Table, entry: &Entry) -> Option<Arc<B>> {
        let mut cache = self.cache.borrow_mut();
        let (block, known_as, _) = cache.get(&(self.trees[table as usize].0 + entry.offset))?;
        if known_as == entry { block.clone().downcast().ok() } else { None }
    }

    fn remember<B: Block>(&self, table: Table, entry: &Entry, block: &Arc<B>) {
        let mut cache = self.cache.borrow_mut();
        let weight = block.weight() + size_of::<(B, Cached)>();
        let replaced = cache.put(self.trees[table as usize].0 + entry.offset, (block.clone(), *entry, weight));
        let mut held = self.cached_bytes.get() + weight - replaced.map_or(0, |(.., weight)| weight);
        while held > self.cache_limit.get()
            && let Some((_, (.., weight))) = cache.pop_lru()
        {
            held -= weight;
        }
        self.cached_bytes.set(held);
    }

    pub(crate) fn cached_bytes(&self) -> usize {
        self.cached_bytes.get()
    }
}

async fn read_head(source: &dyn Source) -> Result<(Preamble, Vec<u8>)> {
    let mut bytes = source.read(0..FIRST_READ).await?;
    let preamble = Preamble::parse(&bytes)?;
    let end = preamble.body_start().min(MAX_BLOCK as u64);
    if bytes.len() as u64 == FIRST_READ && end > FIRST_READ {
        bytes.extend(source.read(FIRST_READ..end).await?);
    }
    match bytes.get(Preamble::LENGTH..end as usize) {
        Some(head) if preamble.vouches_for(head) => Ok((preamble, head.to_vec())),
        Some(_) => Err(Error::damaged("its head fails its checksum")),
        None => Err(Error::damaged("it is cut off")),
    }
}

/// Groups blocks that are close enough to be read together.
fn requests(mut entries: &[Entry]) -> Vec<&[Entry]> {
    let mut runs = Vec::new();
    while let Some(first) = entries.first() {
        let joins = |pair: &&[Entry]| {
            (pair[0].end()..=pair[0].end() + MERGE_GAP).contains(&pair[1].offset)
                && pair[1].end() - first.offset <= LARGEST_REQUEST
        };
        let (run, rest) = entries.split_at(1 + entries.windows(2).take_while(joins).count());
        runs.push(run);
        entries = rest;
    }
    runs
}

/// Where a block lies in the bytes of its run.
fn within(run: &[Entry], entry: &Entry) -> Range<usize> {
    let start = (entry.offset - run[0].offset) as usize;
    start..start + entry.length as usize
}
