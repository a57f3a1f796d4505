//! One visit to every node and property in order, for its card.

use std::collections::BTreeMap;
use std::io;

use clew_index::{Card, Head};

use super::about::about;
use super::card_writer::{CardWriter, Output, flag};
use super::largest::largest;
use crate::graph::{Nodes, Properties};
use crate::names::{Aliases, Entry, Name, Namer};
use crate::progress::Progress;
use crate::spill::Scratch;
use crate::vocabulary;

/// The head names this many of the properties that gave names.
const NAME_PROPERTIES: usize = 8;

pub(super) struct Input<'a> {
    pub namer: Namer<'a>,
    /// Each node's main class plus one, or 0.
    pub main_classes: &'a [u32],
    pub places: &'a [u32],
}

/// Also completes the head's languages, naming and highlights, and what it says about the graph.
pub(super) fn write(
    mut input: Input,
    nodes: &Nodes,
    properties: &Properties,
    head: &mut Head,
    scratch: &Scratch,
    progress: &Progress,
) -> io::Result<Output> {
    let aliases = Aliases::of(&head.prefixes);
    let mut writer = CardWriter::new(head, properties, input.main_classes, scratch);
    let (mut entry, mut named) = (Entry::default(), vec![0; properties.iris.len()]);
    // By property: the name of its own node, and that of its declarer.
    let mut property_names: BTreeMap<u32, [Option<Name>; 2]> = BTreeMap::new();
    for node in 0..nodes.count {
        input.namer.read(node, &mut entry)?;
        entry.name = entry.name.take().or_else(|| aliases.name(&entry.iri));
        let (is_schema, at) = (nodes.schema[node as usize], node as usize);
        for twin in if is_schema { nodes.twins_at(node) } else { &[] } {
            property_names.entry(twin.property).or_default()[usize::from(twin.is_declarer)].clone_from(&entry.name);
        }
        entry.name.iter().flat_map(|name| name.properties).flatten().for_each(|property| named[property as usize] += 1);
        let flags = flag(Card::CLASS, is_schema && nodes.hierarchy.slot(node).is_some())
            | flag(Card::SCHEMA, is_schema)
            | flag(Card::SCAFFOLDING, entry.is_part || nodes.scaffolding[at]);
        let card = Card { class: input.main_classes[at].checked_sub(1), flags, ..Card::default() };
        let label = writer.add(node, card, &entry, Some(input.places[at]))?;
        if nodes.dataset == Some(node) {
            writer.head.about = about(Some(label).filter(|label| !label.is_empty() && !entry.is_part), &entry.captions);
        }
        progress.advance(1);
    }
    drop(input);

    writer.head.naming.used = largest(NAME_PROPERTIES, (0..).zip(named).filter(|&(_, things)| things > 0));
    writer.highlighted.extend(writer.head.naming.used.iter().map(|&(property, _)| nodes.count + property));
    for (property, iri) in (0..).zip(&properties.iris) {
        let [own, declared] = property_names.remove(&property).unwrap_or_default();
        let name =
            [own, declared].into_iter().flatten().min_by_key(|name| !name.is_label).or_else(|| aliases.name(iri));
        let flags = Card::SCHEMA | flag(Card::SCAFFOLDING, vocabulary::is_indirect(iri));
        let entry = Entry { iri: iri.clone(), name, ..Entry::default() };
        writer.add(nodes.count + property, Card { flags, ..Card::default() }, &entry, None)?;
    }
    writer.finish(scratch)
}
