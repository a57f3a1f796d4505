//! Decides where a table's data starts and which columns make its edges.

use rustc_hash::FxHashSet;

use super::header;
use super::sample::{HEADER_ROWS, Sample};
use super::sample_row::SampleRow;
use crate::property::key;

/// Fewer rows than this say nothing about what recurs in a column.
const TELLING_ROWS: usize = 10;

/// What was assumed: an offset in the text, a cause and a message.
type Note = (usize, &'static str, String);

pub(super) struct Layout {
    pub source: usize,
    pub relation: Option<usize>,
    pub target: usize,
    /// The position in the sample of the header, or else of the first edge.
    pub top: usize,
    pub has_header: bool,
    /// Whether the header names the source and the target, or the user does.
    pub is_named: bool,
    /// A row with more cells has a separator inside a name.
    pub width: usize,
    pub notes: Vec<Note>,
}

impl Layout {
    /// The error says why the table is not plainly an edge list.
    pub(super) fn of(sample: &Sample, wanted: Option<&[String]>) -> Result<Self, String> {
        let names_all = |row: &SampleRow, wanted: &[String]| wanted.iter().all(|name| find_column(row, name).is_some());
        let header = match wanted {
            Some(wanted) if !wanted.iter().all(|name| number(name).is_some()) => {
                let found = sample.rows.iter().take(HEADER_ROWS).position(|row| names_all(row, wanted));
                Some(found.ok_or_else(|| format!("no header has the columns {}{}", wanted.join(", "), shown(sample)))?)
            }
            _ => known_header(sample),
        };
        let is_regular = |row: &SampleRow| !row.is_comment() && row.filled().count() >= sample.width.max(2);
        let first = header.or_else(|| sample.rows.iter().position(is_regular));
        let first = first.ok_or("the table has only one column, or an unusual separator")?;
        let (top, below) = (&sample.rows[first], &sample.rows[first + 1..]);
        let columns = match (wanted, header::roles(top).filter(|_| header.is_some())) {
            (Some(wanted), _) => {
                let width = sample.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
                let found = wanted.iter().map(|name| find_column(top, name).filter(|&column| column < width));
                found
                    .collect::<Option<_>>()
                    .ok_or_else(|| format!("the table has only {width} columns{}", shown(sample)))?
            }
            (None, Some((source, target))) => named_columns(top, below, source, target),
            (None, None) => plain_columns(top, below).map_err(|why| format!("{why}{}", shown(sample)))?,
        };
        let mut notes = Vec::new();
        let has_header = header.is_some() || guess_header(top, below, &columns, &mut notes);
        let may_be_edge =
            |row: &&SampleRow| !row.is_comment() && (!has_header || row.filled().count() >= columns.len());
        for title in sample.rows[..first].iter().filter(may_be_edge) {
            notes.push((title.start, "a row was taken for a title", "this row was taken for a title".to_owned()));
        }
        let ragged = wanted.is_some() && !has_header;
        Ok(Self {
            source: columns[0],
            relation: (columns.len() == 3).then(|| columns[1]),
            target: columns[columns.len() - 1],
            top: first,
            has_header,
            is_named: header.is_some() || wanted.is_some(),
            width: if ragged { usize::MAX } else { columns.iter().map(|it| it + 1).fold(top.cells.len(), usize::max) },
            notes,
        })
    }
}

/// Data may hold header words too (`Alice,parent,child`), so only a title or two may look like rows above a header.
fn known_header(sample: &Sample) -> Option<usize> {
    let at = sample.header_row()?;
    let as_wide = |row: &&SampleRow| !row.is_comment() && row.filled().count() >= sample.rows[at].filled().count();
    let is_unmistakable = sample.rows[at].cells.iter().any(|cell| ["source", "subject"].contains(&&*key(cell)));
    (sample.rows[..at].iter().filter(as_wide).count() <= if is_unmistakable { 3 } else { 0 }).then_some(at)
}

fn number(name: &str) -> Option<usize> {
    name.parse::<usize>().ok()?.checked_sub(1)
}

fn find_column(header: &SampleRow, name: &str) -> Option<usize> {
    let find = |same: &dyn Fn(&str) -> bool| header.cells.iter().position(|cell| same(cell));
    number(name)
        .or_else(|| find(&|cell| cell == name))
        .or_else(|| find(&|cell| cell.to_lowercase() == name.to_lowercase()))
}

fn shown(sample: &Sample) -> String {
    let row = sample.rows.iter().find(|row| row.filled().count() >= sample.width);
    row.map(|row| format!(" (its first row is: {})", row.cells.join(" | "))).unwrap_or_default()
}

pub(super) fn values(rows: &[SampleRow], column: usize) -> impl Iterator<Item = &str> {
    rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
}

pub(super) fn is_number(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && cell.chars().all(|c| c.is_ascii_digit() || "+-.,:/% ".contains(c))
}

fn is_numeric(rows: &[SampleRow], column: usize) -> bool {
    values(rows, column).next().is_some() && values(rows, column).all(is_number)
}

fn named_columns(header: &SampleRow, rows: &[SampleRow], source: usize, target: usize) -> Vec<usize> {
    // Gephi's `Type` column says whether an edge is directed, and its `Label` is often empty.
    let names_relations = |&column: &usize| {
        values(rows, column).any(|cell| !["directed", "undirected"].contains(&&*cell.to_ascii_lowercase()))
    };
    let between =
        (source + 2 == target && header.filled().count() == 3 && !is_numeric(rows, source + 1)).then_some(source + 1);
    let relation = header::relations(header).into_iter().chain(between).find(names_relations);
    [Some(source), relation, Some(target)].into_iter().flatten().collect()
}

/// Without a known header, only two columns of names, or three with relations in the middle, will do.
fn plain_columns(top: &SampleRow, below: &[SampleRow]) -> Result<Vec<usize>, String> {
    let columns: Vec<_> = top.filled().collect();
    let (&[source, target] | &[source, _, target]) = &columns[..] else {
        return Err(format!("the table has {} columns and no header that names a source and a target", columns.len()));
    };
    let distinct = |column| values(below, column).collect::<FxHashSet<_>>();
    let is_relation = |column| {
        let (relations, nodes) = (distinct(column), &distinct(source) | &distinct(target));
        let seldom_recurs = below.len() >= TELLING_ROWS && relations.len() == below.len();
        let holds_nodes = relations.intersection(&nodes).count() * 2 > relations.len();
        !(is_numeric(below, column) || seldom_recurs || holds_nodes)
    };
    let names_relation = columns.len() == 3 && header::relations(top).contains(&columns[1]);
    let why = if !names_relation && [source, target].iter().any(|&column| header::is_attribute(top.cell(column))) {
        "the header names attributes, not a source and a target"
    } else if columns.len() == 3 && !names_relation && !is_relation(columns[1]) {
        "the middle column does not look like relations"
    } else if is_numeric(below, target) && !is_numeric(below, source) {
        "the last column holds numbers, not names"
    } else {
        return Ok(columns);
    };
    Err(format!("the table is not plainly an edge list: {why}"))
}

/// Whether a first row of unknown words is a header. Where that is a guess, a note says so.
fn guess_header(top: &SampleRow, below: &[SampleRow], columns: &[usize], notes: &mut Vec<Note>) -> bool {
    let cells: FxHashSet<_> = columns.iter().flat_map(|&column| values(below, column)).collect();
    if below.is_empty() || columns.iter().any(|&column| cells.contains(top.cell(column)) || is_number(top.cell(column)))
    {
        return false;
    }
    let names_relation = columns.len() == 3 && header::relations(top).contains(&columns[1]);
    if top.filled().any(|column| is_numeric(below, column) && !is_number(top.cell(column))) {
        return true;
    }
    let shares_a_cell = |(at, row): (usize, &SampleRow)| {
        let others = below.iter().enumerate().filter(|&(other, _)| other != at);
        others
            .flat_map(|(_, other)| columns.iter().map(|&column| other.cell(column)))
            .any(|cell| columns.iter().any(|&column| row.cell(column) == cell))
    };
    let is_header = names_relation || below.len() >= 3 && below.iter().enumerate().all(shares_a_cell);
    let row = top.cells.join(" | ");
    let message = match is_header {
        true => format!(
            "the first row ({row}) was taken for a header; if it is an edge, add a header that names the source and target"
        ),
        false => {
            format!("the first row ({row}) was taken for an edge; if it is a header, give its names with --columns")
        }
    };
    notes.push((top.start, "it is unclear whether a table has a header", message));
    is_header
}
