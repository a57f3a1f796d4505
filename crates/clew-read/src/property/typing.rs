//! Gives each column of values its type: as declared, or else as its cells show.

use clew_index::names::holds_codes;
use clew_wire::{ColumnRole, ReadingChoice, ReadingQuestion};

use super::column::{Column, Datatype};
use super::numbers::Width;
use super::profile::{Conventions, Profile};
use super::table::{Origin, Table};
use super::{dates, numbers, words};
use crate::corrections::{Corrections, DateOrder, DecimalMark};
use crate::report::Log;

const MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];
const ORDERS: [DateOrder; 2] = [DateOrder::DayFirst, DateOrder::MonthFirst];

pub(super) fn assign(table: &mut Table, corrections: &Corrections, log: &mut Log) {
    for column in &mut table.columns {
        if column.profile.is_nearly_all(column.profile.tagged) {
            column.datatype.get_or_insert(Datatype::Kgtk);
        }
        column.role = column.role.or(Some(role_of(column)));
    }
    // What one column leaves open, another may show.
    let shown = |role: ColumnRole, conventions: fn(&Profile) -> &Conventions| {
        let columns = table.columns.iter().filter(|column| column.role == Some(role));
        let mut winners = columns.filter_map(|column| conventions(&column.profile).winner());
        winners.next().filter(|first| winners.all(|other| other == *first))
    };
    let (mark, order) = (shown(ColumnRole::Number, |it| &it.numbers), shown(ColumnRole::Date, |it| &it.dates));
    let (origin, name) = (table.origin, &table.name);
    for column in table.columns.iter_mut().filter(|column| column.holds_values()) {
        let profile = &column.profile;
        column.datatype = Some(match column.role {
            Some(ColumnRole::Number) => {
                let given = corrections.decimal.map(|mark| usize::from(mark == MARKS[1]));
                let machine = (origin == Origin::Network).then_some(0);
                let known = machine
                    .or(given.filter(|_| origin != Origin::Sheet))
                    .or(profile.numbers.winner())
                    .or(mark_of_integers(column))
                    .or(given)
                    .or(mark);
                let doubt = profile.numbers.ambiguous.as_ref().filter(|_| known.is_none());
                // Only the countries of the decimal comma separate by semicolons.
                let doubt = doubt.filter(|(_, cell)| cell.contains(',') || origin == Origin::Text(';'));
                let is_text = doubt.is_some_and(|(_, cell)| cell.contains(','));
                if let Some((line, cell)) = doubt {
                    let done = if is_text { "is kept as text" } else { "was read with a decimal point" };
                    log.ask(
                        "numbers can be read in two ways",
                        about_numbers(&place(name, *line, column, cell, done), cell),
                    );
                }
                let at = known.unwrap_or(0);
                match column.datatype {
                    _ if is_text => Datatype::Text,
                    Some(Datatype::Number(width, _)) => Datatype::Number(width, MARKS[at]),
                    _ => Datatype::Number(profile.widths[at], MARKS[at]),
                }
            }
            Some(ColumnRole::Date) => {
                let known =
                    corrections.dates.map(|order| usize::from(order == ORDERS[1])).or(profile.dates.winner()).or(order);
                match profile.dates.ambiguous.as_ref().filter(|_| known.is_none()) {
                    Some((line, cell)) => {
                        let place = place(name, *line, column, cell, "is kept as text");
                        log.ask("dates can be read in two ways", about_dates(&place, cell));
                        Datatype::Text
                    }
                    None => Datatype::Date(ORDERS[known.unwrap_or(0)]),
                }
            }
            Some(ColumnRole::Boolean) => Datatype::Boolean,
            _ => column.datatype.filter(|_| !column.is_corrected).unwrap_or(Datatype::Text),
        });
        if column.datatype == Some(Datatype::Text) && column.namespace.is_none() {
            column.role = Some(ColumnRole::Text);
        }
    }
}

/// In a column that is declared to hold integers, the mark in 1.964 can only set off thousands.
fn mark_of_integers(column: &Column) -> Option<usize> {
    let is_declared = matches!(column.datatype, Some(Datatype::Number(Width::Integer, _)));
    column.profile.widths.iter().position(|&width| is_declared && width == Width::Integer)
}

fn role_of(column: &Column) -> ColumnRole {
    let profile = &column.profile;
    match column.datatype {
        Some(Datatype::Number(..)) => ColumnRole::Number,
        Some(Datatype::Date(_)) => ColumnRole::Date,
        Some(Datatype::Boolean) => ColumnRole::Boolean,
        Some(_) => ColumnRole::Text,
        None if profile.is_all_but_strays(profile.dates.most()) => ColumnRole::Date,
        None if profile.is_nearly_all(profile.booleans) => ColumnRole::Boolean,
        None if profile.zero_padded > 0 || holds_codes(&words::spaced(&column.name)) => ColumnRole::Text,
        None if profile.is_all_but_strays(profile.numbers.most()) => ColumnRole::Number,
        None => ColumnRole::Text,
    }
}

fn place(table: &str, line: u64, column: &Column, cell: &str, done: &str) -> String {
    format!("{table}: line {line}: {cell} can be read in two ways, and the column “{}” {done}.", column.name)
}

fn question(text: &str, option: &str, choices: [(String, &str); 2]) -> ReadingQuestion {
    let choice =
        |(label, value): (String, &str)| ReadingChoice { label, option: option.into(), values: vec![value.into()] };
    ReadingQuestion { text: text.to_owned(), choices: choices.map(choice).into() }
}

fn about_numbers(text: &str, cell: &str) -> ReadingQuestion {
    let read = |mark, name: &str| {
        let mut lexical = String::new();
        numbers::parse(cell, mark, &mut lexical);
        format!("With a decimal {name} it is {lexical}")
    };
    question(text, "decimal", [(read(MARKS[0], "point"), "point"), (read(MARKS[1], "comma"), "comma")])
}

fn about_dates(text: &str, cell: &str) -> ReadingQuestion {
    let read = |order, first: &str| {
        let mut lexical = String::new();
        dates::parse(cell, order, &mut lexical);
        format!("With the {first} first it is {}", clew_wire::text::date(&lexical).unwrap_or(lexical))
    };
    question(text, "dates", [(read(ORDERS[0], "day"), "dmy"), (read(ORDERS[1], "month"), "mdy")])
}
