//! Decides, from its first rows, whether a table holds things or links.

use clew_index::names::{Wording, split_camel_case, wording};
use clew_wire::{ColumnRole, ReadKind, ReadingChoice, ReadingQuestion};
use rustc_hash::FxHashSet;

use super::declared;
use super::layout::{Layout, is_number, values};
use super::sample::{HEADER_ROWS, Sample};
use super::sample_row::SampleRow;
use crate::error::Stop;
use crate::options::Settings;
use crate::property::{is_date, is_id, key};
use crate::{Error, Fault};

/// A position is that of the header among the sample's rows.
pub(super) enum Shape {
    Declared(usize, &'static str),
    Things(usize),
    /// The user says that it has links, which its columns do not show.
    ToldLinks(usize),
    Links(Layout),
    Skipped,
}

impl Shape {
    /// `is_alone` is false among the members of an archive, where `--columns` need not fit each.
    pub(super) fn of(sample: &Sample, name: &str, is_alone: bool, settings: &Settings) -> Result<Self, Stop> {
        let (corrections, header) = (&settings.corrections, header_row(sample));
        let kind = corrections.kind(name);
        if let Some(wanted) = settings.columns.as_deref().filter(|_| kind.is_none_or(|kind| kind != ReadKind::Things)) {
            let has_id = header.is_some_and(|at| is_id(sample.rows[at].cell(0)));
            let is_numbered = wanted.iter().all(|name| name.parse::<usize>().is_ok());
            match Layout::of(sample, Some(wanted)) {
                Ok(layout) if is_alone || !(has_id && is_numbered) => return Ok(Self::Links(layout)),
                Err(why) if is_alone => return Err(Fault::NotAnEdgeList(why).into()),
                _ => {}
            }
        }
        let top = || sample.rows.iter().take(HEADER_ROWS).enumerate();
        if let Some((at, format)) = top().find_map(|(at, row)| Some((at, declared::format(&row.cells)?))) {
            return Ok(Self::Declared(at, format));
        }
        let first = header.or(sample.rows.iter().position(|row| !row.is_comment())).unwrap_or(0);
        let is_told = |role| {
            let mut headers = sample.rows.get(first).into_iter().flat_map(|row| row.cells.iter().enumerate());
            headers.any(|(at, header)| corrections.column(name, header, at).is_some_and(|told| told.0 == role))
        };
        let has_ends = is_told(ColumnRole::Source) || is_told(ColumnRole::Target);
        let is_links = matches!(kind, Some(ReadKind::Links | ReadKind::Undirected)) || kind.is_none() && has_ends;
        match (Layout::of(sample, None), header) {
            _ if kind == Some(ReadKind::Things) && !sample.rows.is_empty() => Ok(Self::Things(first)),
            (Ok(layout), _) if is_links && (layout.has_header || !has_ends || header.is_none()) => {
                Ok(Self::Links(layout))
            }
            _ if is_links && sample.width > 1 => Ok(Self::ToldLinks(first)),
            (Ok(layout), Some(at)) if at == layout.top && describes_things(sample, &layout) => Ok(Self::Things(at)),
            (Ok(layout), Some(at)) if at == layout.top && kind.is_none() && is_doubtful(sample, &layout) => {
                Err(Error::Ambiguous(Box::new(question(name, &sample.rows[at..]))).into())
            }
            (Ok(layout), _) => Ok(Self::Links(layout)),
            (Err(_), Some(at)) => Ok(Self::Things(at)),
            (Err(_), None) if kind == Some(ReadKind::Skip) => Ok(Self::Skipped),
            (Err(why), None) => Err(Fault::NotAnEdgeList(why).into()),
        }
    }
}

/// The first row that is as wide as the table, if it looks like a header. Narrower ones above it are titles.
fn header_row(sample: &Sample) -> Option<usize> {
    let rows = || sample.rows.iter().enumerate().filter(|(_, row)| !row.is_comment());
    let widest = rows().map(|(_, row)| row.filled().count()).max()?;
    // Some rows may have cells too many, and pandas leaves the first header empty.
    let least = sample.width.min(widest).max(widest * 2 / 3);
    let is_wide =
        |row: &SampleRow| row.filled().count() + usize::from(row.cell(0).is_empty() && row.cells.len() > 2) >= least;
    let (at, top) = rows().take(HEADER_ROWS).find(|(_, row)| is_wide(row))?;
    let below = Vec::from_iter(sample.rows[at + 1..].iter().filter(|row| row.cells != top.cells));
    let is_year = |cell: &str| cell.parse::<u32>().is_ok_and(|year| (1800..2200).contains(&year));
    let is_value = |column: usize| is_number(top.cell(column)) && (column == 0 || !is_year(top.cell(column)));
    let recurs = |column: usize| below.iter().any(|row| row.cell(column) == top.cell(column));
    let is_known = |column: usize| is_id(top.cell(column)) || wording_of(top.cell(column)) == Some(Wording::WholeName);
    let is_plausible =
        widest > 1 && !below.is_empty() && !top.filled().any(|column| is_value(column) || recurs(column));
    (is_plausible || top.filled().any(is_known)).then_some(at)
}

fn wording_of(header: &str) -> Option<Wording> {
    wording(&split_camel_case(header))
}

/// Whether a table that has the form of an edge list has the header of a table of things.
fn describes_things(sample: &Sample, layout: &Layout) -> bool {
    let (top, below) = (&sample.rows[layout.top], &sample.rows[layout.top + 1..]);
    let is_name = |at: usize| matches!(wording_of(top.cell(at)), Some(Wording::WholeName | Wording::Title));
    if layout.is_named {
        // Events have a start and an end too.
        let are_dates = |at: usize| values(below, at).next().is_some() && values(below, at).all(is_date);
        let is_span = [layout.source, layout.target].map(|at| key(top.cell(at))) == ["start", "end"];
        let is_named_span =
            is_span && top.filled().any(|at| is_name(at) && Some(at) != layout.relation || is_id(top.cell(at)));
        return are_dates(layout.source) || are_dates(layout.target) || is_named_span && !ends_meet(below, layout);
    }
    let is_code = |at: usize| wording_of(top.cell(at)) == Some(Wording::Code);
    let is_attribute = |at: usize| wording_of(top.cell(at)).is_some() && !is_code(at);
    let is_keyed = is_id(top.cell(layout.source)) || is_code(layout.source) && !is_code(layout.target);
    let has_own_name = is_name(layout.source) || is_attribute(layout.target) && !is_attribute(layout.source);
    // The middle of `head,label,tail` is a relation, and that of `lake,name,canton` is not.
    let has_middle_name = layout.relation.is_some_and(|at| is_attribute(at) && is_unique(below, at) && below.len() > 1);
    is_unique(below, layout.source) && (is_keyed || has_own_name || has_middle_name) || key(top.cell(0)) == "id"
}

fn is_unique(rows: &[SampleRow], column: usize) -> bool {
    values(rows, column).collect::<FxHashSet<_>>().len() == rows.len()
}

/// Whether any target is a source too.
fn ends_meet(rows: &[SampleRow], layout: &Layout) -> bool {
    let sources: FxHashSet<_> = values(rows, layout.source).collect();
    values(rows, layout.target).any(|cell| sources.contains(cell))
}

/// Three columns under unknown words, where each row has a first cell of its own, and the middle ones are no verbs.
fn is_doubtful(sample: &Sample, layout: &Layout) -> bool {
    let (top, below) = (&sample.rows[layout.top], &sample.rows[layout.top + 1..]);
    let Some(middle) = layout.relation.filter(|at| !layout.is_named && !super::header::relations(top).contains(at))
    else {
        return false;
    };
    let is_proper = |cell: &str| {
        let is_capitalised =
            cell.starts_with(char::is_uppercase) && cell.chars().nth(1).is_some_and(char::is_lowercase);
        is_capitalised && !cell.contains('_') && split_camel_case(cell) == cell
    };
    // A header's words are of another kind than the cells below: `lake` above `Thunersee`.
    let stands_out = |at: usize| {
        top.cell(at).starts_with(char::is_lowercase) && values(below, at).all(|it| it.starts_with(char::is_uppercase))
    };
    let has_header = layout.has_header || stands_out(layout.source) || below.len() >= 3;
    let has_nouns = values(below, middle).all(is_proper) || stands_out(layout.source) && !ends_meet(below, layout);
    below.len() >= 2 && has_header && has_nouns && is_unique(below, layout.source)
}

fn question(name: &str, rows: &[SampleRow]) -> ReadingQuestion {
    let ([a, b, c], [_, second, third]) =
        ([0, 1, 2].map(|at| nth(&rows[1], at)), [0, 1, 2].map(|at| nth(&rows[0], at)));
    let choice =
        |label, kind: &str| ReadingChoice { label, option: "table".into(), values: vec![format!("{name}={kind}")] };
    ReadingQuestion {
        text: format!("{name} can be read in two ways."),
        choices: vec![
            choice(
                format!("Each row is a thing, such as “{a}”, whose {second} is “{b}” and whose {third} is “{c}”"),
                "things",
            ),
            choice(format!("Each row is a link, such as “{b}” from “{a}” to “{c}”"), "links"),
        ],
    }
}

fn nth(row: &SampleRow, at: usize) -> &str {
    row.filled().nth(at).map_or("", |column| row.cell(column))
}
