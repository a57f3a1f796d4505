//! Blocks that give each node a set of classes or properties.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::columns::Runs;
use crate::format::varint::{Cursor, put, put_len};
use crate::format::{Block, Bounds, Extent, Key, ensure};
use crate::{NodeId, Result};

/// The sets of consecutive nodes. A set that several of them share is stored once, so a chart counts nodes by set
/// first. The numbering of sets is local to the block, which is thereby whole in itself.
#[derive(Debug, Default)]
pub struct SetBlock {
    first: NodeId,
    set_of_node: Vec<u16>,
    sets: Runs,
    /// The sets by their hashes, while the block is being built.
    known: FxHashMap<u64, u16>,
}

impl SetBlock {
    /// Nodes come in order, none left out. `set` is sorted.
    pub fn push(&mut self, node: NodeId, set: &[u32]) {
        if self.set_of_node.is_empty() {
            self.first = node;
        }
        let hash = FxBuildHasher.hash_one(set);
        // The hash differs between 32 and 64 bits, so a collision must not change the bytes: fall back to a scan.
        let found = match self.known.get(&hash) {
            Some(&number) if self.set(number.into()) == set => Some(number),
            Some(_) => (0..self.set_count()).find(|&number| self.set(number) == set).map(|number| number as u16),
            None => None,
        };
        let number = found.unwrap_or_else(|| {
            let number = self.set_count() as u16;
            self.sets.values.extend_from_slice(set);
            self.sets.ends.push(self.sets.values.len() as u32);
            self.known.insert(hash, number);
            number
        });
        self.set_of_node.push(number);
    }

    pub fn nodes(&self) -> std::ops::Range<NodeId> {
        self.first..self.first + self.set_of_node.len() as u32
    }

    pub fn set_count(&self) -> usize {
        self.sets.ends.len()
    }

    /// The number of the set of one of this block's [`nodes`](Self::nodes).
    #[inline]
    pub fn set_number(&self, node: NodeId) -> usize {
        self.set_of_node[(node - self.first) as usize].into()
    }

    #[inline]
    pub fn set(&self, number: usize) -> &[u32] {
        self.sets.get(number)
    }
}

impl Block for SetBlock {
    fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        put(&mut bytes, self.first);
        put_len(&mut bytes, self.set_of_node.len());
        self.set_of_node.iter().for_each(|&number| put(&mut bytes, number));
        put_len(&mut bytes, self.set_count());
        self.sets.encode(&mut bytes);
        bytes
    }

    fn decode(cursor: &mut Cursor) -> Result<Self> {
        let (first, node_count) = (cursor.u32()?, cursor.count()?);
        let set_of_node = cursor.many(node_count, |cursor| Ok(cursor.u32()?.min(0xffff) as u16))?;
        let set_count = cursor.count()?;
        ensure(first.checked_add(node_count as u32).is_some() && set_count < 0xffff)?;
        ensure(set_of_node.iter().all(|&number| usize::from(number) < set_count))?;
        Ok(Self { first, set_of_node, sets: Runs::decode(cursor, set_count)?, known: FxHashMap::default() })
    }

    fn extent(&self) -> Option<Extent> {
        let (first, last) = (Key::new(self.first, 0, 0), Key::new(self.nodes().next_back()?, 0, 0));
        Some(Extent { first, last, items: self.set_of_node.len() as u64 })
    }

    fn is_within(&self, bounds: Bounds) -> bool {
        self.nodes().end <= bounds.owner && self.sets.all_below(bounds.value)
    }

    fn is_full(&self) -> bool {
        self.set_of_node.len() + self.sets.values.len() >= 8192
    }

    fn weight(&self) -> usize {
        2 * self.set_of_node.len() + self.sets.weight()
    }
}
