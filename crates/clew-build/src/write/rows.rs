//! The table of rows: statistics, stored charts and rankings.

use std::cmp::Reverse;
use std::io;

use clew_index::format::{PLACES_PER_ROW, Row, RowBlock, StoredChart, pack_order};
use clew_index::{Direction, NodeId, PropertyStats};
use clew_rank::similar::FeatureWeights;

use super::classes::Classes;
use super::ranking::Ranking;
use super::table::{TableWriter, Written};
use crate::graph::Nodes;
use crate::spill::Scratch;

/// A row is held and fetched whole, so a chart with more bars is not stored.
const MOST_BARS: usize = 1 << 17;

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
    for slot in hierarchy.slots() {
        rows.put(Row::Class(hierarchy.class(slot)), classes.stats(slot, hierarchy).pack())?;
    }

    let class_bar = |slot: u32| (hierarchy.class(slot), classes.members(slot).unwrap_or(0));
    if hierarchy.tops().all(|slot| classes.members(slot).is_some()) {
        rows.chart(StoredChart::Subclasses, None, hierarchy.tops().map(class_bar))?;
    }
    for direction in Direction::BOTH {
        rows.chart(StoredChart::Properties(direction), None, (0..).zip(stats.iter().map(|s| s.holders(direction))))?;
    }
    for slot in hierarchy.slots() {
        let [Some(outgoing), Some(incoming)] = Direction::BOTH.map(|way| classes.large.holders(slot, way)) else {
            continue;
        };
        let class = Some(hierarchy.class(slot));
        rows.chart(StoredChart::Subclasses, class, hierarchy.children.of(slot).iter().copied().map(class_bar))?;
        for (direction, holders) in Direction::BOTH.into_iter().zip([outgoing, incoming]) {
            rows.chart(StoredChart::Properties(direction), class, (0..).zip(holders.iter().map(|&n| n.into())))?;
        }
    }

    for ranking in 0..rankings.len() {
        for slot in hierarchy.slots() {
            let Some(places) = classes.large.best_places(slot, ranking) else { continue };
            rows.put(Row::ClassPlaces { ranking: ranking as u32, class: hierarchy.class(slot) }, places)?;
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
        let mut bars: Vec<(u32, u64)> = bars.filter(|&(_, count)| count > 0).take(MOST_BARS + 1).collect();
        if bars.len() > MOST_BARS {
            return Ok(());
        }
        bars.sort_by_key(|&(_, count)| Reverse(count));
        self.put(Row::Chart(chart, class), bars.into_iter().flat_map(|(category, count)| [category.into(), count]))
    }
}
