//! A page of the nodes of a focus.
//!
//! A sorted page is picked out while the focus goes by in batches, so its memory follows the page and not the focus.
//! A page far from the start takes two more passes, to find a row shortly before it.

use std::collections::BinaryHeap;
use std::ops::Range;

use clew_index::{Index, NodeId, Result, sort};
use clew_task::Pace;

use crate::auto::whole_class;
use crate::chain::Source;
use crate::filter::passing;
use crate::order::SortKey;
use crate::{Chain, Filter, Order, focus};

/// The nodes whose keys are read together, and about the most rows that are held beside those of the page.
const BATCH: u64 = 1 << 16;

pub struct Page {
    pub nodes: Vec<NodeId>,
    pub total: u64,
}

/// Nodes with one key stay in the order of their IDs.
type Row = (SortKey, NodeId);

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
    let Some(order) = order else {
        let nodes = focus(index, chain, pace).await?;
        let [start, end] = [rows.start, rows.end].map(|row| row.min(nodes.len() as u64) as usize);
        return Ok(Page { nodes: nodes[start..end].to_vec(), total: nodes.len() as u64 });
    };
    Table::new(index, chain, order, BATCH, pace).await?.page(rows).await
}

enum Nodes<'a> {
    /// A list, of which those count that pass the filters.
    Filtered(Source<'a>, &'a [Filter]),
    /// The end of a chain with hops, which is only known whole.
    Known(Vec<NodeId>),
}

/// The rows of a focus, which can be gone through again and again.
struct Table<'a> {
    index: &'a Index,
    nodes: Nodes<'a>,
    order: &'a Order,
    batch: u64,
    pace: &'a Pace<'a>,
}

impl<'a> Table<'a> {
    async fn new(index: &'a Index, chain: &'a Chain, order: &'a Order, batch: u64, pace: &'a Pace<'a>) -> Result<Self> {
        let nodes = match &chain.levels[..] {
            [filters] => Nodes::Filtered(chain.source(index, 0).await?, filters),
            _ => Nodes::Known(focus(index, chain, pace).await?),
        };
        Ok(Self { index, nodes, order, batch, pace })
    }

    async fn page(&self, rows: Range<u64>) -> Result<Page> {
        let (skipped, last_skipped) = if rows.start > self.batch { self.skip(rows.start).await? } else { (0, None) };
        let (mut first, mut total) = (BinaryHeap::new(), 0);
        self.scan(1, &mut |row| {
            total += 1;
            if last_skipped.as_ref().is_some_and(|last| row <= *last) {
                return;
            }
            if (first.len() as u64) < rows.end - skipped {
                first.push(row);
            } else if let Some(mut last) = first.peek_mut().filter(|last| row < **last) {
                *last = row;
            }
        })
        .await?;
        let before = usize::try_from(rows.start - skipped).unwrap_or(usize::MAX);
        Ok(Page { nodes: first.into_sorted_vec().into_iter().skip(before).map(|(_, node)| node).collect(), total })
    }

    /// Nearly `wanted` rows to pass over: their number, and the last of them. A sample of rows cuts the order into
    /// short stretches, and then each stretch is counted.
    async fn skip(&self, wanted: u64) -> Result<(u64, Option<Row>)> {
        let mut sample = Vec::new();
        self.scan(self.length().div_ceil(self.batch).max(1), &mut |row| sample.push(row)).await?;
        sort::by(&mut sample, Ord::cmp);
        let mut counts = vec![0; sample.len() + 1];
        self.scan(1, &mut |row| counts[sample.partition_point(|end| *end < row)] += 1).await?;
        let mut skipped = (0, None);
        for (end, count) in sample.into_iter().zip(counts) {
            if skipped.0 + count > wanted {
                break;
            }
            skipped = (skipped.0 + count, Some(end));
        }
        Ok(skipped)
    }

    /// Passes on the rows of about one node in `one_in`.
    async fn scan(&self, one_in: u64, take: &mut dyn FnMut(Row)) -> Result<()> {
        for start in (0..self.length()).step_by(self.batch as usize) {
            let positions = start..self.length().min(start + self.batch);
            let mut nodes = match &self.nodes {
                Nodes::Known(nodes) => nodes[positions.start as usize..positions.end as usize].to_vec(),
                Nodes::Filtered(source, filters) => {
                    passing(self.index, filters, source.list(), source.read(positions).await?, self.pace).await?
                }
            };
            // Fibonacci hashing, so that no regularity in the IDs shows in a sample.
            nodes.retain(|node| u64::from(node.wrapping_mul(0x9e37_79b9)) * one_in <= u32::MAX.into());
            self.order.keys(self.index, &nodes, self.pace).await?.into_iter().zip(nodes).for_each(&mut *take);
            self.pace.yield_now().await;
        }
        Ok(())
    }

    /// No fewer than the rows.
    fn length(&self) -> u64 {
        match &self.nodes {
            Nodes::Filtered(source, _) => source.length,
            Nodes::Known(nodes) => nodes.len() as u64,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use clew_index::{Direction, List};
    use futures::executor::block_on;

    use super::*;
    use crate::Hop;

    /// Numbers, text, links and no value at all, with many ties.
    fn value(n: u32) -> Option<(String, u32)> {
        let rank = n * 7919 % 90;
        match n % 4 {
            0 => Some((rank.to_string(), rank)),
            1 => Some((format!("\"T{rank:02}\""), 100 + rank)),
            2 => Some((format!("<urn:t{rank:02}>"), 100 + rank)),
            _ => None,
        }
    }

    #[test]
    fn pages_picked_from_small_batches_are_those_of_a_whole_sort() -> Result<()> {
        let facts = |n| value(n).map_or(String::new(), |(value, _)| format!("; <urn:value> {value}"));
        let turtle: String = (0..1000).map(|n| format!("<urn:n{n}> <urn:in> <urn:all> {} .\n", facts(n))).collect();
        let bytes = clew_build::from_turtle(&turtle).expect("the graph is valid");
        block_on(async {
            let (index, pace) = (Index::open(Rc::new(bytes)).await?, Pace::default());
            let [mut listed, mut crossed] = [Chain::default(), Chain::default()];
            listed.keep(Filter::In(List::Holders(Direction::Out, 0)));
            crossed.cross(Hop { direction: Direction::In, property: 0 });
            for (chain, descending) in [(&listed, false), (&listed, true), (&crossed, true)] {
                let mut expected = Vec::new();
                for n in 0..1000 {
                    let key = |rank: u32| (rank / 100, if descending { 100 - rank % 100 } else { rank });
                    let node = index.node(&format!("urn:n{n}")).await?.expect("the node exists");
                    expected.push((value(n).map_or((2, 0), |(_, rank)| key(rank)), node));
                }
                expected.sort_unstable();
                let order = Order { by: Some(1), descending, languages: Vec::new() };
                let table = Table::new(&index, chain, &order, 32, &pace).await?;
                for start in [0, 31, 33, 248, 500, 745, 990, 1000, u64::MAX - 20] {
                    let page = table.page(start..start + 20).await?;
                    let rows = expected.iter().skip(start as usize).take(20).map(|row| row.1);
                    assert_eq!((page.nodes, page.total), (rows.collect(), 1000), "from row {start}");
                }
                assert!((400..=500).contains(&table.skip(500).await?.0), "few rows before a page are held");
            }
            Ok(())
        })
    }
}
