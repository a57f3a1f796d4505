//! From a whole name to IDs.

use futures::future::{try_join, try_join_all};

use super::Index;
use crate::format::{Card, ListBlock, Lookup, NAMES, SYNONYMS, SetColumn, Span, Table};
use crate::{CardId, Direction, NodeId, PropertyId, Result, names, sort};

/// Of the nodes that share one name, only this many of the best connected are looked at.
const MOST_NAMESAKES: usize = 256;
/// Scaffolding has few links. A node with more is not searched for the thing that it belongs to.
const SCAFFOLDING_DEGREE: u32 = 1000;
/// With more properties that give names than this, it pays to ask first which of them a node has.
const FEW_PROPERTIES: usize = 4;

/// How a text names a thing, surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NameKind {
    /// By a [primary](crate::format::Naming::secondary) label property, or as the words of an IRI that has none.
    Label,
    /// By a primary alias property.
    Alias,
    /// Any other name that the thing is shown by.
    Name,
    Synonym,
    /// An identifier, or the end of the IRI.
    Identifier,
}

/// A node or a property that has a text as a whole name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Named {
    pub id: CardId,
    pub kind: NameKind,
    /// Whether it only stands for another that has this name, as a name node or a page about it does.
    pub is_scaffolding: bool,
}

impl Index {
    /// The nodes and properties that have `text` as a whole name, whatever its case and accents, best connected first.
    pub async fn named(&self, text: &str) -> Result<Vec<Named>> {
        let (folded, key) = (names::fold(text), names::lookup_key(text));
        let lists = self.look_up(if self.preamble().version > 1 { &key } else { folded.trim() }).await?;
        let mut ids = Vec::new();
        for list in &lists[Lookup::Label as usize..] {
            // Properties come after all nodes, and must not be crowded out by them.
            let (nodes, properties) = list.split_at(list.partition_point(|&id| id < self.head().nodes));
            ids.extend(nodes.iter().take(MOST_NAMESAKES).chain(properties.iter().take(MOST_NAMESAKES)));
        }
        ids.sort_unstable();
        ids.dedup();

        let cards = self.cards(&ids).await?;
        let is_wanted = |name: &str| names::fold(name).trim() == folded.trim();
        let mut kinds: Vec<_> = cards.iter().map(|card| self.kind_by_card(card, &key, &is_wanted)).collect();
        let mut unsure = Vec::new();
        for (at, &id) in ids.iter().enumerate() {
            let is_listed = |kind: Lookup| lists[kind as usize].binary_search(&id).is_ok();
            if id < self.head().nodes {
                let may_be_surer = is_listed(Lookup::Label) && kinds[at] != Some(NameKind::Label)
                    || is_listed(Lookup::OtherName) && kinds[at].is_none_or(|kind| kind > NameKind::Name);
                unsure.extend(may_be_surer.then_some(at));
            } else if kinds[at].is_none_or(|kind| kind == NameKind::Identifier) {
                // A property's other labels are those of another node, so their hashes have to be trusted.
                let trusted = [(Lookup::Label, NameKind::Alias), (Lookup::OtherName, NameKind::Synonym)];
                kinds[at] = trusted.into_iter().find(|&(list, _)| is_listed(list)).map(|(_, kind)| kind).or(kinds[at]);
            }
        }
        let nodes: Vec<(NodeId, &Card)> = unsure.iter().map(|&at| (ids[at], &cards[at])).collect();
        for (&at, names) in unsure.iter().zip(self.other_names(&nodes).await?) {
            kinds[at] = names.iter().filter(|(name, _)| is_wanted(name)).map(|&(_, kind)| kind).chain(kinds[at]).min();
        }

        let named = ids.into_iter().zip(kinds).zip(&cards).filter_map(|((id, kind), card)| {
            Some(Named { id, kind: kind?, is_scaffolding: card.has(Card::SCAFFOLDING) })
        });
        self.with_owners(named.collect()).await
    }

    /// How a text names a card, as far as the card itself shows.
    fn kind_by_card(&self, card: &Card, key: &str, is_wanted: &dyn Fn(&str) -> bool) -> Option<NameKind> {
        let is_derived = card.has(Card::DERIVED);
        let by_label = (!card.label.is_empty() && is_wanted(&card.label)).then_some(if is_derived {
            NameKind::Name
        } else {
            NameKind::Label
        });
        let language = self.head().languages.get(card.language as usize);
        let is_foreign = language.is_some_and(|(tag, _)| names::foreignness(tag) > names::FAMILIAR);
        let goes_by_iri = card.label.is_empty() || is_derived || is_foreign && card.term().is_some();
        let is_short_form = names::lookup_key(&names::short_form(&card.iri)) == key;
        let by_iri = match goes_by_iri && is_wanted(&names::from_iri(&card.iri)) {
            _ if card.is_blank() => None,
            true => Some(if is_short_form { NameKind::Label } else { NameKind::Name }),
            false => is_short_form.then_some(NameKind::Identifier),
        };
        by_label.into_iter().chain(by_iri).min()
    }

    /// Leaves a node marked as scaffolding only if it is linked to a thing among the others. That thing then has the
    /// name as surely as its scaffolding does.
    async fn with_owners(&self, mut named: Vec<Named>) -> Result<Vec<Named>> {
        let is_node = |named: &Named| named.id < self.head().nodes;
        let mut parts: Vec<NodeId> = named.iter().filter(|n| n.is_scaffolding && is_node(n)).map(|n| n.id).collect();
        if parts.is_empty() {
            return Ok(named);
        }
        let degrees = self.degrees().await?;
        parts.retain(|&part| degrees.of(part) <= SCAFFOLDING_DEGREE);
        let things: Vec<usize> =
            (0..named.len()).filter(|&at| !named[at].is_scaffolding && is_node(&named[at])).collect();
        let asked = if things.is_empty() { &[] } else { &parts[..] };
        let links = try_join_all(Direction::BOTH.map(|direction| self.links(direction, asked))).await?;
        for at in 0..named.len() {
            let part = named[at];
            if !part.is_scaffolding || !is_node(&part) {
                continue;
            }
            let is_linked = |thing: NodeId| {
                links.iter().flat_map(|links| links.of(part.id)).any(|(_, others)| others.contains(&thing))
            };
            let owner = things.iter().copied().find(|&thing| is_linked(named[thing].id));
            named[at].is_scaffolding = owner.is_some();
            owner.into_iter().for_each(|owner| named[owner].kind = named[owner].kind.min(part.kind));
        }
        Ok(named)
    }

    /// The names of each node that its card may not show. The nodes may come in any order.
    pub(super) async fn other_names(&self, nodes: &[(NodeId, &Card)]) -> Result<Vec<Vec<(String, NameKind)>>> {
        let (roles, naming) = (&self.head().roles, &self.head().naming);
        let kind = |&property: &PropertyId, primary, secondary| {
            (property, if naming.secondary.contains(&property) { secondary } else { primary })
        };
        let mut properties: Vec<_> = roles.label.iter().map(|p| kind(p, NameKind::Label, NameKind::Name)).collect();
        properties.extend(roles.alias.iter().map(|p| kind(p, NameKind::Alias, NameKind::Synonym)));
        properties.extend(naming.identifiers.iter().map(|&property| (property, NameKind::Identifier)));

        let mut pairs: Vec<_> =
            properties.iter().flat_map(|&(p, _)| nodes.iter().map(move |node| (p, node.0))).collect();
        if properties.len() > FEW_PROPERTIES {
            let mut sorted: Vec<NodeId> = nodes.iter().map(|node| node.0).collect();
            sort::by(&mut sorted, Ord::cmp);
            let held = self.sets(SetColumn::Properties(Direction::Out), &sorted).await?;
            pairs.retain(|(property, node)| held.of(*node).contains(property));
        }
        let with_more = nodes.iter().filter(|(_, card)| card.has(Card::MORE_NAMES));
        let more = with_more.flat_map(|&(node, _)| [(NAMES, node), (SYNONYMS, node)]);
        let (literals, captions) = try_join(self.literals(pairs), self.texts(Table::Captions, more)).await?;

        let owners = properties.iter().map(|&(property, kind)| (&literals, property, kind));
        let owners = owners.chain([(&captions, NAMES, NameKind::Name), (&captions, SYNONYMS, NameKind::Synonym)]);
        let names = |&(node, _): &(NodeId, &Card)| {
            let values = |(texts, owner, kind)| crate::Literals::of(texts, owner, node).map(move |value| (value, kind));
            owners.clone().flat_map(values).map(|(value, kind)| (value.lexical.to_owned(), kind)).collect()
        };
        Ok(nodes.iter().map(names).collect())
    }

    /// The cards that are listed under a key, by [`Lookup`]. Rarely, one merely shares its hash.
    async fn look_up(&self, key: &str) -> Result<[Vec<CardId>; 4]> {
        let (hash, mut lists) = (Lookup::hash(key), <[Vec<CardId>; 4]>::default());
        let loaded = self.store.load::<ListBlock>(Table::Lookup, &[Span::owner(hash)]).await?;
        for (tag, cards) in loaded.blocks.iter().flat_map(|block| block.of(hash)) {
            lists.get_mut(tag as usize).into_iter().for_each(|list| list.extend(cards));
        }
        Ok(lists)
    }
}
