//! From counted nodes to bars.

use clew_index::{Index, List, NodeId, Result, SetColumn, Sets, sort};
use clew_task::Pace;
use futures::TryStreamExt;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Categories, Chart, Count};

const LOW_CATEGORIES: usize = 1 << 14;

/// Which members of a node's set get a bar.
pub(crate) struct Wanted {
    pub column: SetColumn,
    only: Option<FxHashSet<u32>>,
}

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
        Ok(Self { column, only })
    }

    pub(crate) fn of<'a>(&'a self, set: &'a [u32]) -> impl Iterator<Item = u32> + Clone {
        set.iter().copied().filter(|&category| self.has(category))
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
            self.tally(&sets, nodes);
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

    #[inline(never)]
    pub(crate) fn into_chart(self, wanted: &Wanted) -> Chart {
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
