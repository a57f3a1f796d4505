//! From IDs to things that a reader can be shown.

use clew_index::iri;
use clew_index::{Card, CardId, Direction, Literal, LiteralKind, NodeId, PropertyId, Result, SetColumn, names};
use clew_wire::{Counted, Thing, ThingKind, Things};
use futures::future::{try_join, try_join3};
use rustc_hash::FxHashMap;

use crate::context::Context;

/// Cards are read this many at a time, which bounds the blocks held at once.
const BATCH: usize = 4096;
/// A blank node with more links than this is not described by them.
const DESCRIBED_DEGREE: u32 = 1000;
const DESCRIBING_FACTS: usize = 3;
const LIST_FIRST: &str = iri!(rdf:first);
const LIST_REST: &str = iri!(rdf:rest);

/// Things by their cards' IDs.
#[derive(Clone, Default)]
pub(crate) struct Labelled(FxHashMap<CardId, Thing>);

impl Labelled {
    /// The thing for an ID that was asked for.
    pub(crate) fn get(&self, id: CardId) -> Thing {
        self.0.get(&id).cloned().unwrap_or_default()
    }

    pub(crate) fn name(&self, id: CardId) -> String {
        self.0.get(&id).map(|thing| thing.node.clone()).unwrap_or_default()
    }

    /// An IRI that is both a node and a property is listed as the property.
    pub(crate) fn into_things(self) -> Things {
        let mut things = Things::new();
        for thing in self.0.into_values() {
            if thing.kind == ThingKind::Property || !things.contains_key(&thing.node) {
                things.insert(thing.node.clone(), thing);
            }
        }
        things
    }
}

fn distinct(ids: impl IntoIterator<Item = CardId>) -> Vec<CardId> {
    let mut ids: Vec<CardId> = ids.into_iter().collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}

impl Context<'_> {
    /// Everything that it takes to show `ids`: labels in the reader's language, classes and pictures.
    pub(crate) async fn labelled(&self, ids: impl IntoIterator<Item = CardId>) -> Result<Labelled> {
        let mut labelled = Labelled::default();
        for ids in distinct(ids).chunks(BATCH) {
            let mut cards = self.index.cards(ids).await?;
            let class_ids = distinct(cards.iter().filter_map(|card| card.class));
            let blanks = ids.iter().zip(&cards).filter(|(_, card)| card.is_blank() && card.label.is_empty());
            let blanks: Vec<NodeId> = blanks.map(|(&id, _)| id).collect();
            let untranslated = cards.clone();
            let translated = self.index.translate(ids, &mut cards, &self.languages);
            let ((), pictures, (classes, mut contents)) = try_join3(
                translated,
                self.index.pictures(ids, &untranslated),
                try_join(self.plain_labels(&class_ids), self.contents_of(&blanks)),
            )
            .await?;
            for ((&id, card), picture) in ids.iter().zip(cards).zip(pictures) {
                let class = card.class.and_then(|class| classes.get(&class)).cloned();
                let label = match contents.remove(&id) {
                    Some(contents) => contents,
                    None if card.is_blank() && card.label.is_empty() => {
                        format!("unnamed {}", class.as_deref().unwrap_or("node"))
                    }
                    None => self.label_of(id, &card),
                };
                labelled
                    .0
                    .insert(id, Thing { node: card.name(id), label, kind: self.kind_of(id, &card), class, picture });
            }
            self.pace.yield_now().await;
        }
        Ok(labelled)
    }

    /// The things for `ids`, in that order.
    pub(crate) async fn things(&self, ids: &[CardId]) -> Result<Vec<Thing>> {
        let labelled = self.labelled(ids.iter().copied()).await?;
        Ok(ids.iter().map(|&id| labelled.get(id)).collect())
    }

    pub(crate) async fn counted(&self, counts: &[(CardId, u64)]) -> Result<Vec<Counted>> {
        let labelled = self.labelled(counts.iter().map(|&(id, _)| id)).await?;
        Ok(counts.iter().map(|&(id, count)| Counted { thing: labelled.get(id), count }).collect())
    }

    pub(crate) async fn counted_properties(&self, counts: &[(PropertyId, u64)]) -> Result<Vec<Counted>> {
        self.counted(&counts.iter().map(|&(id, count)| (self.head().property_card(id), count)).collect::<Vec<_>>())
            .await
    }

    /// Just the IRIs or blank node labels of `ids`, for results too long to be read.
    pub(crate) async fn node_names(&self, ids: impl IntoIterator<Item = CardId>) -> Result<FxHashMap<CardId, String>> {
        let mut names = FxHashMap::default();
        for ids in distinct(ids).chunks(BATCH) {
            names.extend(ids.iter().zip(self.index.cards(ids).await?).map(|(&id, card)| (id, card.name(id))));
            self.pace.yield_now().await;
        }
        Ok(names)
    }

    /// The name and the label of each of `ids`, in that order, for results that show no class or picture.
    pub(crate) async fn named(&self, ids: &[CardId]) -> Result<Vec<(String, String)>> {
        let mut named = Vec::with_capacity(ids.len());
        for ids in ids.chunks(BATCH) {
            let mut cards = self.index.cards(ids).await?;
            self.index.translate(ids, &mut cards, &self.languages).await?;
            let blanks =
                self.labelled(ids.iter().zip(&cards).filter(|(_, card)| card.is_blank()).map(|(&id, _)| id)).await?;
            let label =
                |id: CardId, card: &Card| if card.is_blank() { blanks.get(id).label } else { self.label_of(id, card) };
            named.extend(ids.iter().zip(cards).map(|(&id, card)| (card.name(id), label(id, &card))));
        }
        Ok(named)
    }

    async fn plain_labels(&self, ids: &[CardId]) -> Result<FxHashMap<CardId, String>> {
        let mut cards = self.index.cards(ids).await?;
        self.index.translate(ids, &mut cards, &self.languages).await?;
        Ok(ids.iter().zip(cards).map(|(&id, card)| (id, self.label_of(id, &card))).collect())
    }

    fn label_of(&self, id: CardId, card: &Card) -> String {
        if card.label.is_empty() {
            if card.is_blank() { "…".to_owned() } else { names::from_iri(&card.iri) }
        } else if let Some(term) = self.is_unreadable(card).then(|| card.term()).flatten() {
            term
        } else if self.kind_of(id, card) != ThingKind::Entity && !card.label.contains(' ') {
            // Vocabularies often give their own identifier as its label.
            names::split_camel_case(&card.label)
        } else {
            card.label.clone()
        }
    }

    /// Whether the reader has named languages, and the label is in none of them, nor in English.
    fn is_unreadable(&self, card: &Card) -> bool {
        let is_foreign = |(tag, _): &(String, u32)| names::foreignness(tag) > names::FAMILIAR;
        !self.wanted_languages.is_empty()
            && !self.languages.contains(&card.language)
            && self.head().languages.get(card.language as usize).is_some_and(is_foreign)
    }

    fn kind_of(&self, id: CardId, card: &Card) -> ThingKind {
        match self.head().card_property(id) {
            Some(_) => ThingKind::Property,
            None if card.has(Card::CLASS) => ThingKind::Class,
            None => ThingKind::Entity,
        }
    }

    /// Describes blank nodes by their first facts: "on property: has topping, some values from: Cheese".
    async fn contents_of(&self, blanks: &[NodeId]) -> Result<FxHashMap<NodeId, String>> {
        if blanks.is_empty() {
            return Ok(FxHashMap::default());
        }
        let degrees = self.index.degrees().await?;
        let blanks: Vec<NodeId> = blanks.iter().copied().filter(|&node| degrees.of(node) <= DESCRIBED_DEGREE).collect();
        let column = SetColumn::Properties(Direction::Out);
        let (sets, links) =
            try_join(self.index.sets(column, &blanks), self.index.links(Direction::Out, &blanks)).await?;
        let first_facts = |&node: &NodeId| {
            let properties = sets.of(node).iter().filter(|property| !self.head().roles.type_of.contains(property));
            properties.take(DESCRIBING_FACTS).map(move |&property| (property, node))
        };
        let facts: Vec<(PropertyId, NodeId)> = blanks.iter().flat_map(first_facts).collect();
        let object = |&(property, node): &(PropertyId, NodeId)| links.by(node, property).flatten().next().copied();
        let named = facts.iter().filter_map(object).chain(facts.iter().map(|fact| self.head().property_card(fact.0)));
        let (labels, literals) =
            try_join(self.plain_labels(&distinct(named)), self.index.literals(facts.clone())).await?;

        let properties = distinct(facts.iter().map(|fact| self.head().property_card(fact.0)));
        let cards = self.index.cards(&properties).await?;
        let card_of = |iri: &str| cards.iter().position(|card| card.iri == iri).map(|at| properties[at]);
        let (first, rest) = (card_of(LIST_FIRST), card_of(LIST_REST));

        let mut contents: FxHashMap<NodeId, String> = FxHashMap::default();
        for fact @ &(property, node) in &facts {
            let literal = || literals.of(property, node).next().map(|value| value.lexical.chars().take(60).collect());
            let Some(value) = object(fact).map(|object| labels[&object].clone()).or_else(literal) else { continue };
            let property = self.head().property_card(property);
            if Some(property) == rest {
                continue;
            }
            let text = contents.entry(node).or_default();
            let separator = if text.is_empty() { "" } else { ", " };
            if Some(property) == first {
                text.extend([separator, "a list that starts with ", &value]);
            } else {
                text.extend([separator, &labels[&property], ": ", &value]);
            }
        }
        Ok(contents)
    }
}

pub(crate) fn value_thing(value: Literal) -> Thing {
    let class = match value.kind() {
        LiteralKind::Plain => None,
        LiteralKind::Language(language) => Some(language.to_owned()),
        LiteralKind::Typed(datatype) => Some(names::from_iri(datatype)),
        LiteralKind::TripleTerm => Some("statement".to_owned()),
    };
    let label = if value.lexical.is_empty() { "“”" } else { value.lexical }.to_owned();
    Thing { node: value.to_string(), label, kind: ThingKind::Value, class, picture: None }
}
