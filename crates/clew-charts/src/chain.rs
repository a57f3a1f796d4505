//! A focus as a join: levels of filters, with a hop from each level to the next.

use clew_index::{Direction, Index, List, NodeId, Outline, PropertyId, Result};
use futures::future::try_join_all;

use crate::Filter;

/// From nodes to the other ends of their links by one property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hop {
    pub direction: Direction,
    pub property: PropertyId,
}

/// It starts as all nodes.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain {
    /// One more than there are hops.
    pub(crate) levels: Vec<Vec<Filter>>,
    pub(crate) hops: Vec<Hop>,
}

impl Default for Chain {
    fn default() -> Self {
        Self { levels: vec![Vec::new()], hops: Vec::new() }
    }
}

impl Chain {
    /// Keeps the nodes that pass `filter`.
    pub fn keep(&mut self, filter: Filter) {
        self.levels[self.hops.len()].push(filter);
    }

    /// Moves on to the nodes at the other end of `hop`.
    pub fn cross(&mut self, hop: Hop) {
        // Only nodes that have such a link can cross it, so that need not be checked first.
        self.levels[self.hops.len()].retain(|filter| *filter != Filter::In(List::Holders(hop.direction, hop.property)));
        self.hops.push(hop);
        self.levels.push(Vec::new());
    }

    /// Each level's filters, with the hop that leaves it.
    pub fn levels(&self) -> impl Iterator<Item = (&[Filter], Option<Hop>)> {
        self.levels.iter().enumerate().map(|(at, filters)| (&filters[..], self.hops.get(at).copied()))
    }

    pub(crate) fn last_level(&self) -> usize {
        self.hops.len()
    }

    /// The shortest stored list that holds every node of a level.
    pub(crate) async fn source<'a>(&self, index: &'a Index, level: usize) -> Result<Source<'a>> {
        let leaving = self.hops.get(level).map(|hop| List::Holders(hop.direction, hop.property));
        let arriving = self.hops[..level].last().map(|hop| List::Holders(hop.direction.reversed(), hop.property));
        let lists = self.levels[level].iter().filter_map(Filter::superset).chain(leaving).chain(arriving);
        let outlines =
            try_join_all(lists.map(async |list| index.outline(list).await.map(|outline| (list, outline)))).await?;
        let sources = outlines.into_iter().map(|(list, outline)| {
            let positions = outline.positions(list);
            Source {
                length: positions.end.saturating_sub(positions.start),
                first: positions.start,
                list: Some((list, outline)),
            }
        });
        let all = Source { length: index.head().nodes.into(), first: 0, list: None };
        Ok(sources.min_by_key(|source| source.length).filter(|source| source.length <= all.length).unwrap_or(all))
    }

    /// For each hop, how many links a node has on average if it has any: going forward, and going back.
    pub(crate) async fn fanouts(&self, index: &Index) -> Result<Vec<[f64; 2]>> {
        let stats = index.property_stats(&self.hops.iter().map(|hop| hop.property).collect::<Vec<_>>()).await?;
        let fanouts = self.hops.iter().zip(stats).map(|(hop, stats)| {
            [hop.direction, hop.direction.reversed()].map(|way| stats.links as f64 / stats.holders(way).max(1) as f64)
        });
        Ok(fanouts.collect())
    }
}

/// Where a level's nodes are drawn from: a stored list, or all nodes.
pub(crate) struct Source<'a> {
    pub length: u64,
    first: u64,
    list: Option<(List, Outline<'a>)>,
}

impl Source<'_> {
    pub(crate) fn list(&self) -> Option<List> {
        self.list.as_ref().map(|(list, _)| *list)
    }

    /// The nodes at `positions`, counted from 0.
    pub(crate) async fn read(&self, positions: impl Iterator<Item = u64>) -> Result<Vec<NodeId>> {
        match &self.list {
            Some((_, outline)) => {
                outline.read(&positions.map(|position| self.first + position).collect::<Vec<_>>()).await
            }
            None => Ok(positions.map(|position| position as NodeId).collect()),
        }
    }
}
