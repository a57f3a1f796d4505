//! Any property as a hierarchy, in which a link leads up. It may have cycles, and a node several parents.
//!
//! Each function reads only the part that it is about, and holds that part's links: 8 bytes each, and about 40 a node.

use clew_index::dag::{Dag, Heap, Totals};
use clew_index::vocabulary::EVERYTHING;
use clew_index::{Direction, Index, List, NodeId, PropertyId, Result};
use clew_task::Pace;
use futures::future::{try_join, try_join_all};
use rustc_hash::FxHashSet;

use crate::terms::links;

const BATCH: usize = 1 << 15;

/// The nodes that reach `top` by one or more links, in rising order. Blank nodes count.
pub async fn under(index: &Index, property: PropertyId, top: NodeId, pace: &Pace<'_>) -> Result<Vec<NodeId>> {
    let reached = Hierarchy { index, property, pace }.follow(Direction::In, vec![top], true).await?;
    Ok(distinct(reached.into_iter().map(|[_, below]| below)))
}

/// The links of one property between IRIs.
#[derive(Clone, Copy)]
pub struct Hierarchy<'a, 'p> {
    pub index: &'a Index,
    pub property: PropertyId,
    pub pace: &'a Pace<'p>,
}

impl Hierarchy<'_, '_> {
    /// Pairs of a node and a parent, from `node` upward, the nearest first.
    pub async fn lineage(self, node: NodeId) -> Result<Vec<[NodeId; 2]>> {
        self.follow(Direction::Out, vec![node], false).await
    }

    /// The other nodes that link to `parent`, or else the tops, each with the number of other nodes that reach it.
    pub async fn level(self, parent: Option<NodeId>) -> Result<Vec<(NodeId, u64)>> {
        if let Some(level) = self.stored_level(parent).await? {
            return Ok(level);
        }
        let list = parent.map_or(List::Holders(Direction::In, self.property), |parent| {
            List::Neighbours(Direction::In, parent, self.property)
        });
        let mut items = self.named(self.index.list(list).await?).await?;
        items.retain(|&item| Some(item) != parent);
        let below = self.follow(Direction::In, items.clone(), false).await?;

        let nodes = distinct(items.iter().chain(below.as_flattened()).copied());
        let vertex = |node: NodeId| nodes.partition_point(|&other| other < node) as u32;
        let edges: Vec<[u32; 2]> = below.iter().map(|&[above, below]| [vertex(below), vertex(above)]).collect();
        let Ok(dag) = Dag::new(nodes.len() as u32, edges.iter().copied(), &Heap);
        if parent.is_none() {
            let parents: FxHashSet<NodeId> = below.iter().map(|link| link[0]).collect();
            items.retain(|&item| parents.contains(&item) && dag.is_top(vertex(item)));
        }
        let wanted: Vec<u32> = items.iter().map(|&item| vertex(item)).collect();
        let Ok(mut totals) = Totals::new(&dag, nodes.iter().map(|_| 1), Some(&wanted), &Heap);
        while totals.step() {
            self.pace.yield_now().await;
        }
        Ok(items.into_iter().zip(wanted).map(|(item, vertex)| (item, totals.of(vertex) - 1)).collect())
    }

    /// The builder counts what is below each class, which serves where the property is the whole class hierarchy.
    async fn stored_level(self, parent: Option<NodeId>) -> Result<Option<Vec<(NodeId, u64)>>> {
        let Self { index, property, .. } = self;
        if index.head().roles.subclass != [property] {
            return Ok(None);
        }
        // `owl:Thing` is no class, but it is a node of the tree like any other.
        let is_of_classes = async {
            if let Some(parent) = parent {
                return Ok(index.class_stats(&[parent]).await?[0].is_some());
            }
            let everything = try_join_all(EVERYTHING.map(|iri| index.node(iri))).await?;
            Ok(index
                .intersect(List::Holders(Direction::In, property), &distinct(everything.into_iter().flatten()))
                .await?
                .is_empty())
        };
        let (is_of_classes, mut items) =
            try_join(is_of_classes, index.list(parent.map_or(List::TopClasses, List::Subclasses))).await?;
        if !is_of_classes {
            return Ok(None);
        }
        items.retain(|&item| Some(item) != parent);
        let counts =
            items.iter().zip(index.class_stats(&items).await?).map(|(&item, stats)| Some((item, stats?.descendants?)));
        let Some(mut level): Option<Vec<_>> = counts.collect() else { return Ok(None) };
        if parent.is_none() {
            // A class with nothing below it is a top only if it is its own parent.
            let bare = distinct(level.iter().filter(|item| item.1 == 0).map(|item| item.0));
            let objects = index.intersect(List::Holders(Direction::In, property), &bare).await?;
            let above = links(index, Direction::Out, &objects, property).await?;
            level.retain(|&(item, below)| below > 0 || above.contains(&[item, item]));
        }
        Ok(Some(level))
    }

    /// Pairs of a node and a neighbour, for all that is reached from the sorted `frontier`, a round at a time.
    async fn follow(self, way: Direction, mut frontier: Vec<NodeId>, with_blanks: bool) -> Result<Vec<[NodeId; 2]>> {
        let (mut seen, mut found): (FxHashSet<NodeId>, _) = (frontier.iter().copied().collect(), Vec::new());
        let mut blanks = Vec::new();
        while !frontier.is_empty() {
            let known = found.len();
            for batch in frontier.chunks(BATCH) {
                found.extend(links(self.index, way, batch, self.property).await?);
                self.pace.yield_now().await;
            }
            frontier = distinct(found[known..].iter().map(|link| link[1]).filter(|&node| seen.insert(node)));
            if !with_blanks {
                let named = self.named(frontier.clone()).await?;
                blanks.extend(frontier.into_iter().filter(|node| named.binary_search(node).is_err()));
                frontier = named;
            }
        }
        blanks.sort_unstable();
        found.retain(|link| blanks.binary_search(&link[1]).is_err());
        Ok(found)
    }

    async fn named(self, nodes: Vec<NodeId>) -> Result<Vec<NodeId>> {
        let mut named = Vec::with_capacity(nodes.len());
        for batch in nodes.chunks(BATCH / 8) {
            let cards = self.index.cards(batch).await?;
            named.extend(batch.iter().zip(cards).filter(|(_, card)| !card.is_blank()).map(|(&node, _)| node));
            self.pace.yield_now().await;
        }
        Ok(named)
    }
}

fn distinct(nodes: impl Iterator<Item = NodeId>) -> Vec<NodeId> {
    let mut nodes: Vec<NodeId> = nodes.collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}
