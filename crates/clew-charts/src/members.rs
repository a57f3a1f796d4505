//! A page of the nodes of a focus.

use std::cmp::Ordering;
use std::ops::Range;

use clew_index::values::Scalar;
use clew_index::{Direction, Index, List, NodeId, PropertyId, Result, names, sort};
use clew_task::Pace;
use futures::TryStreamExt;
use rustc_hash::FxHashMap;

use crate::auto::whole_class;
use crate::{Chain, Filter, focus};

/// Text is sorted by this many of its first characters.
const SORTED_CHARACTERS: usize = 40;

#[derive(Clone, Debug, Default)]
pub struct Order {
    /// By each node's value for a property, or else by its own label. Nodes without a value come last.
    pub by: Option<PropertyId>,
    pub descending: bool,
    /// The languages of labels; see [`Index::translate`].
    pub languages: Vec<u32>,
}

pub struct Page {
    pub nodes: Vec<NodeId>,
    pub total: u64,
}

enum Key {
    Scalar(f64),
    Text(String),
}

impl Key {
    fn text(text: &str) -> Self {
        Self::Text(
            names::fold(text.trim_start_matches(|c: char| !c.is_alphanumeric()))
                .chars()
                .take(SORTED_CHARACTERS)
                .collect(),
        )
    }
}

impl Order {
    /// Numbers and times come before text in both directions, since among them text is what is ill-typed.
    fn compare(&self, a: &Key, b: &Key) -> Ordering {
        let rising = match (a, b) {
            (Key::Scalar(a), Key::Scalar(b)) => a.total_cmp(b),
            (Key::Text(a), Key::Text(b)) => a.cmp(b),
            (Key::Scalar(_), Key::Text(_)) => return Ordering::Less,
            (Key::Text(_), Key::Scalar(_)) => return Ordering::Greater,
        };
        if self.descending { rising.reverse() } else { rising }
    }
}

/// The nodes at `rows`. With no order, the best connected come first, and a class is read only as far as the page.
pub async fn members(
    index: &Index,
    chain: &Chain,
    order: Option<&Order>,
    rows: Range<u64>,
    pace: &Pace<'_>,
) -> Result<Page> {
    let is_one_list = matches!(&chain.levels[..], [filters] if matches!(filters[..], [Filter::In(_)]));
    if order.is_none() && (is_one_list || whole_class(index, chain).await?.is_some()) {
        let source = chain.source(index, 0).await?;
        return Ok(Page { nodes: source.read(rows.start..rows.end.min(source.length)).await?, total: source.length });
    }
    let mut nodes = focus(index, chain, pace).await?;
    if let Some(order) = order {
        let keys = keys(index, &nodes, order, pace).await?;
        let mut keyed: Vec<(Option<&Key>, NodeId)> = nodes.iter().map(|&node| (keys.get(&node), node)).collect();
        sort::by(&mut keyed, |a, b| {
            a.0.zip(b.0).map_or(b.0.is_some().cmp(&a.0.is_some()), |(a, b)| order.compare(a, b))
        });
        nodes = keyed.into_iter().map(|(_, node)| node).collect();
    }
    let total = nodes.len() as u64;
    Ok(Page { nodes: nodes[rows.start.min(total) as usize..rows.end.min(total) as usize].to_vec(), total })
}

/// Each node's value that comes first in the order.
async fn keys(index: &Index, nodes: &[NodeId], order: &Order, pace: &Pace<'_>) -> Result<FxHashMap<NodeId, Key>> {
    let mut keys = FxHashMap::default();
    let mut offer = |node: NodeId, key: Key| {
        if keys.get(&node).is_none_or(|known| order.compare(&key, known).is_lt()) {
            keys.insert(node, key);
        }
    };
    // Each node with a node whose label is its value.
    let mut named: Vec<(NodeId, NodeId)> = Vec::new();
    match order.by {
        None => named.extend(nodes.iter().map(|&node| (node, node))),
        Some(property) => {
            let holders = index.intersect(List::Holders(Direction::Out, property), nodes).await?;
            let mut batches = index.scan_column(property, Some(&holders));
            while let Some(literals) = batches.try_next().await? {
                for (node, value) in literals.column(property).filter(|(node, _)| holders.binary_search(node).is_ok()) {
                    offer(
                        node,
                        Scalar::of(value).map_or_else(|| Key::text(value.lexical), |scalar| Key::Scalar(scalar.value)),
                    );
                }
                pace.yield_now().await;
            }
            let has_links = index.property_stats(&[property]).await?[0].links > 0;
            let mut batches =
                index.scan_links_of(Direction::Out, if has_links { &holders } else { &[] }, Some(property));
            while let Some(links) = batches.try_next().await? {
                let objects = |&node: &NodeId| links.by(node, property).flatten().map(move |&object| (node, object));
                named.extend(links.among(&holders).iter().flat_map(objects));
                pace.yield_now().await;
            }
        }
    }
    sort::by_key(&mut named, |&(_, other)| other);
    for batch in named.chunks(4096) {
        let ids: Vec<NodeId> = batch.iter().map(|&(_, other)| other).collect();
        let mut cards = index.cards(&ids).await?;
        index.translate(&ids, &mut cards, &order.languages).await?;
        for (&(node, _), card) in batch.iter().zip(cards).filter(|(_, card)| !card.shown_name().is_empty()) {
            offer(node, Key::text(&card.shown_name()));
        }
        pace.yield_now().await;
    }
    Ok(keys)
}
