//! From IDs to things that a reader can be shown.

use clew_index::{Card, CardId, Literal, LiteralKind, NodeId, PropertyId, Result, names};
use clew_wire::{Counted, Thing, ThingKind, Things};
use futures::future::{try_join, try_join3};
use rustc_hash::FxHashMap;

use crate::context::Context;

/// Cards are read this many at a time, which bounds the blocks held at once.
const BATCH: usize = 4096;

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

pub(crate) fn distinct(ids: impl IntoIterator<Item = CardId>) -> Vec<CardId> {
    let mut ids: Vec<CardId> = ids.into_iter().collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}

impl Context<'_> {
    /// Everything that it takes to show `ids`: labels in the reader's language, classes, pictures, and what tells
    /// namesakes apart.
    pub(crate) async fn labelled(&self, ids: impl IntoIterator<Item = CardId>) -> Result<Labelled> {
        let mut things = Vec::new();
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
                    None => self.label_of(&card),
                };
                let kind = self.kind_of(id, &card);
                things.push((id, Thing { node: card.name(id), label, kind, class, distinction: None, picture }));
            }
            self.pace.yield_now().await;
        }
        self.tell_apart(&mut things).await?;
        Ok(Labelled(things.into_iter().collect()))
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
            let label = |id, card: &Card| if card.is_blank() { blanks.get(id).label } else { self.label_of(card) };
            named.extend(ids.iter().zip(cards).map(|(&id, card)| (card.name(id), label(id, &card))));
        }
        Ok(named)
    }

    /// As [`named`](Self::named), as things. Only namesakes among them get a class or a picture.
    pub(crate) async fn listed(&self, ids: &[CardId]) -> Result<Vec<Thing>> {
        let (named, mut counts) = (self.named(ids).await?, FxHashMap::<&str, u32>::default());
        named.iter().for_each(|(_, label)| *counts.entry(label).or_default() += 1);
        let namesakes = ids.iter().zip(&named).filter(|(_, (_, label))| counts[&label[..]] > 1).map(|(&id, _)| id);
        let mut namesakes = self.labelled(namesakes).await?.0;
        let thing = |(id, (node, label))| namesakes.remove(id).unwrap_or(Thing { node, label, ..Thing::default() });
        Ok(ids.iter().zip(named).map(thing).collect())
    }

    pub(crate) async fn plain_labels(&self, ids: &[CardId]) -> Result<FxHashMap<CardId, String>> {
        let mut cards = self.index.cards(ids).await?;
        self.index.translate(ids, &mut cards, &self.languages).await?;
        Ok(ids.iter().zip(cards).map(|(&id, card)| (id, self.label_of(&card))).collect())
    }

    fn label_of(&self, card: &Card) -> String {
        match self.is_unreadable(card).then(|| card.term()).flatten() {
            Some(term) => term,
            None if card.is_blank() && card.label.is_empty() => "…".to_owned(),
            None => card.shown_name(),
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
}

pub(crate) fn value_thing(value: Literal) -> Thing {
    let class = match value.kind() {
        LiteralKind::Plain => None,
        LiteralKind::Language(language) => Some(language.to_owned()),
        LiteralKind::Typed(datatype) => Some(names::from_iri(datatype)),
        LiteralKind::TripleTerm => Some("statement".to_owned()),
    };
    let label = if value.lexical.is_empty() { "“”" } else { value.lexical }.to_owned();
    Thing { node: value.to_string(), label, kind: ThingKind::Value, class, ..Thing::default() }
}
