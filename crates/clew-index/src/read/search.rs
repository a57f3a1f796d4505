//! Finding things by their names.

use futures::future::{try_join, try_join_all};

use super::Index;
use crate::format::{Card, Key, Span, Table, WORD_BYTES, WordBlock};
use crate::{CardId, NodeId, Result, names, sort};

/// A word that fills more blocks of a tier than this is checked against the candidates' names instead of being read.
const COMMON_WORD_BLOCKS: usize = 8;
/// Bounds the candidates whose names are read, so that a search always answers soon.
const MOST_CHECKED: usize = 2048;
/// Things that share one label are told apart by their importance, up to this many.
const MOST_NAMESAKES: usize = 256;

impl Index {
    /// Up to `limit` nodes that have, for each word of `text`, a word that starts with it in one of their names.
    /// Case and accents are ignored. Nodes whose whole label is `text` come first, then the rest by PageRank.
    pub async fn search(&self, text: &str, limit: usize) -> Result<Vec<NodeId>> {
        let (namesakes, mut found) = try_join(self.labelled(text), self.by_words(text, limit)).await?;
        let mut best: Vec<NodeId> =
            namesakes.into_iter().filter(|&(id, own)| own && id < self.head().nodes).map(|(id, _)| id).collect();
        if best.len() > 1 {
            let mut ranked: Vec<_> = self.places_of(0, &best).await?.into_iter().zip(best).collect();
            sort::by_key(&mut ranked, |&(place, _)| place);
            best = ranked.into_iter().map(|(_, node)| node).collect();
        }
        found.retain(|node| !best.contains(node));
        best.extend(found);
        best.truncate(limit);
        Ok(best)
    }

    /// The nodes and properties that have `text` as a whole name, whatever its case and accents, best connected
    /// first. Each comes with whether that is a label, and not just an alias.
    pub async fn labelled(&self, text: &str) -> Result<Vec<(CardId, bool)>> {
        let mut candidates = self.maybe_labelled(text).await?;
        // Properties come after all nodes, and must not be crowded out by them.
        let nodes = candidates.partition_point(|&id| id < self.head().nodes);
        candidates.drain(nodes.min(MOST_NAMESAKES)..nodes);
        let folded = names::fold(text);
        let is_wanted = |name: &str| names::fold(name).trim() == folded.trim();
        let (mut found, mut unsure) = (Vec::new(), Vec::new());
        for (&id, card) in candidates.iter().zip(self.cards(&candidates).await?) {
            // A property's other labels are those of another node, so its hash has to be trusted.
            if is_wanted(&card.shown_name()) || id >= self.head().nodes {
                found.push((id, true));
            } else {
                unsure.push(id);
            }
        }
        for (node, names) in unsure.iter().zip(self.names_of(&unsure).await?) {
            let matching = names.into_iter().filter(|(name, _)| is_wanted(name));
            found.extend(matching.map(|(_, is_label)| (*node, is_label)).max());
        }
        sort::by_key(&mut found, |&(id, _)| id);
        Ok(found)
    }

    async fn by_words(&self, text: &str, limit: usize) -> Result<Vec<NodeId>> {
        let folded = names::fold(text);
        let words: Vec<&str> = names::words(&folded).take(16).collect();
        let (mut found, mut checks_left) = (Vec::new(), MOST_CHECKED);
        for tier in 0..=Key::tier(self.head().nodes) {
            if found.len() >= limit || words.is_empty() {
                break;
            }
            let (places, mut certain) = self.candidates(tier, &words).await?;
            certain &= words.iter().all(|word| word.len() <= WORD_BYTES);
            let mut places = &places[..];
            while found.len() < limit && !places.is_empty() && checks_left > 0 {
                let batch = if certain { limit - found.len() } else { 64 };
                let (batch, rest) = places.split_at(batch.min(places.len()));
                places = rest;
                let nodes: Vec<NodeId> = self.ranked_at(0, batch).await?.iter().map(|ranked| ranked.node).collect();
                if certain {
                    found.extend(nodes);
                    continue;
                }
                checks_left = checks_left.saturating_sub(nodes.len());
                let names = self.names_of(&nodes).await?;
                found.extend(
                    nodes
                        .into_iter()
                        .zip(names)
                        .filter(|(_, names)| names::has_words(names.iter().map(|name| &name.0), text))
                        .map(|x| x.0),
                );
            }
        }
        found.truncate(limit);
        Ok(found)
    }

    /// The places in one tier that may match, best first, and whether every word was read.
    async fn candidates(&self, tier: u8, words: &[&str]) -> Result<(Vec<u32>, bool)> {
        let locate = async |word: &&str| {
            let span = Span::word_prefix(tier, word);
            self.store.entries(Table::Words, &[span]).await.map(|entries| (span, entries))
        };
        let mut located = try_join_all(words.iter().map(locate)).await?;
        sort::by_key(&mut located, |(_, entries)| entries.len());
        let read = located.iter().filter(|(_, entries)| entries.len() <= COMMON_WORD_BLOCKS).count().max(1);
        let mut lists = try_join_all(located[..read].iter().map(async |(span, entries)| {
            let blocks = self.store.fetch::<WordBlock>(Table::Words, entries).await?;
            let mut places: Vec<u32> = blocks.iter().flat_map(|block| block.places(*span)).collect();
            places.sort_unstable();
            places.dedup();
            Result::<_>::Ok(places)
        }))
        .await?;
        let mut places = lists.swap_remove(0);
        places.retain(|place| lists.iter().all(|list| list.binary_search(place).is_ok()));
        Ok((places, read == words.len()))
    }

    /// All the names of each node, and whether each is a label.
    async fn names_of(&self, nodes: &[NodeId]) -> Result<Vec<Vec<(String, bool)>>> {
        let roles = &self.head().roles;
        let properties = || roles.label.iter().map(|&p| (p, true)).chain(roles.alias.iter().map(|&p| (p, false)));
        let pairs = properties().flat_map(|(property, _)| nodes.iter().map(move |&node| (property, node)));
        let (cards, literals) = try_join(self.cards(nodes), self.literals(pairs)).await?;
        let names = |(&node, card): (&NodeId, Card)| {
            let mut names = vec![(card.shown_name(), true)];
            names.extend(card.term().map(|term| (term, true)));
            for (property, is_label) in properties() {
                names.extend(literals.of(property, node).map(|name| (name.lexical.to_owned(), is_label)));
            }
            names
        };
        Ok(nodes.iter().zip(cards).map(names).collect())
    }
}
