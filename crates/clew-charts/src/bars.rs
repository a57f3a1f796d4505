//! From counted nodes to bars.

use clew_index::{Index, List, NodeId, Result, SetColumn, Sets, sort};
use clew_task::Pace;
use futures::TryStreamExt;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::hierarchy::Ancestry;
use crate::{Categories, Chart, Count};

const LOW_CATEGORIES: usize = 1 << 14;

/// Which members of a node's set get a bar.
pub(crate) struct Wanted {
    column: SetColumn,
    only: Option<FxHashSet<u32>>,
    /// Whether a set holds direct classes, and stands for those above them too.
    is_inherited: bool,
}

/// Appends the bars of a node that was loaded, in rising order.
pub(crate) type BarsOf<'a> = Box<dyn FnMut(NodeId, &mut Vec<u32>) + 'a>;

impl Wanted {
    pub(crate) async fn new(index: &Index, categories: Categories) -> Result<Self> {
        let (column, list) = match categories {
            Categories::Subclasses(class) => {
                (SetColumn::Classes, Some(class.map_or(List::TopClasses, List::Subclasses)))
            }
            Categories::Classes => (SetColumn::Classes, None),
            Categories::Properties(direction) => (SetColumn::Properties(direction), None),
        };
        let only = match list {
            Some(list) => Some(index.list(list).await?.into_iter().collect()),
            None => None,
        };
        Ok(Self { column, only, is_inherited: categories.are_inherited(index) })
    }

    /// Loads what it takes to tell the bars of each of the sorted `nodes`.
    pub(crate) async fn load<'a>(&'a self, index: &'a Index, nodes: &[NodeId], pace: &Pace<'_>) -> Result<BarsOf<'a>> {
        let sets = index.sets(self.column, nodes).await?;
        if !self.is_inherited {
            return Ok(Box::new(move |node, bars| bars.extend(sets.of(node).iter().filter(|&&bar| self.has(bar)))));
        }
        let own: Vec<&[NodeId]> = nodes.iter().map(|&node| sets.of(node)).collect();
        let (ancestry, nodes) = (Ancestry::load(index, &own, pace).await?, nodes.to_vec());
        let position = move |node: NodeId| nodes.partition_point(|&other| other < node);
        Ok(if let Some(only) = &self.only {
            let found = ancestry.among(only, pace).await;
            Box::new(move |node, bars| bars.extend(&found[position(node)]))
        } else {
            let mut closure = ancestry.into_closure();
            Box::new(move |node, bars| bars.extend(closure(position(node))))
        })
    }

    fn has(&self, category: u32) -> bool {
        self.only.as_ref().is_none_or(|only| only.contains(&category))
    }

    /// Whether no node could have a bar.
    fn is_empty(&self) -> bool {
        self.only.as_ref().is_some_and(FxHashSet::is_empty)
    }
}

/// Exact counts. Each node must be added once.
#[derive(Default)]
pub(crate) struct Counts {
    /// Properties and well-used classes have low numbers, so most counting needs no hashing.
    low: Vec<u32>,
    high: FxHashMap<u32, u32>,
    /// In place of those two, the nodes that have each set of direct classes.
    by_set: FxHashMap<Vec<NodeId>, u64>,
    total: u64,
}

impl Counts {
    pub(crate) async fn add(
        &mut self,
        index: &Index,
        wanted: &Wanted,
        nodes: &[NodeId],
        pace: &Pace<'_>,
    ) -> Result<()> {
        self.total += nodes.len() as u64;
        let mut batches = index.scan_sets(wanted.column, if wanted.is_empty() { &[] } else { nodes });
        while let Some(sets) = batches.try_next().await? {
            if wanted.is_inherited {
                sets.tally(nodes, |set, holders| *self.by_set.entry(set.to_vec()).or_default() += u64::from(holders));
            } else {
                self.tally(&sets, nodes);
            }
            pace.yield_now().await;
        }
        Ok(())
    }

    #[inline(never)]
    fn tally(&mut self, sets: &Sets, nodes: &[NodeId]) {
        sets.tally(nodes, |set, holders| {
            let (low, high) = set.split_at(set.partition_point(|&category| (category as usize) < LOW_CATEGORIES));
            if let Some(&last) = low.last().filter(|&&last| last as usize >= self.low.len()) {
                self.low.resize(last as usize + 1, 0);
            }
            low.iter().for_each(|&category| self.low[category as usize] += holders);
            high.iter().for_each(|&category| *self.high.entry(category).or_default() += holders);
        });
    }

    pub(crate) async fn into_chart(self, index: &Index, wanted: &Wanted, pace: &Pace<'_>) -> Result<Chart> {
        if !wanted.is_inherited {
            return Ok(self.into_plain_chart(wanted));
        }
        let sets: Vec<&[NodeId]> = self.by_set.keys().map(Vec::as_slice).collect();
        let ancestry = Ancestry::load(index, &sets, pace).await?;
        Ok(exact_chart(ancestry.members(self.by_set.values().copied(), wanted.only.as_ref(), pace).await, self.total))
    }

    #[inline(never)]
    fn into_plain_chart(self, wanted: &Wanted) -> Chart {
        let counts = (0..).zip(self.low).filter(|&(_, count)| count > 0).chain(self.high);
        let bars = counts.filter(|&(category, _)| wanted.has(category));
        exact_chart(bars.map(|(category, count)| (category, count.into())), self.total)
    }
}

pub(crate) fn exact_chart(counts: impl IntoIterator<Item = (u32, u64)>, total: u64) -> Chart {
    let exactly = |count: u64| Count { value: count as f64, error: 0.0 };
    let bars = largest_first(counts.into_iter().map(|(category, count)| (category, exactly(count))).collect());
    Chart { exact: true, bars, total: exactly(total), walks: 0 }
}

pub(crate) fn largest_first(mut bars: Vec<(u32, Count)>) -> Vec<(u32, Count)> {
    sort::by(&mut bars, |a, b| b.1.value.total_cmp(&a.1.value).then(a.0.cmp(&b.0)));
    bars
}
