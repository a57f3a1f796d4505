//! Standard output: tables for people, or JSON. Text from a graph never reaches the terminal as a control code.

use std::cell::Cell;
use std::fmt::Display;
use std::io::{self, BufWriter, Stdout, Write};

use console::{Alignment, measure_text_width, pad_str, style, truncate_str};
use serde::Serialize;

/// Longer text is cut in every column but the last.
const WIDEST_COLUMN: usize = 48;

pub(crate) struct Output {
    stdout: BufWriter<Stdout>,
    json: bool,
    footnote: Cell<Option<&'static str>>,
}

impl Output {
    pub(crate) fn new(json: bool) -> Self {
        Self { stdout: BufWriter::with_capacity(1 << 16, io::stdout()), json, footnote: Cell::new(None) }
    }

    pub(crate) fn is_json(&self) -> bool {
        self.json
    }

    /// Has a line follow the answer, where that is for people.
    pub(crate) fn end_with(&self, footnote: &'static str) {
        self.footnote.set(Some(footnote));
    }

    /// Prints an answer as JSON if that was asked for, and otherwise through `show`.
    pub(crate) fn answer<T: Serialize>(
        &mut self,
        answer: &T,
        show: impl FnOnce(&mut Self, &T) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        if !self.json {
            show(self, answer)?;
            return Ok(self.footnote.take().map_or(Ok(()), |note| writeln!(self.stdout, "\n{}", style(note).dim()))?);
        }
        let json = serde_json::to_string(answer)?;
        // JSON lets some control codes stand unescaped.
        let mut written = 0;
        for (at, code) in json.char_indices().filter(|(_, c)| c.is_control()) {
            write!(self.stdout, "{}\\u{:04x}", &json[written..at], u32::from(code))?;
            written = at + code.len_utf8();
        }
        Ok(writeln!(self.stdout, "{}", &json[written..])?)
    }

    pub(crate) fn line(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.stdout, "{}", printable(&text.to_string()))
    }

    pub(crate) fn heading(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.stdout, "{}", style(printable(&text.to_string())).bold())
    }

    /// Prints rows in columns. A heading that ends in `>` aligns its column to the right.
    pub(crate) fn table<const N: usize>(
        &mut self,
        headings: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> io::Result<()> {
        self.grid(&headings, rows.into_iter().map(Vec::from), WIDEST_COLUMN)
    }

    /// As [`table`](Self::table), for columns that are not known ahead. Each row has a cell for each heading.
    pub(crate) fn grid(
        &mut self,
        headings: &[&str],
        rows: impl Iterator<Item = Vec<String>>,
        most_width: usize,
    ) -> io::Result<()> {
        let titles = headings.iter().map(|heading| heading.trim_end_matches('>').to_owned()).collect();
        let safe = |row: Vec<String>| Vec::from_iter(row.iter().map(|cell| printable(cell)));
        let (rows, columns) = (Vec::from_iter([titles].into_iter().chain(rows).map(safe)), headings.len());
        let widest = |column: usize| rows.iter().map(|row| measure_text_width(&row[column])).max().unwrap_or(0);
        let widths = Vec::from_iter((0..columns).map(|column| widest(column).min(most_width)));
        for (number, row) in rows.iter().enumerate() {
            let cell = |column: usize| match headings[column].ends_with('>') {
                true => pad_str(&row[column], widths[column], Alignment::Right, None).into_owned(),
                false if column + 1 == columns => row[column].clone(),
                false if measure_text_width(&row[column]) > widths[column] => {
                    truncate_str(&row[column], widths[column], "…").into_owned()
                }
                false => pad_str(&row[column], widths[column], Alignment::Left, None).into_owned(),
            };
            let line = style((0..columns).map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned());
            writeln!(self.stdout, "{}", if number == 0 { line.dim() } else { line })?;
        }
        Ok(())
    }
}

/// For output that is already in a safe form, such as N-Triples.
impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stdout.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}

/// One line of text with nothing in it that moves the cursor, changes colours or turns the line around.
pub(crate) fn printable(text: &str) -> String {
    let safe = |c: char| match c {
        '\n' | '\r' | '\t' => ' ',
        c if c.is_control() || clew_wire::text::turns_text_around(c) => '\u{fffd}',
        c => c,
    };
    text.chars().map(safe).collect()
}

/// Writes a line on standard error. A closed one is no reason to stop.
pub(crate) fn warn(text: impl Display) {
    _ = writeln!(io::stderr(), "{} {}", style("warning:").yellow().for_stderr(), printable(&text.to_string()));
}

/// As [`warn`], for what is no fault.
pub(crate) fn note(text: impl Display) {
    _ = writeln!(io::stderr(), "{}", style(printable(&text.to_string())).dim().for_stderr());
}
