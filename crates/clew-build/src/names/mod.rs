//! Finds each node's name by the rules of `docs/names.md`.
//!
//! The *captions* are all the literals that have a [`Role`], sorted by node. They are gone through up to three times:
//!
//! 1. to weigh the properties that may act as names (`evidence`), and to pass the text of name nodes on (`captions`);
//! 2. to collect the names that parts are named after (`parts`);
//! 3. to choose each node's name (`choice`).
//!
//! A graph in which everything has a label needs only the last.

mod aliases;
mod captions;
mod choice;
mod evidence;
mod iri_shape;
mod parts;

use std::io;

use clew_index::NodeId;

pub(crate) use self::aliases::Aliases;
pub(crate) use self::captions::{Caption, LONGEST_NAME, cut, language_of};
use self::captions::{Captions, pass_on};
pub(crate) use self::choice::Name;
use self::choice::{Subject, choose};
pub(crate) use self::evidence::is_short;
use self::evidence::{Evidence, Sample};
use self::parts::{Part, Parts, PartsBuilder};
use crate::graph::{Nodes, Properties, Role, Transfer, text};
use crate::spill::{Column, Scratch, Sorted, SortedTexts, Spool, TextSorter};

pub(crate) struct Input {
    /// By node. Blank nodes have none.
    pub iris: SortedTexts,
    pub captions: SortedTexts,
    /// The languages of the captions that may be names, sorted.
    pub languages: Vec<String>,
    pub transfers: Sorted<[u32; 4]>,
    /// Each node without a label that just one node points to, with that node.
    pub sole_sources: Spool<[u32; 2]>,
}

/// All that names one node.
#[derive(Default)]
pub(crate) struct Entry {
    /// Empty for a blank node.
    pub iri: String,
    /// Best first. A code is among them only if it identifies the node.
    pub captions: Vec<Caption>,
    pub name: Option<Name>,
    /// Whether it is named after the thing that it belongs to.
    pub is_part: bool,
}

pub(crate) struct Namer<'a> {
    nodes: &'a Nodes,
    /// Each node's main class plus one, or 0.
    classes: &'a [u32],
    iris: SortedTexts,
    captions: Captions<'a>,
    evidence: Evidence,
    parts: Option<Parts>,
}

impl<'a> Namer<'a> {
    pub(crate) fn new(
        input: Input,
        nodes: &'a Nodes,
        properties: &'a Properties,
        classes: &'a [u32],
        scratch: &Scratch,
    ) -> io::Result<Self> {
        let mut captions = Captions::new(input.captions, input.languages, properties, scratch)?;
        let evidence = survey(&mut captions, input.transfers, nodes, classes, &scratch.divided(2))?;
        let mut namer = Self { nodes, classes, iris: input.iris, captions, evidence, parts: None };

        let mut candidates = Spool::new(scratch);
        for chunk in input.sole_sources.chunks() {
            for &[node, owner] in chunk?.iter() {
                namer.class_of(node).map_or(Ok(()), |class| candidates.push(Part { node, owner, class }.pack()))?;
            }
        }
        if candidates.len() > 0 {
            let (mut parts, mut entry) =
                (PartsBuilder::new(Column::of(candidates, scratch)?, nodes, scratch)?, Entry::default());
            for node in 0..nodes.count {
                namer.read(node, &mut entry)?;
                let label = entry.name.as_ref().map(|name| &name.most_familiar(namer.captions.languages()).1[..]);
                parts.see(node, &entry.iri, label, &nodes.hierarchy)?;
            }
            namer.iris.rewind()?;
            namer.captions.rewind()?;
            namer.parts = Some(parts.finish(scratch)?);
        }
        Ok(namer)
    }

    /// Makes `entry` that of a node. Nodes come in order, none left out.
    pub(crate) fn read(&mut self, node: NodeId, entry: &mut Entry) -> io::Result<()> {
        let iri = self.iris.next_if(|key| key == u64::from(node))?.map_or(Ok(""), |(_, iri, _)| text(iri))?;
        iri.clone_into(&mut entry.iri);
        self.captions.read(node, &mut entry.captions)?;
        let (class, is_schema) = (self.class_of(node), self.nodes.schema[node as usize]);
        entry.name = choose(&entry.captions, Subject { iri: &entry.iri, class, is_schema }, &self.evidence);
        entry
            .captions
            .retain(|caption| caption.role != Role::Code || self.evidence.identifies(class, caption.property));
        let parts = self.parts.as_ref().filter(|_| entry.name.is_none());
        let composed = parts.and_then(|parts| parts.name(node, &self.nodes.hierarchy));
        entry.is_part = composed.is_some();
        entry.name = entry.name.take().or(composed.map(Name::composed));
        Ok(())
    }

    fn class_of(&self, node: NodeId) -> Option<NodeId> {
        self.classes[node as usize].checked_sub(1)
    }
}

/// The first pass.
fn survey(
    captions: &mut Captions,
    mut transfers: Sorted<[u32; 4]>,
    nodes: &Nodes,
    classes: &[u32],
    scratch: &Scratch,
) -> io::Result<Evidence> {
    let (mut sample, mut passed, mut own) = (Sample::new(scratch), TextSorter::new(scratch), Vec::new());
    let mut next = transfers.next()?.map(Transfer::unpack);
    if next.is_some() || captions.need_evidence() {
        for node in 0..nodes.count {
            captions.read(node, &mut own)?;
            sample.add(node, classes[node as usize].checked_sub(1), &own)?;
            while let Some(transfer) = next.take_if(|transfer| transfer.source == node) {
                pass_on(&own, &transfer, &mut passed)?;
                next = transfers.next()?.map(Transfer::unpack);
            }
        }
        captions.rewind()?;
    }
    captions.receive(passed.finish()?);
    sample.finish(classes, &nodes.hierarchy, scratch)
}
