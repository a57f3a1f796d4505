//! Blocks of literals, labels and pictures.

use super::columns::{Strings, among, put_pairs, read_pairs};
use crate::format::varint::{Cursor, put, put_len};
use crate::format::{Block, Bounds, Extent, Key, ensure};
use crate::{Literal, Result};

/// Values sorted by an owner (a property or a language) and a node. A pair may have several.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct TextBlock {
    names: Vec<(u32, u32)>,
    tag_of_value: Vec<u32>,
    tags: Strings,
    values: Strings,
}

impl TextBlock {
    /// Pairs come in order.
    pub fn push(&mut self, owner: u32, node: u32, value: Literal) {
        let tag = (0..self.tags.len()).rev().find(|&at| self.tags.get(at) == value.tag).unwrap_or_else(|| {
            self.tags.push(value.tag);
            self.tags.len() - 1
        });
        self.names.push((owner, node));
        self.tag_of_value.push(tag as u32);
        self.values.push(value.lexical);
    }

    /// Every value, after its owner and its node.
    pub fn values(&self) -> impl Iterator<Item = (u32, u32, Literal<'_>)> {
        self.values_from((0, 0))
    }

    /// The values from the first at or after `name`.
    pub(crate) fn values_from(&self, name: (u32, u32)) -> impl Iterator<Item = (u32, u32, Literal<'_>)> {
        let positions = self.names.partition_point(|&other| other < name)..self.names.len();
        positions.map(|at| (self.names[at].0, self.names[at].1, self.value(at)))
    }

    /// Passes on the values of `nodes`, which are sorted, or of all, under each owner that `is_wanted`.
    pub(crate) fn each<'a>(
        &'a self,
        is_wanted: &impl Fn(u32) -> bool,
        nodes: Option<&[u32]>,
        take: &mut impl FnMut(u32, u32, Literal<'a>),
    ) {
        let mut start = 0;
        while let Some(&(owner, _)) = self.names.get(start) {
            let run = &self.names[start..self.names.partition_point(|name| name.0 <= owner).max(start + 1)];
            let pass = |at: usize| take(owner, run[at].1, self.value(start + at));
            match nodes {
                _ if !is_wanted(owner) => {}
                Some(nodes) => among(run, nodes, |name| name.1).for_each(pass),
                None => (0..run.len()).for_each(pass),
            }
            start += run.len();
        }
    }

    #[inline]
    fn value(&self, at: usize) -> Literal<'_> {
        Literal { tag: self.tags.get(self.tag_of_value[at] as usize), lexical: self.values.get(at) }
    }
}

impl Block for TextBlock {
    fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.weight());
        put_len(&mut bytes, self.names.len());
        put_pairs(&mut bytes, &self.names);
        self.tag_of_value.iter().for_each(|&tag| put(&mut bytes, tag));
        put_len(&mut bytes, self.tags.len());
        self.tags.encode(&mut bytes);
        self.values.encode(&mut bytes);
        bytes
    }

    fn decode(cursor: &mut Cursor) -> Result<Self> {
        let count = cursor.count()?;
        let (names, tag_of_value) = (read_pairs(cursor, count)?, cursor.numbers(count)?);
        let tag_count = cursor.count()?;
        ensure(tag_of_value.iter().all(|&tag| (tag as usize) < tag_count))?;
        Ok(Self {
            names,
            tag_of_value,
            tags: Strings::decode(cursor, tag_count)?,
            values: Strings::decode(cursor, count)?,
        })
    }

    fn extent(&self) -> Option<Extent> {
        let key = |&(owner, node): &(u32, u32)| Key::new(owner, node, 0);
        Some(Extent { first: key(self.names.first()?), last: key(self.names.last()?), items: self.names.len() as u64 })
    }

    fn is_within(&self, bounds: Bounds) -> bool {
        self.names.iter().all(|&(owner, node)| owner < bounds.owner && node < bounds.tag)
    }

    fn is_full(&self) -> bool {
        self.values.weight() + self.tags.weight() >= 24 << 10
    }

    fn weight(&self) -> usize {
        12 * self.names.len() + self.tags.weight() + self.values.weight()
    }
}
