//! CSV and TSV, read into the tables of a property graph.

mod declared;
mod header;
mod layout;
mod parts;
mod rows;
mod sample;
mod sample_row;
mod shape;
mod start;

use clew_wire::{ColumnRole, ReadKind};
pub(crate) use parts::Headers;
use sample::Sample;
use start::Start;

use crate::error::Stop;
use crate::held::Document;
use crate::limits::{Limit, TERM_BYTES};
use crate::output::{Broken, Output};
use crate::property::{Column, Row, Table};
use crate::spool::Spool;
use crate::text::{Text, line_ends};

const TOO_WIDE: &str = "a row has too many cells (quote names that hold the separator)";

const FOOTER: &str = "a last row was taken for a footer";

/// Whether text that nothing else marks as a table has the regular rows of one.
pub(crate) fn looks_like_one(head: &str) -> bool {
    Sample::take(head, true, false).is_regular()
}

/// Gives one table, or two if the file has both things and links.
pub(crate) fn read(
    text: &mut Text<'_>,
    document: &Document,
    is_alone: bool,
    headers: &Headers,
    spool: &mut Spool,
    out: &mut Output<'_>,
) -> Result<Vec<Table>, Stop> {
    if text.is_whole() && text.rest().trim().is_empty() {
        return Ok(Vec::new());
    }
    let Start { mut tables, dialect, header, width } = Start::read(text, document, is_alone, headers, spool, out)?;
    let source =
        tables.last().and_then(|links| links.columns.iter().position(|it| it.role == Some(ColumnRole::Source)));
    let (mut row, mut line) = (Row::default(), text.line());
    while !(tables.is_empty() || text.rest().is_empty() && text.is_whole()) {
        let (length, lines, is_closed) = if let Some(length) = dialect.plain_row(text.rest(), &mut row) {
            (length, 1, true)
        } else if let Some(odd) = dialect.row(text.rest(), text.is_whole()) {
            row = Row::of(odd.cells.as_deref().unwrap_or_default(), line);
            (odd.length, line_ends(&text.bytes()[..odd.length]), odd.cells.is_some())
        } else if text.rest().len() > TERM_BYTES {
            return Err(Limit::Term.at(line).into());
        } else {
            text.fill()?;
            continue;
        };
        row.line = line;
        if !is_closed || row.width() > width {
            out.skip(Broken::new(line, if is_closed { TOO_WIDE } else { "a quote is not closed" }), line..=line)?;
        } else if tables[0].kind == ReadKind::Things && is_footer(&row, &text.rest()[length..]) && text.is_whole() {
            out.warn(line, FOOTER, "the last row is a total or closes a code block, and was passed over");
        } else if row.width() > 0 && !row.has_same_cells(&header) {
            let is_link = tables.len() > 1 && source.is_some_and(|source| row.get(source).is_some());
            let table = &mut tables[usize::from(is_link)];
            while table.columns.len() < row.width() {
                table.columns.push(Column::new(&(table.columns.len() + 1).to_string(), None));
            }
            table.push(&row, spool)?;
        }
        text.consume(length);
        line += lines;
    }
    for table in &mut tables {
        table.close(spool, &out.settings.corrections)?;
    }
    let is_mixed = tables.len() > 1;
    tables.retain(|table| !is_mixed || table.len() > 0 || table.kind == ReadKind::Skip);
    Ok(tables)
}

fn is_footer(row: &Row, below: &str) -> bool {
    const FIRST_CELLS: [&str; 7] = ["```", "total", "totals", "grand total", "sum", "summe", "gesamt"];
    let is_first = |cell: &str| FIRST_CELLS.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word));
    row.cells().next().is_some_and(|(_, cell)| is_first(cell))
        && below.chars().all(|c| c.is_whitespace() || ",;".contains(c))
}
