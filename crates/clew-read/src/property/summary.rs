//! Says how a table was read.

use clew_wire::text::counted;
use clew_wire::{ColumnReading, ColumnRole, ReadAs, ReadKind};

use super::row::Row;
use super::table::{Origin, Table};
use super::words;

/// The report shows no more of a table than this.
const COLUMNS: usize = 200;
const CELL_CHARS: usize = 80;
/// Nor does the sentence name more columns of one role.
const NAMED: usize = 8;

pub(super) fn of(table: &Table) -> ReadAs {
    let is_shown = |&at: &usize| {
        let column = &table.columns[at];
        let is_made_up = column.is_position && table.key != Some(at);
        !is_made_up && (column.profile.filled > 0 || table.is_plain() && !column.name.is_empty())
    };
    let shown = Vec::from_iter((0..table.columns.len()).filter(is_shown).take(COLUMNS));
    let reading = |&at: &usize| {
        let column = &table.columns[at];
        let name = if column.name.is_empty() { (at + 1).to_string() } else { column.name.clone() };
        ColumnReading { name, role: column.role.unwrap_or(ColumnRole::Skip), table: column.table.clone() }
    };
    let cells = |row: &Row| {
        Vec::from_iter(shown.iter().map(|&at| row.get(at).unwrap_or_default().chars().take(CELL_CHARS).collect()))
    };
    let mut read_as = ReadAs {
        file: table.name.clone(),
        format: table.format.to_owned(),
        kind: table.kind,
        rows: table.rows + u64::from(table.doubtful_top.is_some()),
        class: table.class.clone(),
        columns: shown.iter().map(reading).collect(),
        sample: table.doubtful_top.iter().chain(&table.sample).map(cells).collect(),
        sentence: String::new(),
    };
    read_as.sentence = sentence(&read_as, table);
    read_as
}

fn sentence(read_as: &ReadAs, table: &Table) -> String {
    let clause = |words: &str, roles: &[ColumnRole]| {
        let named = |column: &ColumnReading| match &column.table {
            Some(target) => format!("{} (→ {})", column.name, words::stem(target)),
            None if table.is_guessed && column.name.parse::<usize>().is_ok() => format!("column {}", column.name),
            None => column.name.clone(),
        };
        let mut names = Vec::from_iter(read_as.columns.iter().filter(|it| roles.contains(&it.role)).map(named));
        if names.len() > NAMED + 1 {
            let more = names.split_off(NAMED).len();
            names.push(format!("and {more} more"));
        }
        if names.is_empty() { String::new() } else { format!("{words} {}", names.join(", ")) }
    };
    use ColumnRole::*;
    let mut text = match read_as.kind {
        ReadKind::Triples | ReadKind::Skip => return "left out".to_owned(),
        ReadKind::Things => counted(read_as.rows, "thing"),
        ReadKind::Links => counted(read_as.rows, "link"),
        ReadKind::Undirected => counted(read_as.rows, "undirected link"),
    };
    if table.origin == Origin::Network || table.format != "table" {
        text += &format!(" ({})", table.format);
    }
    let clauses = match read_as.kind {
        ReadKind::Things => vec![
            read_as.class.as_ref().map(|class| format!(" of the class {class}")).unwrap_or_default(),
            clause("; ID:", &[Id]),
            clause("; name:", &[Name]),
            clause("; class:", &[Class]),
            clause("; links:", &[Link]),
            clause("; numbers:", &[Number]),
            clause("; dates:", &[Date]),
            clause("; other values:", &[Text, Boolean]),
        ],
        _ => vec![
            clause(" from", &[Source]),
            clause(" to", &[Target]),
            clause("; relation:", &[Relation]),
            clause("; direction:", &[Direction]),
            clause("; qualifiers:", &[Link, Number, Date, Text, Boolean]),
        ],
    };
    text + &clauses.concat() + &clause("; left out:", &[Skip])
}
