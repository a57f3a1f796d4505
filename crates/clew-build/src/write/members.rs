//! The table of members and holders, gathered while the nodes go by in order, and of the hierarchy.

use std::io;

use clew_index::format::ListBlock;
use clew_index::format::varint::{Cursor, put};
use clew_index::{List, NodeId};

use super::table::{TableWriter, Written};
use crate::graph::Hierarchy;
use crate::spill::{Column, Scratch, TextSorter, pair, unpair};

/// The unsorted end of one list. It is gap-coded, which takes a tenth of the room that sorting pairs would.
struct Tail {
    number: usize,
    list: List,
    /// The first node in big-endian bytes, so that a list's pieces sort in order, and then gaps.
    bytes: Vec<u8>,
    last: NodeId,
}

/// Many lists that grow side by side.
pub(super) struct MemberLists {
    /// Only the lists that have grown since the last flush have a tail.
    tails: Vec<Tail>,
    /// By list number: its position among the tails plus one, or 0.
    positions: Column<u32>,
    /// About the bytes in the tails.
    held: usize,
    budget: usize,
    pieces: TextSorter,
}

impl MemberLists {
    pub(super) fn new(lists: usize, scratch: &Scratch) -> io::Result<Self> {
        let (positions, pieces) = (Column::new(lists, scratch)?, TextSorter::new(scratch));
        Ok(Self { tails: Vec::new(), positions, held: 0, budget: scratch.share() / 4, pieces })
    }

    /// Each list has a `number` of its own, below that given to [`new`](Self::new). Nodes come in rising order.
    #[inline]
    pub(super) fn append(&mut self, number: usize, list: List, node: NodeId) -> io::Result<()> {
        if let Some(position) = self.positions[number].checked_sub(1) {
            let tail = &mut self.tails[position as usize];
            put(&mut tail.bytes, node - std::mem::replace(&mut tail.last, node));
            self.held += 1;
        } else {
            self.tails.push(Tail { number, list, bytes: node.to_be_bytes().to_vec(), last: node });
            self.positions[number] = self.tails.len() as u32;
            self.held += size_of::<Tail>();
        }
        if self.held >= self.budget { self.flush() } else { Ok(()) }
    }

    pub(super) fn finish(mut self, hierarchy: &Hierarchy, scratch: &Scratch) -> io::Result<Written> {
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

        // These lists come last in the table, and in this order.
        let class = |slot| hierarchy.class(slot);
        let subclasses = hierarchy.children.edges().map(|[above, below]| (List::Subclasses(class(above)), below));
        let superclasses = hierarchy.parents.edges().map(|[below, above]| (List::Superclasses(class(below)), above));
        for (list, slot) in subclasses.chain(superclasses).chain(hierarchy.tops().map(|top| (List::TopClasses, top))) {
            let (_, owner, tag) = list.address();
            table.add(|block| block.push(owner, tag, class(slot)))?;
        }
        table.finish()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.held = 0;
        for tail in self.tails.drain(..) {
            let (_, owner, tag) = tail.list.address();
            self.pieces.push(pair(owner, tag), &tail.bytes, 0)?;
            self.positions[tail.number] = 0;
        }
        Ok(())
    }
}
