//! From counted nodes to bars.

use clew_index::{Index, List, NodeId, Pace, Result, SetColumn};
use futures::TryStreamExt;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Categories, Chart, Count};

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
        set.iter().copied().filter(|category| self.only.as_ref().is_none_or(|only| only.contains(category)))
    }

    /// Whether no node could have a bar.
    fn is_empty(&self) -> bool {
        self.only.as_ref().is_some_and(FxHashSet::is_empty)
    }
}

/// Exact counts. Each node must be added once.
#[derive(Default)]
pub(crate) struct Counts {
    by_category: FxHashMap<u32, u64>,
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
            sets.tally(nodes, |set, holders| {
                wanted
                    .of(set)
                    .for_each(|category| *self.by_category.entry(category).or_default() += u64::from(holders));
            });
            pace.breathe().await;
        }
        Ok(())
    }

    pub(crate) fn into_chart(self) -> Chart {
        exact_chart(self.by_category, self.total)
    }
}

pub(crate) fn exact_chart(counts: impl IntoIterator<Item = (u32, u64)>, total: u64) -> Chart {
    let exactly = |count: u64| Count { value: count as f64, error: 0.0 };
    let bars = largest_first(counts.into_iter().map(|(category, count)| (category, exactly(count))).collect());
    Chart { exact: true, bars, total: exactly(total), walks: 0 }
}

pub(crate) fn largest_first(mut bars: Vec<(u32, Count)>) -> Vec<(u32, Count)> {
    bars.sort_unstable_by(|a, b| b.1.value.total_cmp(&a.1.value).then(a.0.cmp(&b.0)));
    bars
}
