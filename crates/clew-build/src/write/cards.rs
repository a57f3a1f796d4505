//! The cards, with the captions and names that go with them.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use clew_index::format::{About, CardBlock, IMAGES, TextBlock};
use clew_index::{Card, CardId, Head, Literal, NodeId, names};

use super::literals::language_of;
use super::names::NameIndex;
use super::table::{TableWriter, Written};
use crate::graph::{Caption, Nodes, Properties, text, unpack_literal};
use crate::progress::Progress;
use crate::spill::{Scratch, SortedTexts, Spool, TextSorter, pair, unpair};

/// Longer text is cut where it is only shown, in bytes. The triple itself is kept whole.
const LONGEST_LABEL: usize = 400;
const LONGEST_ABOUT: usize = 4000;

pub(super) struct Input<'a> {
    pub iris: SortedTexts,
    pub captions: SortedTexts,
    pub main_classes: Spool<u32>,
    pub places: &'a [u32],
}

pub(super) struct Output {
    pub cards: Written,
    pub captions: Written,
    pub words: Written,
    pub lookup: Written,
}

/// The labels and the picture of one node.
#[derive(Clone, Default)]
struct Captions {
    /// The best label in each language.
    labels: BTreeMap<u32, String>,
    image: Option<String>,
}

struct CardWriter<'a> {
    head: &'a mut Head,
    cards: TableWriter<CardBlock>,
    /// Keyed by language, or [`IMAGES`], and card.
    captions: TextSorter,
    names: NameIndex,
    /// The cards that are copied to the head.
    highlighted: BTreeSet<CardId>,
}

/// Also completes the head's languages, its highlights and what it says about the graph.
pub(super) fn write(
    mut input: Input,
    nodes: &Nodes,
    properties: &Properties,
    head: &mut Head,
    scratch: &Scratch,
    progress: &Progress,
) -> io::Result<Output> {
    let highlighted = highlighted_cards(head, &input.main_classes)?;
    let (cards, captions, names) = (TableWriter::new(scratch), TextSorter::new(scratch), NameIndex::new(scratch));
    let mut writer = CardWriter { head, cards, captions, names, highlighted };
    let (mut twins, mut property_captions) = (nodes.twins.iter().peekable(), BTreeMap::new());
    let mut main_classes = input.main_classes.reader();
    for node in 0..nodes.count {
        let iri = input.iris.next_if(|key| key == u64::from(node))?.map_or(Ok(""), |(_, iri, _)| text(iri))?;
        let place = input.places[node as usize];
        let captions = writer.read_captions(&mut input.captions, node, place, nodes.dataset == Some(node))?;
        while let Some(&(_, property)) = twins.next_if(|twin| twin.0 == node) {
            property_captions.insert(property, Captions { image: None, ..captions.clone() });
        }
        let is_class = nodes.hierarchy.slot(node).is_some();
        let flags = if is_class { Card::CLASS } else { 0 } | if nodes.schema[node as usize] { Card::SCHEMA } else { 0 };
        let class = main_classes.next(&input.main_classes)?.and_then(|class| class.checked_sub(1));
        writer.add(node, Card { iri: iri.to_owned(), class, flags, ..Card::default() }, captions, Some(place))?;
        progress.advance(1);
    }
    drop(input);
    for (property, iri) in (0..).zip(&properties.iris) {
        let (id, captions) = (nodes.count + property, property_captions.remove(&property).unwrap_or_default());
        captions.labels.values().try_for_each(|label| writer.names.add_name(id, label, None))?;
        writer.add(id, Card { iri: iri.clone(), flags: Card::SCHEMA, ..Card::default() }, captions, None)?;
    }

    let (mut sorted, mut captions) = (writer.captions.finish()?, TableWriter::<TextBlock>::new(scratch));
    while let Some((key, caption, _)) = sorted.next()? {
        let ((channel, card), caption) = (unpair(key), Literal { tag: "", lexical: text(caption)? });
        captions.add(|block| block.push(channel, card, caption))?;
    }
    drop(sorted);
    let (words, lookup) = writer.names.finish(scratch)?;
    Ok(Output { cards: writer.cards.finish()?, captions: captions.finish()?, words, lookup })
}

fn highlighted_cards(head: &Head, main_classes: &Spool<u32>) -> io::Result<BTreeSet<CardId>> {
    let highlights = &head.highlights;
    let mut cards: BTreeSet<CardId> =
        highlights.classes.iter().chain(&highlights.entities).map(|&(id, _)| id).collect();
    cards.extend(highlights.examples.iter().flatten());
    cards.extend(highlights.properties.iter().map(|&(property, _)| head.property_card(property)));
    let (mut reader, highlighted) = (main_classes.reader(), cards.clone());
    for node in 0..highlighted.range(..head.nodes).next_back().map_or(0, |last| last + 1) {
        let class = reader.next(main_classes)?.and_then(|class| class.checked_sub(1));
        cards.extend(class.filter(|_| highlighted.contains(&node)));
    }
    Ok(cards)
}

impl CardWriter<'_> {
    /// Takes a node's captions, best first, and makes it findable by every name among them.
    fn read_captions(
        &mut self,
        sorted: &mut SortedTexts,
        node: NodeId,
        place: u32,
        is_dataset: bool,
    ) -> io::Result<Captions> {
        let mut captions = Captions::default();
        while let Some((key, packed, _)) = sorted.next_if(|key| unpair(key).0 == node)? {
            let (caption, value) = (Caption::from_code(unpair(key).1), unpack_literal(packed)?);
            if value.lexical.trim().is_empty() {
                continue;
            }
            let About { description, licence, credit, .. } = &mut self.head.about;
            match caption {
                Caption::Label(_) => {
                    let language = self.head.languages.partition_point(|(tag, _)| tag.as_str() < language_of(value));
                    captions.labels.entry(language as u32).or_insert_with(|| cut(value.lexical, LONGEST_LABEL));
                    self.names.add_name(node, value.lexical, Some(place))?;
                }
                Caption::Alias(_) => self.names.add_name(node, value.lexical, Some(place))?,
                Caption::Image(_) => drop(captions.image.get_or_insert_with(|| value.lexical.to_owned())),
                _ if !is_dataset => {}
                Caption::Description(_) => keep_best(description, value),
                Caption::Licence(_) => keep_best(licence, value),
                Caption::Credit(_) => {
                    let credits = credit.iter().map(String::as_str).chain([value.lexical]);
                    *credit = Some(cut(&credits.collect::<Vec<_>>().join("\n"), LONGEST_ABOUT));
                }
            }
        }
        if is_dataset {
            self.head.about.title =
                self.fallback_language(&captions).map(|language| captions.labels[&language].clone());
        }
        Ok(captions)
    }

    fn add(&mut self, id: CardId, mut card: Card, mut captions: Captions, place: Option<u32>) -> io::Result<()> {
        captions.labels.keys().for_each(|&language| self.head.languages[language as usize].1 += 1);
        match self.fallback_language(&captions).and_then(|language| captions.labels.remove_entry(&language)) {
            Some((language, label)) => {
                (card.language, card.label) = (language, label);
                let is_foreign = names::foreignness(&self.head.languages[language as usize].0) > names::FAMILIAR;
                card.term().filter(|_| is_foreign).map_or(Ok(()), |term| self.names.add_name(id, &term, place))?;
            }
            None if card.is_blank() => {}
            None => self.names.add_name(id, &names::from_iri(&card.iri), place)?,
        }
        if !card.is_blank() {
            self.names.add_iri(id, &card.iri)?;
        }
        for (language, label) in captions.labels {
            card.flags |= Card::TRANSLATED;
            self.captions.push(pair(language, id), label.as_bytes(), 0)?;
        }
        if let Some(image) = captions.image {
            card.flags |= Card::PICTURED;
            self.captions.push(pair(IMAGES, id), image.as_bytes(), 0)?;
        }
        self.cards.add(|block| block.push(id, &card))?;
        if self.highlighted.contains(&id) && card.iri.len() <= LONGEST_LABEL {
            self.head.highlights.cards.insert(id, card);
        }
        Ok(())
    }

    fn fallback_language(&self, captions: &Captions) -> Option<u32> {
        captions
            .labels
            .keys()
            .copied()
            .min_by_key(|&language| names::foreignness(&self.head.languages[language as usize].0))
    }
}

/// Keeps the first value, unless a later one is in English.
fn keep_best(kept: &mut Option<String>, value: Literal) {
    if kept.is_none() || language_of(value) == "en" {
        *kept = Some(cut(value.lexical, LONGEST_ABOUT));
    }
}

fn cut(text: &str, longest: usize) -> String {
    if text.len() <= longest { text.to_owned() } else { format!("{}…", &text[..text.floor_char_boundary(longest)]) }
}
