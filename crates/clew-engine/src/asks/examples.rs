//! Works out questions that have good answers in this graph, so that no view opens empty.

use clew_index::{Card, Direction, NodeId, Result};
use clew_wire::Examples;
use futures::future::{try_join, try_join_all};

use crate::context::Context;

/// Entities up to this degree are well known, yet their paths are few enough to read.
const DEGREE: u64 = 150;
/// How many of them are looked at.
const POOL: usize = 512;
const EXAMPLES: usize = 3;
/// How many of an entity's neighbours are looked through for a second entity.
const BRIDGES: usize = 12;

pub(super) async fn answer(context: &Context<'_>) -> Result<Examples> {
    let degrees = context.index.degrees().await?;
    let linked = degrees.count_above(0);
    let first = Some(degrees.count_above(DEGREE)).filter(|&first| first < linked).unwrap_or(0);
    let pool: Vec<NodeId> = (first..linked).take(POOL).collect();
    let mut pool: Vec<(NodeId, Card)> = pool.iter().copied().zip(context.index.cards(&pool).await?).collect();
    pool.retain(|(_, card)| !card.is_blank());
    if pool.iter().filter(|(_, card)| !card.has(Card::SCHEMA)).count() * 4 >= pool.len() {
        pool.retain(|(_, card)| !card.has(Card::SCHEMA));
    }

    // The best connected of each class, the graph's main classes first.
    let main_classes = &context.head().highlights.classes;
    let prominence =
        |card: &Card| main_classes.iter().position(|main| Some(main.0) == card.class).unwrap_or(usize::MAX);
    pool.sort_by_key(|(_, card)| (prominence(card), card.class.is_none(), card.class));
    pool.dedup_by_key(|(_, card)| card.class);
    let pairs =
        pool.iter().take(EXAMPLES).map(async |(node, card)| match partner(context, *node, card, first).await? {
            Some(partner) => context.things(&[*node, partner]).await.map(Some),
            None => Ok(None),
        });
    Ok(Examples { related: try_join_all(pairs).await?.into_iter().flatten().collect() })
}

/// A node like `node` that is two links away, or failing that, any node near it.
async fn partner(context: &Context<'_>, node: NodeId, card: &Card, first: NodeId) -> Result<Option<NodeId>> {
    let near = neighbours(context, &[node]).await?;
    let bridges: Vec<NodeId> = near.iter().copied().filter(|&other| other >= first).take(BRIDGES).collect();
    let far = neighbours(context, &bridges).await?;
    let far = far.into_iter().filter(|other| *other >= first && near.binary_search(other).is_err());
    let candidates: Vec<NodeId> =
        far.take(64).chain(near.iter().copied().take(16)).filter(|&other| other != node).collect();
    let cards = context.index.cards(&candidates).await?;
    let unlikeness = |other: &Card| (other.has(Card::SCHEMA) != card.has(Card::SCHEMA), other.class != card.class);
    let named = candidates.into_iter().zip(cards).filter(|(_, other)| !other.is_blank());
    Ok(named.min_by_key(|(_, other)| unlikeness(other)).map(|(other, _)| other))
}

async fn neighbours(context: &Context<'_>, nodes: &[NodeId]) -> Result<Vec<NodeId>> {
    let (out, into) =
        try_join(context.index.links(Direction::Out, nodes), context.index.links(Direction::In, nodes)).await?;
    let lists = nodes.iter().flat_map(|&node| out.of(node).chain(into.of(node)));
    let mut neighbours: Vec<NodeId> = lists.flat_map(|(_, others)| others).copied().collect();
    neighbours.sort_unstable();
    neighbours.dedup();
    Ok(neighbours)
}
