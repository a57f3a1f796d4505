//! Tables that have just been written, read back as an index.

use std::io;
use std::ops::Range;
use std::rc::Rc;

use clew_index::source::Source;
use clew_index::{Index, Preamble};
use futures::future::LocalBoxFuture;

use crate::error::Error;
use crate::spill::Scratch;
use crate::write::Tables;

/// The shares of the memory budget that hold decoded blocks. No sort runs meanwhile.
const CACHE_SHARES: usize = 2;
/// With no budget, a cache that held a whole index would still take several times its size.
const LARGEST_CACHE: usize = if cfg!(target_family = "wasm") { 64 << 20 } else { 1 << 30 };
/// Room for one block of each table.
const SMALLEST_CACHE: usize = 2 << 20;

pub(crate) fn cache_limit(scratch: &Scratch) -> usize {
    scratch.share().saturating_mul(CACHE_SHARES).clamp(SMALLEST_CACHE, LARGEST_CACHE)
}

struct TablesSource {
    reading: Rc<Tables>,
    /// The preamble and the head.
    start: Vec<u8>,
    /// Where each chunk of each table ends in the file, with the table and the chunk's number in it.
    chunks: Vec<(u64, usize, usize)>,
}

pub(super) fn open(reading: &Rc<Tables>, scratch: &Scratch) -> Result<Index, Error> {
    let head = reading.head_block()?;
    let (mut chunks, mut end) = (Vec::new(), (Preamble::LENGTH + head.len()) as u64);
    for (table, written) in reading.tables.iter().enumerate() {
        for (number, chunk) in written.bytes.chunks().enumerate() {
            end += chunk?.len() as u64;
            chunks.push((end, table, number));
        }
    }
    let start = [Preamble::new(&head, 0, end).encode(), head].concat();
    let index = clew_tidy::wait(Index::open(Rc::new(TablesSource { reading: reading.clone(), start, chunks })))?;
    index.limit_cache(cache_limit(scratch));
    Ok(index)
}

impl TablesSource {
    fn bytes(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut copy = |piece: &[u8], end: u64| {
            let start = end - piece.len() as u64;
            let within = |offset: u64| (offset.clamp(start, end) - start) as usize;
            bytes.extend_from_slice(&piece[within(range.start)..within(range.end)]);
        };
        copy(&self.start, self.start.len() as u64);
        for &(end, table, number) in &self.chunks[self.chunks.partition_point(|chunk| chunk.0 <= range.start)..] {
            copy(&self.reading.tables[table].bytes.chunk(number)?, end);
            if end >= range.end {
                break;
            }
        }
        Ok(bytes)
    }
}

impl Source for TablesSource {
    fn read(&self, range: Range<u64>) -> LocalBoxFuture<'_, clew_index::Result<Vec<u8>>> {
        let failed = |error| clew_index::Error::Source(Error::Scratch(error).to_string());
        Box::pin(std::future::ready(self.bytes(range).map_err(failed)))
    }
}
