//! Finding things by their names.

use std::cmp::Reverse;

use futures::future::try_join;

use super::Index;
use super::lookup::{NameKind, Named};
use crate::format::{Card, Key, SCAFFOLDING_TIER};
use crate::{NodeId, Result, names, sort};

/// A search reads at most this many blocks of words, and the cards of this many candidates, so that it answers soon.
const MOST_BLOCKS: usize = 1024;
const MOST_CHECKED: usize = 4096;
/// In a graph of up to this many nodes, all cards together are cheap enough.
const SMALL_GRAPH: u32 = 1 << 16;
const FIRST_CHECKED: usize = 32;

/// How well a node matches, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    WholeName,
    /// A whole synonym or identifier.
    WholeAlias,
    Words,
    Scaffolding,
}

pub struct Hits {
    /// By their fit, and then by PageRank.
    pub nodes: Vec<(NodeId, Fit)>,
    /// Whether every match was looked for, until there were enough.
    pub complete: bool,
}

impl Index {
    /// Up to `limit` nodes that have `text` as a whole name, or that have for each word of it a word that starts
    /// with it in one of their names. Case and accents are ignored.
    pub async fn search(&self, text: &str, limit: usize, only_classes: bool) -> Result<Hits> {
        let (mut nodes, partial) =
            try_join(self.by_whole_name(text, only_classes), self.by_words(text, limit, only_classes)).await?;
        let mut whole: Vec<NodeId> = nodes.iter().map(|&(node, _)| node).collect();
        whole.sort_unstable();
        nodes.extend(partial.nodes.into_iter().filter(|(node, _)| whole.binary_search(node).is_err()));
        sort::by_key(&mut nodes, |&(_, fit)| fit);
        nodes.truncate(limit);
        Ok(Hits { complete: partial.complete || nodes.len() == limit, nodes })
    }

    async fn by_whole_name(&self, text: &str, only_classes: bool) -> Result<Vec<(NodeId, Fit)>> {
        let fit = |named: Named| match named.kind {
            _ if named.is_scaffolding => (named.id, Fit::Scaffolding),
            NameKind::Label | NameKind::Name => (named.id, Fit::WholeName),
            NameKind::Alias | NameKind::Synonym | NameKind::Identifier => (named.id, Fit::WholeAlias),
        };
        let named = self.named(text).await?.into_iter().filter(|named| named.id < self.head().nodes);
        let mut found: Vec<_> = named.map(fit).collect();
        let nodes: Vec<NodeId> = found.iter().map(|&(node, _)| node).collect();
        let mut places = self.places_of(0, if nodes.len() > 1 { &nodes } else { &[] }).await?.into_iter();
        let mut cards = self.cards(if only_classes { &nodes } else { &[] }).await?.into_iter();
        let mut ranked: Vec<_> = found.drain(..).map(|hit| (places.next(), hit)).collect();
        ranked.retain(|_| cards.next().is_none_or(|card| card.has(Card::CLASS)));
        sort::by_key(&mut ranked, |&(place, _)| place);
        Ok(ranked.into_iter().map(|(_, hit)| hit).collect())
    }

    async fn by_words(&self, text: &str, limit: usize, only_classes: bool) -> Result<Hits> {
        let folded = names::fold(text);
        let mut words: Vec<&str> = names::words(&folded).collect();
        sort::by_key(&mut words, |&word| (Reverse(word.len()), word));
        words.dedup();
        let (mut hits, mut blocks_left) = (Hits { nodes: Vec::new(), complete: true }, MOST_BLOCKS);
        let mut checks_left = if self.head().nodes <= SMALL_GRAPH { usize::MAX } else { MOST_CHECKED };
        for tier in (0..=Key::tier(self.head().nodes)).chain([SCAFFOLDING_TIER]) {
            if hits.nodes.len() >= limit {
                break;
            }
            let candidates = self.candidates(tier, &words, &mut blocks_left).await?;
            let (unchecked, is_checked) =
                ((!candidates.are_certain).then_some(text), only_classes || !candidates.are_certain);
            let (mut places, mut at_least) = (&candidates.places[..], FIRST_CHECKED);
            while hits.nodes.len() < limit && !places.is_empty() && (checks_left > 0 || !is_checked) {
                let wanted = limit - hits.nodes.len();
                let size = if is_checked { wanted.max(at_least).min(checks_left) } else { wanted };
                let batch = places.split_off(..size.min(places.len())).unwrap_or_default();
                let mut nodes: Vec<NodeId> = self.ranked_at(0, batch).await?.iter().map(|ranked| ranked.node).collect();
                if is_checked {
                    (checks_left, at_least) = (checks_left - nodes.len(), (2 * at_least).min(MOST_CHECKED));
                    nodes = self.checked(nodes, unchecked, only_classes).await?;
                }
                let fit = if tier == SCAFFOLDING_TIER { Fit::Scaffolding } else { Fit::Words };
                hits.nodes.extend(nodes.into_iter().map(|node| (node, fit)));
            }
            hits.complete &= candidates.are_all && places.is_empty();
        }
        Ok(hits)
    }

    /// Those of `nodes` that are classes, if only those count, and whose names have the words of `text`, if any.
    async fn checked(&self, nodes: Vec<NodeId>, text: Option<&str>, only_classes: bool) -> Result<Vec<NodeId>> {
        let cards = self.cards(&nodes).await?;
        let mut kept: Vec<(NodeId, &Card)> = nodes.into_iter().zip(&cards).collect();
        kept.retain(|(_, card)| !only_classes || card.has(Card::CLASS));
        if let Some(text) = text {
            let shown = |card: &Card| [card.shown_name(), card.term().unwrap_or_default()];
            let unsure: Vec<_> =
                kept.iter().copied().filter(|(_, card)| !names::has_words(&shown(card), text)).collect();
            let mut unsure = unsure.iter().zip(self.other_names(&unsure).await?).peekable();
            kept.retain(|&(node, card)| {
                unsure.next_if(|((other, _), _)| *other == node).is_none_or(|(_, others)| {
                    let others = others.iter().filter(|(_, kind)| *kind != NameKind::Identifier);
                    names::has_words(others.map(|(name, _)| name).chain(&shown(card)), text)
                })
            });
        }
        Ok(kept.into_iter().map(|(node, _)| node).collect())
    }
}
