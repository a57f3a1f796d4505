//! The table of members and holders, gathered while the nodes go by in order.

use std::io;

use clew_index::format::ListBlock;
use clew_index::format::varint::{Cursor, put};
use clew_index::{List, NodeId};

use super::table::{TableWriter, Written};
use crate::spill::{Scratch, TextSorter, pair, unpair};

/// The unsorted end of one list. It is gap-coded, which takes a tenth of the room that sorting pairs would.
struct Tail {
    list: u64,
    /// The first node in big-endian bytes, so that a list's pieces sort in order, and then gaps.
    bytes: Vec<u8>,
    last: NodeId,
}

/// Many lists that grow side by side.
pub(super) struct MemberLists {
    tails: Vec<Tail>,
    held: usize,
    budget: usize,
    pieces: TextSorter,
}

impl MemberLists {
    /// A list is later named by its position in `lists`.
    pub(super) fn new(lists: impl Iterator<Item = List>, scratch: &Scratch) -> Self {
        let tails = lists.map(|list| Tail { list: key(list), bytes: Vec::new(), last: 0 }).collect();
        Self { tails, held: 0, budget: scratch.share() / 4, pieces: TextSorter::new(scratch) }
    }

    /// Nodes come in rising order.
    #[inline]
    pub(super) fn append(&mut self, list: usize, node: NodeId) -> io::Result<()> {
        self.tails[list].append(node);
        self.held += 1;
        if self.held >= self.budget { self.flush() } else { Ok(()) }
    }

    /// Adds a list that is known whole.
    pub(super) fn insert(&mut self, list: List, nodes: impl Iterator<Item = NodeId>) -> io::Result<()> {
        let mut tail = Tail { list: key(list), bytes: Vec::new(), last: 0 };
        nodes.for_each(|node| tail.append(node));
        tail.flush(&mut self.pieces)
    }

    pub(super) fn finish(mut self, scratch: &Scratch) -> io::Result<Written> {
        self.flush()?;
        let (mut pieces, mut table) = (self.pieces.finish()?, TableWriter::<ListBlock>::new(scratch));
        while let Some((list, bytes, _)) = pieces.next()? {
            let (first, gaps) = bytes.split_first_chunk().ok_or(io::ErrorKind::UnexpectedEof)?;
            let ((owner, tag), mut node, mut gaps) = (unpair(list), u32::from_be_bytes(*first), Cursor(gaps));
            table.add(|block| block.push(owner, tag, node))?;
            while !gaps.0.is_empty() {
                node = gaps.after(node).map_err(io::Error::other)?;
                table.add(|block| block.push(owner, tag, node))?;
            }
        }
        table.finish()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.held = 0;
        self.tails.iter_mut().try_for_each(|tail| tail.flush(&mut self.pieces))
    }
}

impl Tail {
    #[inline]
    fn append(&mut self, node: NodeId) {
        if self.bytes.is_empty() {
            self.bytes.extend(node.to_be_bytes());
        } else {
            put(&mut self.bytes, node - self.last);
        }
        self.last = node;
    }

    fn flush(&mut self, pieces: &mut TextSorter) -> io::Result<()> {
        if self.bytes.is_empty() { Ok(()) } else { pieces.push(self.list, &std::mem::take(&mut self.bytes), 0) }
    }
}

fn key(list: List) -> u64 {
    let (_, owner, tag) = list.address();
    pair(owner, tag)
}
