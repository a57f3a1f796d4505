//! The table of rows: statistics, stored charts and rankings.

use std::cmp::Reverse;
use std::io;

use clew_index::format::{PLACES_PER_ROW, Row, RowBlock, StoredChart, pack_order};
use clew_index::{ClassStats, Direction, NodeId, PropertyStats};
use clew_rank::similar::FeatureWeights;

use super::classes::Classes;
use super::ranking::Ranking;
use super::table::{TableWriter, Written};
use crate::graph::Nodes;
use crate::spill::Scratch;

/// A row must fit a block, so a chart with more bars is not stored.
const MOST_BARS: usize = 1 << 20;

struct Rows(TableWriter<RowBlock>);

/// Rows are written in the order of their keys.
pub(super) fn write(
    nodes: &Nodes,
    classes: &Classes,
    stats: &[PropertyStats],
    rankings: &[Ranking],
    weights: &FeatureWeights,
    scratch: &Scratch,
) -> io::Result<Written> {
    let (mut rows, hierarchy) = (Rows(TableWriter::new(scratch)), &nodes.hierarchy);
    rows.put(Row::Degrees, nodes.degree_runs.iter().flat_map(|&(degree, count)| [degree, count]))?;
    for (property, stats) in (0..).zip(stats) {
        rows.put(Row::Property(property), stats.pack())?;
    }
    for (slot, &class) in hierarchy.classes.iter().enumerate() {
        let stats = ClassStats {
            members: classes.members[slot].into(),
            subclasses: hierarchy.children(slot as u32).len() as u64,
            descendants: classes.descendants[slot].into(),
        };
        rows.put(Row::Class(class), stats.pack())?;
    }

    let class_bars = |slots: Vec<u32>| {
        slots.into_iter().map(|slot| (hierarchy.classes[slot as usize], classes.members[slot as usize].into()))
    };
    rows.chart(StoredChart::Subclasses, None, class_bars(hierarchy.tops()))?;
    for direction in Direction::BOTH {
        rows.chart(StoredChart::Properties(direction), None, (0..).zip(stats.iter().map(|s| s.holders(direction))))?;
    }
    for ((slot, &class), holders) in (0..).zip(&hierarchy.classes).zip(&classes.holders) {
        let Some(holders) = holders else { continue };
        rows.chart(StoredChart::Subclasses, Some(class), class_bars(hierarchy.children(slot)))?;
        for (direction, holders) in Direction::BOTH.into_iter().zip(holders.iter()) {
            rows.chart(StoredChart::Properties(direction), Some(class), (0..).zip(holders.iter().map(|&n| n.into())))?;
        }
    }

    for (ranking, best_places) in (0..).zip(&classes.best_places) {
        for (slot, &class) in (0..).zip(&hierarchy.classes) {
            let Some(best) = best_places.get(&slot) else { continue };
            rows.put(Row::ClassPlaces { ranking, class }, best.clone().into_sorted_vec())?;
        }
    }
    for (ranking, Ranking { order, .. }) in (0..).zip(rankings) {
        for (row, order) in (0..).zip(order.chunks(PLACES_PER_ROW as usize)) {
            let order: Vec<_> = order.iter().copied().map(Ranking::unpack).collect();
            rows.put(Row::Order { ranking, row }, pack_order(&order))?;
        }
    }
    for (ranking, Ranking { places, .. }) in (0..).zip(rankings) {
        for (row, places) in (0..).zip(places.chunks(PLACES_PER_ROW as usize)) {
            rows.put(Row::Places { ranking, row }, places.iter().copied())?;
        }
    }
    let mut totals = weights.totals().map(f32::to_bits);
    for row in 0..nodes.count.div_ceil(PLACES_PER_ROW) {
        rows.put(Row::FeatureWeights { row }, totals.by_ref().take(PLACES_PER_ROW as usize))?;
    }
    rows.0.finish()
}

impl Rows {
    fn put(&mut self, row: Row, numbers: impl IntoIterator<Item: Into<u64>>) -> io::Result<()> {
        let numbers: Vec<u64> = numbers.into_iter().map(Into::into).collect();
        self.0.add(|block| block.push(row.key(), &numbers))
    }

    fn chart(
        &mut self,
        chart: StoredChart,
        class: Option<NodeId>,
        bars: impl Iterator<Item = (u32, u64)>,
    ) -> io::Result<()> {
        let mut bars: Vec<(u32, u64)> = bars.filter(|&(_, count)| count > 0).collect();
        if bars.len() > MOST_BARS {
            return Ok(());
        }
        bars.sort_by_key(|&(_, count)| Reverse(count));
        self.put(Row::Chart(chart, class), bars.into_iter().flat_map(|(category, count)| [category.into(), count]))
    }
}
