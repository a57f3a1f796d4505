//! What the user says tables and columns are, where Clew would guess otherwise.

use std::cell::Cell;

use clew_wire::{ColumnRole, ReadKind};

use crate::Error;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
}

struct Correction<T> {
    subject: String,
    verdict: T,
    is_used: Cell<bool>,
}

/// A column's role, and the table whose keys it holds.
pub(crate) type Use = (ColumnRole, Option<String>);

pub(crate) struct Corrections {
    tables: Vec<Correction<ReadKind>>,
    columns: Vec<Correction<Use>>,
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
}

impl Corrections {
    pub(crate) fn parse(
        tables: &[String],
        columns: &[String],
        decimal: Option<&str>,
        dates: Option<&str>,
    ) -> Result<Self, Error> {
        let table = |text: &String| {
            let (subject, kind) = text.rsplit_once('=').unwrap_or_default();
            Ok(Correction::new(subject, choose("--table NAME=", text, kind, &ReadKind::WORDS)?))
        };
        let column = |text: &String| {
            let (subject, verdict) = text.rsplit_once('=').unwrap_or_default();
            let (role, table) = verdict.split_once(':').map_or((verdict, None), |(role, to)| (role, Some(to.into())));
            Ok(Correction::new(subject, (choose("--column [TABLE:]COLUMN=", text, role, &ColumnRole::WORDS)?, table)))
        };
        let marks = [(DecimalMark::Point, "point"), (DecimalMark::Comma, "comma")];
        let orders = [(DateOrder::DayFirst, "dmy"), (DateOrder::MonthFirst, "mdy")];
        Ok(Self {
            tables: tables.iter().map(table).collect::<Result<_, Error>>()?,
            columns: columns.iter().map(column).collect::<Result<_, Error>>()?,
            decimal: decimal.map(|word| choose("--decimal ", word, word, &marks)).transpose()?,
            dates: dates.map(|word| choose("--dates ", word, word, &orders)).transpose()?,
        })
    }

    pub(crate) fn kind(&self, table: &str) -> Option<ReadKind> {
        last(&self.tables, |subject| names_table(subject, table)).copied()
    }

    /// A column goes by its header, or by its number from 1.
    pub(crate) fn column(&self, table: &str, header: &str, position: usize) -> Option<&Use> {
        let is_column = |name: &str| name.to_lowercase() == header.to_lowercase() || name.parse() == Ok(position + 1);
        last(&self.columns, |subject| {
            let mut splits = subject.match_indices(':').map(|(at, _)| (&subject[..at], &subject[at + 1..]));
            is_column(subject) || splits.any(|(prefix, name)| is_column(name) && names_table(prefix, table))
        })
    }

    /// The flag and the subject of a correction that no table has asked for.
    pub(crate) fn unused(&self) -> Option<(&'static str, &str)> {
        let tables = self.tables.iter().filter(|it| !it.is_used.get()).map(|it| ("--table", &it.subject[..]));
        let columns = self.columns.iter().filter(|it| !it.is_used.get()).map(|it| ("--column", &it.subject[..]));
        tables.chain(columns).next()
    }
}

impl<T> Correction<T> {
    fn new(subject: &str, verdict: T) -> Self {
        Self { subject: subject.trim().to_owned(), verdict, is_used: Cell::new(false) }
    }
}

/// A later correction overrules an earlier one.
fn last<T>(corrections: &[Correction<T>], fits: impl Fn(&str) -> bool) -> Option<&T> {
    let fitting = corrections.iter().filter(|correction| fits(&correction.subject));
    fitting.fold(None, |_, correction| {
        correction.is_used.set(true);
        Some(&correction.verdict)
    })
}

/// A table goes by the end of its path, with or without suffixes.
pub(crate) fn names_table(given: &str, table: &str) -> bool {
    let (given, table) = (given.to_lowercase().replace('\\', "/"), table.to_lowercase().replace('\\', "/"));
    let mut ends = table.match_indices('/').map(|(at, _)| &table[at + 1..]).chain([&table[..]]);
    let is_suffixes = |rest: &str| rest.is_empty() || rest.starts_with('.') && !rest.contains('/');
    ends.any(|end| end.strip_prefix(&given).is_some_and(is_suffixes))
}

fn choose<T: Copy>(form: &str, given: &str, word: &str, choices: &[(T, &str)]) -> Result<T, Error> {
    let found = choices.iter().find(|choice| choice.1.eq_ignore_ascii_case(word.trim()));
    found.map(|choice| choice.0).ok_or_else(|| {
        let words = Vec::from_iter(choices.iter().map(|choice| choice.1)).join("|");
        Error::Option(format!("`{given}` is not understood; write {form}{words}"))
    })
}
