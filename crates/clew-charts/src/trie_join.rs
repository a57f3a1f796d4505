//! Cached Trie Join.
//!
//! The variables are ordered from the counted node back to the start of the chain, so the join asks of each node
//! only whether the rest can be matched. It tries a node's neighbours in order and backtracks until one works, and
//! remembers each suffix's result. Thousands of such searches advance together, so that they share round trips.

use std::ops::Range;

use clew_index::{Index, List, NodeId, Outline, Result};
use clew_task::Pace;
use rustc_hash::FxHashMap;

use crate::bars::{Counts, Wanted};
use crate::filter::passing;
use crate::{Chain, Chart, ChartQuery};

/// The searches that advance together.
const BATCH: usize = 16_384;
/// The neighbours that one round of searches may try.
const MOST_TRIES: u64 = 65_536;
/// A cache is emptied when it holds more nodes than this.
const MOST_REMEMBERED: usize = 2_000_000;

pub(crate) async fn chart(index: &Index, query: &ChartQuery, pace: &Pace<'_>) -> Result<Chart> {
    let (chain, wanted) = (&query.chain, Wanted::new(index, query.categories).await?);
    let source = chain.source(index, chain.last_level()).await?;
    let (mut join, mut counts) = (TrieJoin::new(index, chain, source.list(), pace), Counts::default());
    for first in (0..source.length).step_by(BATCH) {
        let nodes = source.read((first..source.length).take(BATCH)).await?;
        counts.add(index, &wanted, &join.matching(chain.last_level(), nodes).await?, pace).await?;
    }
    counts.into_chart(index, &wanted, pace).await
}

pub(crate) struct TrieJoin<'a> {
    index: &'a Index,
    chain: &'a Chain,
    /// The list that the last level's nodes come from.
    source: Option<List>,
    pace: &'a Pace<'a>,
    /// By level: whether the suffix from a node matches, and the chance that a walk from it succeeds.
    matches: Vec<FxHashMap<NodeId, bool>>,
    chances: Vec<FxHashMap<NodeId, f64>>,
}

/// The neighbours that some nodes have one level back.
pub(crate) struct Neighbours<'a> {
    pub outline: Outline<'a>,
    /// Each node's positions in the outline.
    pub ranges: Vec<Range<u64>>,
}

impl<'a> TrieJoin<'a> {
    pub(crate) fn new(index: &'a Index, chain: &'a Chain, source: Option<List>, pace: &'a Pace<'a>) -> Self {
        let levels = chain.levels.len();
        Self {
            index,
            chain,
            source,
            pace,
            matches: vec![FxHashMap::default(); levels],
            chances: vec![FxHashMap::default(); levels],
        }
    }

    /// Those of the sorted `nodes` that pass a level's own filters.
    pub(crate) async fn passing(&self, level: usize, nodes: Vec<NodeId>) -> Result<Vec<NodeId>> {
        let source = self.source.filter(|_| level == self.chain.last_level());
        passing(self.index, &self.chain.levels[level], source, nodes, self.pace).await
    }

    pub(crate) async fn neighbours(&self, level: usize, nodes: &[NodeId]) -> Result<Neighbours<'a>> {
        let (direction, property) =
            (self.chain.hops[level - 1].direction.reversed(), self.chain.hops[level - 1].property);
        let outline = self.index.outline_links(direction, nodes, Some(property)).await?;
        let ranges = nodes.iter().map(|&node| outline.positions(List::Neighbours(direction, node, property))).collect();
        Ok(Neighbours { outline, ranges })
    }

    /// Those of the sorted `nodes` from which the join can be matched back to its start.
    pub(crate) async fn matching(&mut self, level: usize, nodes: Vec<NodeId>) -> Result<Vec<NodeId>> {
        if level == 0 {
            return self.passing(0, nodes).await;
        }
        let known = &self.matches[level];
        let mut matching: Vec<NodeId> = nodes.iter().copied().filter(|node| known.get(node) == Some(&true)).collect();
        let unknown: Vec<NodeId> = nodes.into_iter().filter(|node| !known.contains_key(node)).collect();
        let mut found = Vec::new();
        for batch in self.passing(level, unknown.clone()).await?.chunks(BATCH) {
            found.extend(Box::pin(self.backtrack(level, batch)).await?);
        }
        // The last level's nodes come only once.
        if level < self.chain.last_level() {
            let results = unknown.into_iter().map(|node| (node, false)).chain(found.iter().map(|&node| (node, true)));
            remember(&mut self.matches[level], results);
        }
        matching.extend(found);
        matching.sort_unstable();
        Ok(matching)
    }

    /// Those of `nodes` that have a matching neighbour. Each round tries more of the neighbours of those that are
    /// still in doubt, so a hub is read only until its first match.
    async fn backtrack(&mut self, level: usize, nodes: &[NodeId]) -> Result<Vec<NodeId>> {
        let Neighbours { outline, ranges } = self.neighbours(level, nodes).await?;
        let mut doubtful: Vec<(NodeId, Range<u64>)> = nodes.iter().copied().zip(ranges).collect();
        let (mut found, mut tries) = (Vec::new(), 1);
        while !doubtful.is_empty() {
            tries = (4 * tries).min(MOST_TRIES / doubtful.len() as u64).max(1);
            let positions: Vec<u64> =
                doubtful.iter().flat_map(|(_, range)| range.clone().take(tries as usize)).collect();
            let tried = outline.read(&positions).await?;
            let (matching, mut tried) = (self.matching(level - 1, distinct(&tried)).await?, &tried[..]);
            doubtful.retain_mut(|(node, range)| {
                let own = tried.split_off(..range.clone().take(tries as usize).count()).unwrap_or_default();
                let is_matched = own.iter().any(|other| matching.binary_search(other).is_ok());
                found.extend(is_matched.then_some(*node));
                range.start += own.len() as u64;
                !is_matched && !range.is_empty()
            });
            self.pace.yield_now().await;
        }
        Ok(found)
    }

    /// For each of the sorted `nodes`, the chance that a random walk from it gets back to the start of the chain.
    pub(crate) async fn chances(&mut self, level: usize, nodes: &[NodeId]) -> Result<Vec<f64>> {
        let mut chances: Vec<Option<f64>> = nodes.iter().map(|node| self.chances[level].get(node).copied()).collect();
        let unknown = nodes.iter().zip(&chances).filter(|(_, chance)| chance.is_none()).map(|(&node, _)| node);
        let passing = self.passing(level, unknown.collect()).await?;
        let found =
            if level == 0 { vec![1.0; passing.len()] } else { Box::pin(self.mean_chances(level, &passing)).await? };
        for (node, chance) in passing.iter().zip(found) {
            chances[nodes.partition_point(|other| other < node)] = Some(chance);
        }
        let chances: Vec<f64> = chances.into_iter().map(Option::unwrap_or_default).collect();
        remember(&mut self.chances[level], nodes.iter().copied().zip(chances.iter().copied()));
        Ok(chances)
    }

    async fn mean_chances(&mut self, level: usize, nodes: &[NodeId]) -> Result<Vec<f64>> {
        let Neighbours { outline, ranges } = self.neighbours(level, nodes).await?;
        let mut means = vec![0.0; nodes.len()];
        let mut links =
            ranges.iter().enumerate().flat_map(|(at, range)| range.clone().map(move |position| (at, position)));
        loop {
            let (owners, positions): (Vec<usize>, Vec<u64>) = links.by_ref().take(MOST_TRIES as usize).unzip();
            if owners.is_empty() {
                return Ok(means);
            }
            let others = outline.read(&positions).await?;
            let sorted = distinct(&others);
            let chances = self.chances(level - 1, &sorted).await?;
            for (at, other) in owners.into_iter().zip(others) {
                means[at] +=
                    chances[sorted.partition_point(|&node| node < other)] / (ranges[at].end - ranges[at].start) as f64;
            }
            self.pace.yield_now().await;
        }
    }
}

fn remember<T>(cache: &mut FxHashMap<NodeId, T>, results: impl Iterator<Item = (NodeId, T)>) {
    if cache.len() > MOST_REMEMBERED {
        cache.clear();
    }
    cache.extend(results);
}

pub(crate) fn distinct(nodes: &[NodeId]) -> Vec<NodeId> {
    let mut nodes = nodes.to_vec();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}
