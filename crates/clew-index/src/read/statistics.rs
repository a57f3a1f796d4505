//! Stored counts.

use super::Index;
use crate::format::{ClassStats, PropertyStats, Row, RowBlock, Span, StoredChart, Table, malformed};
use crate::store::Loaded;
use crate::{NodeId, PropertyId, Result, sort};

impl Index {
    /// The statistics of `properties`, which may come in any order.
    pub async fn property_stats(&self, properties: &[PropertyId]) -> Result<Vec<PropertyStats>> {
        let rows = self.rows(properties.iter().map(|&property| Row::Property(property))).await?;
        let stats = |&property| PropertyStats::unpack(rows.get(Row::Property(property)).ok_or_else(malformed)?);
        properties.iter().map(stats).collect()
    }

    /// The statistics of `nodes`, which may come in any order: `None` for one that is not a class.
    pub async fn class_stats(&self, nodes: &[NodeId]) -> Result<Vec<Option<ClassStats>>> {
        let rows = self.rows(nodes.iter().map(|&node| Row::Class(node))).await?;
        nodes.iter().map(|&node| rows.get(Row::Class(node)).map(ClassStats::unpack).transpose()).collect()
    }

    /// A chart of the members of a class, or of all nodes, as categories and counts, largest first. The charts of
    /// all nodes and of large classes are stored.
    pub async fn stored_chart(&self, chart: StoredChart, class: Option<NodeId>) -> Result<Option<Vec<(u32, u64)>>> {
        let categories = if chart == StoredChart::Subclasses { self.head().nodes } else { self.head().properties };
        let bar = |&[category, count]: &[u64; 2]| {
            if category < categories.into() { Ok((category as u32, count)) } else { Err(malformed()) }
        };
        self.row(Row::Chart(chart, class)).await?.map(|row| row.as_chunks().0.iter().map(bar).collect()).transpose()
    }

    pub(super) async fn row(&self, row: Row) -> Result<Option<Vec<u64>>> {
        Ok(self.rows([row]).await?.get(row).map(<[u64]>::to_vec))
    }

    pub(super) async fn rows(&self, rows: impl IntoIterator<Item = Row>) -> Result<Rows> {
        let mut spans: Vec<Span> = rows.into_iter().map(|row| Span::point(row.key())).collect();
        spans.dedup();
        sort::by(&mut spans, Span::cmp);
        Ok(Rows(self.store.load(Table::Rows, &spans).await?))
    }
}

pub(super) struct Rows(Loaded<RowBlock>);

impl Rows {
    pub(super) fn get(&self, row: Row) -> Option<&[u64]> {
        self.0.holding(row.key())?.get(row.key())
    }
}
