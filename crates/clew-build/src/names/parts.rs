//! Names a node that has no name of its own after the one thing that points to it: "Production of Ferry at dusk".

use std::io;

use clew_index::{NodeId, names};
use fixedbitset::FixedBitSet;

use super::captions::cut;
use super::iri_shape::{is_code, says_no_more_than, words_after};
use crate::graph::{Hierarchy, Nodes};
use crate::spill::{Column, Scratch, Spool};

/// A part of a part of a part still has a name.
const MOST_LEVELS: usize = 3;
/// In bytes.
const LONGEST_OWNER: usize = 120;

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub node: NodeId,
    pub owner: NodeId,
    pub class: NodeId,
}

impl Part {
    pub(super) fn pack(self) -> [u32; 3] {
        [self.node, self.owner, self.class]
    }
}

/// Collects the IRIs and names of the likely parts, their owners and their classes.
pub(super) struct PartsBuilder {
    parts: Column<[u32; 3]>,
    wanted: FixedBitSet,
    counts: Column<u32>,
    records: Spool<[u64; 3]>,
    texts: Spool<u8>,
    length: u64,
}

impl PartsBuilder {
    /// `parts` are packed, and in the order of their nodes.
    pub(super) fn new(parts: Column<[u32; 3]>, nodes: &Nodes, scratch: &Scratch) -> io::Result<Self> {
        let mut wanted = FixedBitSet::with_capacity(nodes.count as usize);
        wanted.extend(parts.as_flattened().iter().map(|&node| node as usize));
        let counts = Column::new(nodes.hierarchy.len() as usize, scratch)?;
        Ok(Self { parts, wanted, counts, records: Spool::new(scratch), texts: Spool::new(scratch), length: 0 })
    }

    /// Nodes come in order.
    pub(super) fn see(&mut self, node: NodeId, iri: &str, name: Option<&str>, hierarchy: &Hierarchy) -> io::Result<()> {
        if !self.wanted[node as usize] {
            return Ok(());
        }
        if let Some(slot) = find(&self.parts, node).filter(|_| name.is_none()).and_then(|p| hierarchy.slot(p.class)) {
            self.counts[slot as usize] += 1;
        }
        let name = cut(name.unwrap_or_default(), LONGEST_OWNER);
        self.records.push([node.into(), self.length, self.length + iri.len() as u64])?;
        self.length += (iri.len() + name.len()) as u64;
        self.texts.record(|bytes| bytes.extend(iri.bytes().chain(name.bytes())))
    }

    pub(super) fn finish(self, scratch: &Scratch) -> io::Result<Parts> {
        let (records, texts) = (Column::of(self.records, scratch)?, Column::of(self.texts, scratch)?);
        Ok(Parts { parts: self.parts, counts: self.counts, records, texts })
    }
}

pub(super) struct Parts {
    parts: Column<[u32; 3]>,
    /// By slot, the instances of each class that have no name and one owner.
    counts: Column<u32>,
    /// A node, and where its IRI and its name start among the texts.
    records: Column<[u64; 3]>,
    texts: Column<u8>,
}

impl Parts {
    /// The name of a node that has none of its own, if it is a part.
    pub(super) fn name(&self, node: NodeId, hierarchy: &Hierarchy) -> Option<String> {
        self.name_within(MOST_LEVELS, node, hierarchy)
    }

    fn name_within(&self, levels: usize, node: NodeId, hierarchy: &Hierarchy) -> Option<String> {
        let Part { owner, class, .. } = find(&self.parts, node).filter(|_| levels > 0)?;
        let ([iri, _], [owner_iri, owner_name]) = (self.texts_of(node)?, self.texts_of(owner)?);
        // Where other instances have names, or several owners, even a code tells more than an owner does.
        let slot = hierarchy.slot(class)?;
        if !iri.is_empty() && self.counts[slot as usize] <= hierarchy.instances(slot) / 2 {
            return None;
        }
        let [class_iri, class_name] = self.texts_of(class)?;
        let class_name = if class_name.is_empty() { names::from_iri(class_iri) } else { class_name.to_owned() };
        let kind = if says_no_more_than(iri, [&class_name, &names::short_form(owner_iri)]) {
            class_name
        } else {
            words_after(iri, owner_iri)?
        };
        let by_iri =
            || (!owner_iri.is_empty() && (iri.is_empty() || !is_code(owner_iri))).then(|| names::from_iri(owner_iri));
        let owner_name = match owner_name {
            "" => self.name_within(levels - 1, owner, hierarchy).or_else(by_iri)?,
            name => name.to_owned(),
        };
        Some(format!("{kind} of {owner_name}"))
    }

    /// A node's IRI and its own name. Either may be empty.
    fn texts_of(&self, node: NodeId) -> Option<[&str; 2]> {
        let at = self.records.binary_search_by_key(&node.into(), |record| record[0]).ok()?;
        let [_, start, middle] = self.records[at].map(|offset| offset as usize);
        let end = self.records.get(at + 1).map_or(self.texts.len(), |next| next[1] as usize);
        Some([str::from_utf8(&self.texts[start..middle]).ok()?, str::from_utf8(&self.texts[middle..end]).ok()?])
    }
}

fn find(parts: &[[u32; 3]], node: NodeId) -> Option<Part> {
    let [node, owner, class] = parts[parts.binary_search_by_key(&node, |part| part[0]).ok()?];
    Some(Part { node, owner, class })
}
