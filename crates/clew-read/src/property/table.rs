//! A table of things or of links, whose rows wait in a spool.

use std::io::BufReader;

use clew_wire::{ColumnRole, ReadKind};

use super::column::Column;
use super::row::Row;
use crate::Error;
use crate::corrections::Corrections;
use crate::error::Stop;
use crate::spool::Spool;

const SAMPLE_ROWS: usize = 4;
/// The qualifiers of links are typed by this many rows. A later cell that does not fit stays text.
const TALLIED_LINKS: u64 = 1 << 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Text with this separator, in some country's conventions.
    Text(char),
    Sheet,
    /// Its header declares what its columns are.
    Declared,
    /// A part of a file that is a whole graph.
    Network,
}

pub(crate) struct Table {
    /// As messages and corrections have it.
    pub name: String,
    /// What its class, or its links' property, is called.
    pub stem: String,
    pub format: &'static str,
    pub origin: Origin,
    pub kind: ReadKind,
    pub columns: Vec<Column>,
    /// Whether it was taken for links by its shape, and not by its header.
    pub is_guessed: bool,
    /// A first row that is read as a link, unless it turns out to name other tables.
    pub doubtful_top: Option<Row>,
    /// What was assumed if it is an edge list on its own: a line, a cause and a message.
    pub notes: Vec<(u64, &'static str, String)>,
    /// Whether the user has chosen the columns of its links.
    pub has_chosen_columns: bool,
    pub(super) rows: u64,
    pub(super) sample: Vec<Row>,
    pub(super) rows_at: [u64; 2],
    tag: u8,
    buffers: [String; 2],

    /// The column of its things' keys. Without one they are numbered.
    pub(super) key: Option<usize>,
    /// What those keys are appended to.
    pub(super) namespace: String,
    /// The columns that may hold a thing's name, best first. A pair is a given and a family name.
    pub(super) names: Vec<(usize, Option<usize>)>,
    pub(super) class: Option<String>,
    /// Whether a table of links refers to its things, or its links refer to a table of things.
    pub(super) is_joined: bool,
}

impl Table {
    /// Two tables may be filled at once, if one has things and the other links.
    pub(crate) fn open(
        name: &str,
        stem: &str,
        origin: Origin,
        kind: ReadKind,
        spool: &mut Spool,
    ) -> Result<Self, Error> {
        Ok(Self {
            name: name.to_owned(),
            stem: stem.to_owned(),
            format: "table",
            origin,
            kind,
            columns: Vec::new(),
            is_guessed: false,
            doubtful_top: None,
            notes: Vec::new(),
            has_chosen_columns: false,
            rows: 0,
            sample: Vec::new(),
            rows_at: [spool.mark()?; 2],
            tag: (kind == ReadKind::Things).into(),
            buffers: Default::default(),
            key: None,
            namespace: String::new(),
            names: Vec::new(),
            class: None,
            is_joined: false,
        })
    }

    /// The table must have all the row's columns.
    #[inline]
    pub(crate) fn push(&mut self, row: &Row, spool: &mut Spool) -> Result<(), Error> {
        let is_tallied = self.kind == ReadKind::Things || self.rows < TALLIED_LINKS;
        for (at, cell) in row.cells() {
            let column = &mut self.columns[at];
            // A column that starts late is typed by its own first cells.
            let is_tallied = is_tallied || column.profile.filled < TALLIED_LINKS;
            if is_tallied || column.is_end() {
                column.profile.count(cell, self.rows);
            }
            if is_tallied {
                column.profile.tally(cell, row.line, &mut self.buffers);
            }
        }
        if self.sample.len() < SAMPLE_ROWS {
            self.sample.push(row.clone());
        }
        self.rows += 1;
        spool.append(|bytes| row.encode(self.tag, bytes))
    }

    pub(crate) fn len(&self) -> u64 {
        self.rows
    }

    /// Ends the rows, and lets the user's word overrule the file's.
    pub(crate) fn close(&mut self, spool: &mut Spool, corrections: &Corrections) -> Result<(), Error> {
        self.rows_at[1] = spool.mark()?;
        match corrections.kind(&self.name) {
            Some(kind) if kind == ReadKind::Skip || (kind == ReadKind::Things) == (self.kind == ReadKind::Things) => {
                self.kind = kind;
            }
            Some(_) => return Err(Error::Option(format!("{} cannot be read so; leave out its --table", self.name))),
            None => {}
        }
        for at in 0..self.columns.len() {
            let Some((role, table)) = corrections.column(&self.name, &self.columns[at].name, at) else { continue };
            use ColumnRole::*;
            let is_foreign = match self.kind {
                ReadKind::Things => matches!(role, Source | Target | Relation | Direction),
                _ => matches!(role, Id | Name | Class),
            };
            if is_foreign {
                continue;
            } else if matches!(role, Id | Source | Target | Relation | Direction) {
                self.columns.iter_mut().for_each(|column| _ = column.role.take_if(|own| own == role));
            }
            let column = &mut self.columns[at];
            (column.role, column.is_corrected, column.table) = (Some(*role), true, table.clone());
        }
        let ends = [ColumnRole::Source, ColumnRole::Target];
        if self.has_links() && ends.iter().any(|&end| self.column_of(end).is_none()) {
            let remedy = "name them with --column COLUMN=source --column COLUMN=target";
            return Err(Error::Option(format!("the links of {} lack a source or a target; {remedy}", self.name)));
        }
        Ok(())
    }

    pub(super) fn each_row(&self, spool: &Spool, mut visit: impl FnMut(&Row) -> Result<(), Stop>) -> Result<(), Stop> {
        let mut input = BufReader::with_capacity(1 << 16, spool.reader(self.rows_at[0]..self.rows_at[1]));
        let (mut row, mut buffer) = Default::default();
        while let Some(tag) = Row::decode(&mut row, &mut input, &mut buffer).map_err(Error::Sink)? {
            if tag == self.tag {
                visit(&row)?;
            }
        }
        Ok(())
    }

    pub(super) fn has_links(&self) -> bool {
        matches!(self.kind, ReadKind::Links | ReadKind::Undirected)
    }

    pub(super) fn column_of(&self, role: ColumnRole) -> Option<usize> {
        self.columns.iter().position(|column| column.role == Some(role))
    }

    pub(super) fn is_plain(&self) -> bool {
        matches!(self.origin, Origin::Text(_) | Origin::Sheet)
    }
}
