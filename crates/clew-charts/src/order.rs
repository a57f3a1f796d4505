//! The order of a table of members, and each member's position in it.

use std::cmp::{Ordering, Reverse};

use clew_index::values::Scalar;
use clew_index::{Direction, Index, List, Literal, NodeId, PropertyId, Result, names};
use clew_task::Pace;
use futures::TryStreamExt;

/// Text is sorted by this many of its first characters.
const SORTED_CHARACTERS: usize = 40;
/// The labels of this many linked nodes are read together, in the order of their blocks.
const LINKS_AT_ONCE: usize = 1 << 18;
const CARDS_AT_ONCE: usize = 4096;

#[derive(Clone, Debug, Default)]
pub struct Order {
    /// By each node's value for a property, or else by its own label. Nodes without a value come last.
    pub by: Option<PropertyId>,
    pub descending: bool,
    /// The languages of labels; see [`Index::translate`].
    pub languages: Vec<u32>,
}

/// What a node is sorted by, lowest first. Numbers and times come before text in both directions, since among them
/// text is what is ill-typed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum SortKey {
    Scalar(Number),
    RisingText(Box<str>),
    FallingText(Reverse<Box<str>>),
    Missing,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Number(f64);

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Order {
    /// The key of each of the sorted `nodes`: that of its value which comes first.
    pub(crate) async fn keys(&self, index: &Index, nodes: &[NodeId], pace: &Pace<'_>) -> Result<Vec<SortKey>> {
        let mut keys = vec![SortKey::Missing; nodes.len()];
        let Some(property) = self.by else {
            let mut own = nodes.iter().zip(0..).map(|(&node, at)| pack(node, at)).collect();
            self.offer_labels(index, &mut own, &mut keys, pace).await?;
            return Ok(keys);
        };

        let holders = index.intersect(List::Holders(Direction::Out, property), nodes).await?;
        let mut batches = index.scan_column(property, Some(&holders));
        while let Some(literals) = batches.try_next().await? {
            for (node, value) in literals.column(property) {
                nodes.binary_search(&node).into_iter().for_each(|at| offer(&mut keys[at], self.value_key(value)));
            }
            pace.yield_now().await;
        }

        let has_links = index.property_stats(&[property]).await?[0].links > 0;
        let mut batches = index.scan_links_of(Direction::Out, if has_links { &holders } else { &[] }, Some(property));
        let mut linked = Vec::new();
        while let Some(links) = batches.try_next().await? {
            for &node in links.among(&holders) {
                let at = nodes.partition_point(|&other| other < node);
                linked.extend(links.by(node, property).flatten().map(|&object| pack(object, at)));
            }
            if linked.len() >= LINKS_AT_ONCE {
                self.offer_labels(index, &mut linked, &mut keys, pace).await?;
            }
            pace.yield_now().await;
        }
        self.offer_labels(index, &mut linked, &mut keys, pace).await?;
        Ok(keys)
    }

    /// Empties `named`, in which each node is [packed](pack) with the position of the key that its label is for.
    async fn offer_labels(
        &self,
        index: &Index,
        named: &mut Vec<u64>,
        keys: &mut [SortKey],
        pace: &Pace<'_>,
    ) -> Result<()> {
        named.sort_unstable();
        for batch in named.chunks(CARDS_AT_ONCE) {
            let ids: Vec<NodeId> = batch.iter().map(|packed| (packed >> 32) as NodeId).collect();
            let mut cards = index.cards(&ids).await?;
            index.translate(&ids, &mut cards, &self.languages).await?;
            for (&packed, label) in batch.iter().zip(cards.iter().map(|card| card.shown_name())) {
                if !label.is_empty() {
                    offer(&mut keys[packed as u32 as usize], self.text_key(&label));
                }
            }
            pace.yield_now().await;
        }
        named.clear();
        Ok(())
    }

    fn value_key(&self, value: Literal) -> SortKey {
        match Scalar::of(value) {
            Some(Scalar { value, .. }) => SortKey::Scalar(Number(if self.descending { -value } else { value })),
            None => self.text_key(value.lexical),
        }
    }

    fn text_key(&self, text: &str) -> SortKey {
        let folded = names::fold(text.trim_start_matches(|c: char| !c.is_alphanumeric()));
        let start = folded.chars().take(SORTED_CHARACTERS).collect::<String>().into();
        if self.descending { SortKey::FallingText(Reverse(start)) } else { SortKey::RisingText(start) }
    }
}

fn pack(node: NodeId, position: usize) -> u64 {
    u64::from(node) << 32 | position as u64
}

fn offer(best: &mut SortKey, key: SortKey) {
    if key < *best {
        *best = key;
    }
}
