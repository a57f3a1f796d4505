//! The two tables of a network, whose columns grow as attributes are met.

use clew_wire::{ColumnRole, ReadKind};
use rustc_hash::FxHashMap;

use crate::error::Stop;
use crate::limits::{COLUMNS, FREE_GROWTH, Limit, TERM_BYTES};
use crate::output::Output;
use crate::property::{Column, Origin, Row, Table};
use crate::spool::Spool;
use crate::{Fault, Syntax};

/// The columns that every table of nodes, and of edges, starts with.
pub(super) const ID: usize = 0;
pub(super) const SOURCE: usize = 0;
pub(super) const TARGET: usize = 1;
pub(super) const DIRECTION: usize = 2;

/// Defaults may add this many bytes for each node and edge, beyond the growth that is free.
const DEFAULT_BYTES: u64 = 4096;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Node,
    Edge,
}

pub(super) struct Network<'a> {
    /// Whether the edges that do not say otherwise are undirected.
    pub is_undirected: bool,
    tables: [Table; 2],
    attributes: [FxHashMap<String, usize>; 2],
    defaults: [Vec<(usize, String)>; 2],
    default_bytes: u64,
    spool: &'a mut Spool,
}

impl<'a> Network<'a> {
    pub(super) fn open(file: &str, syntax: Syntax, spool: &'a mut Spool) -> Result<Self, Stop> {
        let mut table = |part: &str, kind, columns: &[(&str, ColumnRole)]| {
            let mut table = Table::open(&format!("{file}/{part}"), part, Origin::Network, kind, spool)?;
            table.format = syntax.title(false);
            table.columns = columns.iter().map(|&(name, role)| Column::new(name, Some(role))).collect();
            Ok::<_, Stop>(table)
        };
        let ends =
            [("source", ColumnRole::Source), ("target", ColumnRole::Target), ("directed", ColumnRole::Direction)];
        let tables =
            [table("nodes", ReadKind::Things, &[("id", ColumnRole::Id)])?, table("edges", ReadKind::Links, &ends)?];
        let (attributes, defaults) = Default::default();
        Ok(Self { is_undirected: false, tables, attributes, defaults, default_bytes: 0, spool })
    }

    /// The position of an attribute's column, which is added if it is new.
    pub(super) fn attribute(&mut self, part: Part, name: &str, line: u64) -> Result<usize, Fault> {
        let (attributes, columns) = (&mut self.attributes[part as usize], &mut self.tables[part as usize].columns);
        if let Some(&known) = attributes.get(name) {
            return Ok(known);
        } else if columns.len() >= COLUMNS {
            return Err(Limit::Columns.at(line));
        }
        attributes.insert(name.to_owned(), columns.len());
        columns.push(Column::new(name, None));
        Ok(columns.len() - 1)
    }

    pub(super) fn column(&mut self, part: Part, at: usize) -> &mut Column {
        &mut self.tables[part as usize].columns[at]
    }

    pub(super) fn set_default(&mut self, part: Part, column: usize, value: &str) {
        let defaults = &mut self.defaults[part as usize];
        defaults.retain(|default| default.0 != column);
        defaults.extend(Some((column, value.trim().to_owned())).filter(|default| !default.1.is_empty()));
    }

    /// Gives a row a value of an attribute.
    pub(super) fn set(&mut self, part: Part, row: &mut Row, name: &str, value: &str) -> Result<(), Fault> {
        let at = self.attribute(part, name, row.line)?;
        put(row, at, value)
    }

    pub(super) fn len(&self, part: Part) -> u64 {
        self.tables[part as usize].len()
    }

    pub(super) fn push(&mut self, part: Part, mut row: Row) -> Result<(), Stop> {
        if !self.defaults[part as usize].is_empty() {
            let (mut filled, before) = (Vec::from_iter(row.cells().map(|cell| cell.0)), row.bytes());
            filled.sort_unstable();
            for (column, value) in self.defaults[part as usize].iter().filter(|it| filled.binary_search(&it.0).is_err())
            {
                put(&mut row, *column, value)?;
            }
            self.default_bytes += (row.bytes() - before) as u64;
            if self.default_bytes > FREE_GROWTH + DEFAULT_BYTES * (self.len(Part::Node) + self.len(Part::Edge)) {
                return Err(Limit::Defaults.at(row.line).into());
            }
        }
        Ok(self.tables[part as usize].push(&row, self.spool)?)
    }

    pub(super) fn close(mut self, out: &Output<'_>) -> Result<Vec<Table>, Stop> {
        if self.is_undirected {
            self.tables[Part::Edge as usize].kind = ReadKind::Undirected;
        }
        for table in &mut self.tables {
            table.close(self.spool, &out.settings.corrections)?;
        }
        Ok(self.tables.into_iter().filter(|table| table.len() > 0).collect())
    }
}

pub(super) fn put(row: &mut Row, column: usize, value: &str) -> Result<(), Fault> {
    row.push(column, value.trim());
    if row.bytes() > TERM_BYTES { Err(Limit::Row.at(row.line)) } else { Ok(()) }
}
