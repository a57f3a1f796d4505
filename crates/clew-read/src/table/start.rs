//! Reads what stands above a table's data, and sets its columns up.

use clew_wire::{ColumnRole, ReadKind};

use super::declared;
use super::layout::Layout;
use super::parts::Headers;
use super::rows::Dialect;
use super::sample::Sample;
use super::shape::Shape;
use crate::error::Stop;
use crate::held::Document;
use crate::output::Output;
use crate::property::{Column, Origin, Row, Table, is_id, key, stem};
use crate::spool::Spool;
use crate::text::Text;
use crate::{Fault, Syntax};

const SHEET: Dialect = Dialect { separator: ',', quote: '"' };
/// KGTK's quotes belong to its values.
const KGTK: Dialect = Dialect { separator: '\t', quote: '\0' };
const NO_TABLE: Fault = Fault::Foreign { what: "text with no known header", remedy: "name it .csv if it is a table" };

pub(super) struct Start {
    /// Still empty.
    pub tables: Vec<Table>,
    pub dialect: Dialect,
    /// A row that repeats it is passed over.
    pub header: Row,
    /// A row with more cells has a separator inside a name.
    pub width: usize,
}

impl Start {
    pub(super) fn read(
        text: &mut Text<'_>,
        document: &Document,
        is_alone: bool,
        headers: &Headers,
        spool: &mut Spool,
        out: &mut Output<'_>,
    ) -> Result<Self, Stop> {
        let (name, is_sheet) = (&document.name, document.syntax == Syntax::Workbook);
        let sample = match is_sheet {
            true => Sample::split(text.rest(), 0, text.is_whole(), SHEET),
            false => Sample::take(text.rest(), text.is_whole(), document.syntax == Syntax::Tsv),
        };
        let has_own_header = sample.rows.first().is_some_and(|row| declared::format(&row.cells).is_some());
        if let Some(header) = headers.of(name).filter(|_| !has_own_header) {
            let format = declared::format(&header.cells).unwrap_or_default();
            return Self::declared(name, &header.stem, &header.cells, format, header.dialect, spool);
        }
        let stem = if is_sheet { sheet_stem(name) } else { stem(name) };
        let origin = if is_sheet { Origin::Sheet } else { Origin::Text(sample.dialect.separator) };
        let (top, kind, layout) = match Shape::of(&sample, name, is_alone, out.settings)? {
            Shape::Declared(at, format) => {
                text.consume(sample.rows[at].end);
                return Self::declared(name, stem, &sample.rows[at].cells, format, sample.dialect, spool);
            }
            Shape::Skipped => return Ok(Self { tables: Vec::new(), dialect: SHEET, header: Row::default(), width: 0 }),
            Shape::Things(at) => (&sample.rows[at], ReadKind::Things, None),
            Shape::ToldLinks(at) => (&sample.rows[at], ReadKind::Links, None),
            Shape::Links(layout) => (&sample.rows[layout.top], ReadKind::Links, Some(layout)),
        };
        // Among other files, a program or a log may have regular commas too.
        let is_named = !document.among_others || is_sheet || Syntax::suggested_by(name).is_some();
        if kind == ReadKind::Things && !is_named && !top.cells.iter().any(|cell| is_id(cell)) {
            return Err(NO_TABLE.into());
        }
        let mut table = Table::open(name, stem, origin, kind, spool)?;
        table.columns = columns(&top.cells, "");
        let (mut header, mut dialect) = (Row::of(&top.cells, text.line_at(top.start)), sample.dialect);
        let mut width = top.cells.len();
        if let Some(layout) = &layout {
            width = layout.width;
            lay_out(&mut table, layout, out.settings.columns.is_some());
            let notes = layout.notes.iter().map(|(at, cause, message)| (text.line_at(*at), *cause, message.clone()));
            table.notes = notes.collect();
            if !layout.has_header {
                // A row with an open quote is in no sample, so one above the data would go unreported.
                if text.rest()[..top.start].matches(dialect.quote).count() % 2 == 1 {
                    out.warn(1, "a row was taken for a title", "the text above the first edge was taken for a title");
                }
                table.doubtful_top = Some(std::mem::take(&mut header));
            } else if dialect.separator == '\t' && has_kgtk_values(&table, &text.rest()[top.end..]) {
                (table.format, dialect) = ("KGTK", KGTK);
            }
        } else if kind == ReadKind::Links {
            let told = |at: usize| out.settings.corrections.column(name, top.cell(at), at).map(|told| told.0);
            let mut free = top.filled().filter(|&at| told(at).is_none());
            for end in [ColumnRole::Source, ColumnRole::Target] {
                let at = top.filled().find(|&at| told(at) == Some(end)).or_else(|| free.next());
                at.into_iter().for_each(|at| table.columns[at].role = Some(end));
            }
            table.is_guessed = true;
        }
        text.consume(top.end);
        Ok(Self { tables: vec![table], dialect, header, width })
    }

    fn declared(
        name: &str,
        stem: &str,
        header: &[String],
        format: &'static str,
        dialect: Dialect,
        spool: &mut Spool,
    ) -> Result<Self, Stop> {
        let columns = columns(header, format);
        let has = |role| columns.iter().any(|column| column.role == Some(role));
        let has_links = has(ColumnRole::Source) && has(ColumnRole::Target);
        // APOC writes nodes and links into one table.
        let is_mixed = has_links && format == declared::APOC && has(ColumnRole::Id) && has(ColumnRole::Class);
        let mut tables = Vec::new();
        for (kind, part) in [(ReadKind::Things, "nodes"), (ReadKind::Links, "edges")] {
            if is_mixed || has_links == (kind == ReadKind::Links) {
                let (name, stem) = if is_mixed { (format!("{name}/{part}"), part) } else { (name.to_owned(), stem) };
                let mut table = Table::open(&name, stem, Origin::Declared, kind, spool)?;
                (table.format, table.columns) = (format, columns.clone());
                for column in table.columns.iter_mut().filter(|it| has_links && it.role == Some(ColumnRole::Class)) {
                    column.role = if is_mixed { column.role } else { Some(ColumnRole::Relation) };
                }
                tables.push(table);
            }
        }
        Ok(Self { tables, dialect, header: Row::of(header, 0), width: header.len() })
    }
}

/// A header that comes twice gets a number.
fn columns(header: &[String], format: &str) -> Vec<Column> {
    let mut counts = rustc_hash::FxHashMap::default();
    let column = |cell: &String| {
        let mut column = declared::column(&cell.replace('\n', " "), format);
        if format.is_empty() && column.role.is_some() {
            column = Column::new(cell, None);
        }
        let count = *counts.entry(column.name.clone()).and_modify(|count| *count += 1).or_insert(1);
        // APOC repeats the properties that both its nodes and its links have.
        if count > 1 && !column.name.is_empty() && format != declared::APOC {
            column.name += &format!(" {count}");
        }
        column
    };
    header.iter().map(column).collect()
}

fn lay_out(table: &mut Table, layout: &Layout, has_chosen_columns: bool) {
    let roles = [
        (Some(layout.source), ColumnRole::Source),
        (layout.relation, ColumnRole::Relation),
        (Some(layout.target), ColumnRole::Target),
    ];
    let width = roles.iter().filter_map(|(at, _)| *at).fold(table.columns.len(), |width, at| width.max(at + 1));
    table.columns.truncate(if layout.has_header { width } else { 0 });
    table.columns.extend((table.columns.len() + 1..=width).map(|number| Column::new(&number.to_string(), None)));
    for (at, role) in roles {
        at.into_iter().for_each(|at| table.columns[at].role = Some(role));
    }
    (table.is_guessed, table.has_chosen_columns) = (!layout.is_named || !layout.has_header, has_chosen_columns);
}

/// An edge list with KGTK's header and only symbols in it is read as any other.
fn has_kgtk_values(table: &Table, rows: &str) -> bool {
    let at = |word: &str| table.columns.iter().position(|column| key(&column.name) == word);
    let (Some(source), Some(label), Some(target)) = (at("node1"), at("label"), at("node2")) else { return false };
    let is_number =
        |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit() || c == '+') && cell.parse::<f64>().is_ok();
    rows.lines().any(|row| {
        let [source, label, target] = [source, label, target].map(|at| row.split('\t').nth(at).unwrap_or_default());
        let is_string = target.starts_with(['"', '^', '@']) || target.starts_with('\'') && target.contains("'@");
        !source.starts_with('"') && (is_string || label == "label" || is_number(target) && !is_number(source))
    })
}

/// A sheet that was never named goes by its workbook.
fn sheet_stem(name: &str) -> &str {
    let (workbook, sheet) = name.rsplit_once('/').unwrap_or_default();
    let word = key(sheet.trim_end_matches(char::is_numeric));
    let is_unnamed =
        ["sheet", "tabelle", "feuil", "feuille", "hoja", "foglio", "planilha", "blad", "лист"].contains(&&word[..]);
    if is_unnamed { stem(workbook) } else { sheet }
}
