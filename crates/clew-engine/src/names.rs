//! From what a person typed to an ID: a full IRI, a prefixed name, or a name, synonym or identifier that only one
//! thing has.

use clew_index::vocabulary::WELL_KNOWN_PREFIXES;
use clew_index::{Card, CardId, NameKind, NodeId, PropertyId, sort};
use clew_wire::{Error, ErrorCode};
use futures::future::try_join_all;

use crate::context::Context;
use crate::failure::{Failure, Result};

const CANDIDATES: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Entity,
    Class,
    Property,
}

impl Context<'_> {
    pub(crate) async fn entity(&self, name: &str) -> Result<NodeId> {
        self.resolve(name, Wanted::Entity).await
    }

    pub(crate) async fn class(&self, name: &str) -> Result<NodeId> {
        self.resolve(name, Wanted::Class).await
    }

    pub(crate) async fn property(&self, name: &str) -> Result<PropertyId> {
        Ok(self.resolve(name, Wanted::Property).await? - self.head().nodes)
    }

    /// The IRI that a prefixed name stands for.
    pub(crate) fn expand(&self, name: &str) -> Option<String> {
        let (prefix, local) = name.split_once(':')?;
        let well_known = || WELL_KNOWN_PREFIXES.iter().find(|known| known.0 == prefix).map(|known| known.1);
        Some(format!("{}{local}", self.head().prefixes.get(prefix).map(String::as_str).or_else(well_known)?))
    }

    /// The thing that has `name` as its IRI, whole or prefixed.
    pub(crate) async fn by_iri(&self, name: &str, wanted: Wanted) -> Result<Option<CardId>> {
        if !name.contains(':') {
            return Ok(None);
        }
        let bare = name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name);
        for iri in [Some(bare.to_owned()), self.expand(bare)].into_iter().flatten() {
            if let Some(id) = self.with_iri(&iri, wanted).await? {
                return Ok(Some(id));
            }
        }
        Ok(None)
    }

    async fn resolve(&self, name: &str, wanted: Wanted) -> Result<CardId> {
        if let Some(id) = self.by_iri(name, wanted).await? {
            return Ok(id);
        }
        let mut found = self.by_name(name, wanted).await?;
        let kind = match wanted {
            Wanted::Entity => "entity",
            Wanted::Class => "class",
            Wanted::Property => "property",
        };
        let (code, message) = match found[..] {
            [id] => return Ok(id),
            [] => {
                found = self.lookalikes(name, wanted).await?;
                let remedy = if found.is_empty() {
                    "Check its spelling, or search for it."
                } else {
                    "Did you mean one of these?"
                };
                (ErrorCode::UnknownName, format!("This graph has no {kind} named “{name}”. {remedy}"))
            }
            _ => (ErrorCode::AmbiguousName, format!("More than one {kind} is named “{name}”. Name one by its IRI:")),
        };
        found.truncate(CANDIDATES);
        Err(Failure::from(Error { candidates: self.things(&found).await?, ..Error::new(code, message) }))
    }

    async fn with_iri(&self, iri: &str, wanted: Wanted) -> Result<Option<CardId>> {
        let id = match wanted {
            Wanted::Property => self.index.property(iri).await?.map(|property| self.head().property_card(property)),
            Wanted::Entity | Wanted::Class => self.index.node(iri).await?,
        };
        Ok(self.keep(Vec::from_iter(id), wanted).await?.pop())
    }

    /// The things that have `name` in the surest way that any has it, and not their scaffolding. The very spelling
    /// counts before another case.
    async fn by_name(&self, name: &str, wanted: Wanted) -> Result<Vec<CardId>> {
        let mut named = self.index.named(name).await?;
        let kept = self.keep(named.iter().map(|named| named.id).collect(), wanted).await?;
        named.retain(|named| kept.contains(&named.id));
        let (scaffolding, things): (Vec<_>, Vec<_>) = named.into_iter().partition(|named| named.is_scaffolding);
        let named = if things.is_empty() { &scaffolding } else { &things };
        let surest = named.iter().map(|named| named.kind).min();
        if surest.is_none_or(|kind| kind > NameKind::Alias) {
            let mut local = self.by_local_name(name, wanted).await?;
            local.retain(|&id| scaffolding.iter().all(|named| named.id != id));
            if !local.is_empty() {
                return Ok(local);
            }
        }
        let found: Vec<CardId> =
            named.iter().filter(|named| Some(named.kind) == surest).map(|named| named.id).collect();
        let labels = self.named(if found.len() > 1 { &found } else { &[] }).await?;
        let spelt: Vec<CardId> =
            found.iter().zip(labels).filter(|(_, (_, label))| label == name).map(|x| *x.0).collect();
        Ok(if spelt.len() == 1 { spelt } else { found })
    }

    /// Tries `name` as the end of an IRI, in the namespaces that the graph's main things are in.
    async fn by_local_name(&self, name: &str, wanted: Wanted) -> Result<Vec<CardId>> {
        let iris = self.head().highlights.cards.values().map(|card| card.iri.as_str());
        let mut namespaces: Vec<&str> = iris.filter_map(|iri| Some(&iri[..=iri.rfind(['/', '#', ':'])?])).collect();
        sort::by(&mut namespaces, Ord::cmp);
        namespaces.dedup();
        let tries =
            namespaces.into_iter().map(async |namespace| self.with_iri(&format!("{namespace}{name}"), wanted).await);
        Ok(try_join_all(tries).await?.into_iter().flatten().collect())
    }

    /// What a mistyped name may have meant: the matches of ever shorter starts of it.
    async fn lookalikes(&self, name: &str, wanted: Wanted) -> Result<Vec<CardId>> {
        let name = if name.contains(':') { clew_index::names::from_iri(name) } else { name.to_owned() };
        if wanted == Wanted::Property {
            return self.properties_like(&name).await;
        }
        for kept in [name.len(), name.len() * 3 / 4, name.len() / 2, 3] {
            let start = &name[..name.floor_char_boundary(kept)];
            let found = self.index.search(start, CANDIDATES, wanted == Wanted::Class).await?.nodes;
            if !found.is_empty() {
                return Ok(found.into_iter().map(|(node, _)| node).collect());
            }
        }
        let classes = self.head().highlights.classes.iter().map(|&(class, _)| class);
        Ok(classes.filter(|_| wanted == Wanted::Class).collect())
    }

    /// Properties are not in the search index, but there are few enough to look through.
    async fn properties_like(&self, name: &str) -> Result<Vec<CardId>> {
        let ids: Vec<CardId> = (self.head().nodes..self.head().cards()).take(20_000).collect();
        let (named, name) = (self.named(&ids).await?, clew_index::names::fold(name));
        let holding = |kept: usize| {
            let start = &name[..name.floor_char_boundary(kept)];
            let alike = ids.iter().zip(&named).filter(|(_, (_, label))| clew_index::names::fold(label).contains(start));
            Some(alike.map(|(&id, _)| id).collect::<Vec<_>>()).filter(|alike| !alike.is_empty())
        };
        let main = || self.head().highlights.properties.iter().map(|main| self.head().property_card(main.0)).collect();
        Ok([name.len(), 3].into_iter().find_map(holding).unwrap_or_else(main))
    }

    /// Those of `ids` that are of the wanted kind.
    pub(crate) async fn keep(&self, mut ids: Vec<CardId>, wanted: Wanted) -> Result<Vec<CardId>> {
        ids.retain(|&id| self.head().card_property(id).is_some() == (wanted == Wanted::Property));
        if wanted == Wanted::Class {
            let mut cards = self.index.cards(&ids).await?.into_iter();
            ids.retain(|_| cards.next().is_some_and(|card| card.has(Card::CLASS)));
        }
        Ok(ids)
    }
}
