//! Splits delimited text into cells. A quote that is never closed costs one row, where a CSV library would take
//! all that follows for one cell.

use std::borrow::Cow;

use memchr::{memchr2, memchr3};
use unicode_normalization::UnicodeNormalization;

use crate::limits::COLUMNS;
use crate::property;

/// A quoted cell that spans lines and is still open after this much was never closed.
const MULTILINE_BYTES: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// A space stands for any run of spaces.
    pub separator: char,
    pub quote: char,
}

pub(super) struct Row {
    /// Trimmed and in Unicode's composed form, without empty ones at the end. `None` if a quote is not closed.
    pub cells: Option<Vec<String>>,
    /// How many cells there are, with the empty ones at the end.
    pub width: usize,
    /// With the line end.
    pub length: usize,
}

enum Quoted {
    /// Its content and its length in the text.
    Cell(String, usize),
    /// The quotes are part of the name, as in `"Weird Al" Yankovic`.
    Literal,
    NeverClosed,
    NeedsMore,
}

impl Dialect {
    /// The first row of `text`, or `None` if that depends on text yet to come, which it never does if `whole`.
    pub(super) fn row(self, text: &str, whole: bool) -> Option<Row> {
        let (mut cells, mut rest) = (Vec::new(), text);
        loop {
            cells.truncate(COLUMNS);
            rest = self.skip_padding(rest, true);
            let quoted = if rest.starts_with(self.quote) { self.quoted(rest, whole) } else { Quoted::Literal };
            let length = match quoted {
                Quoted::Cell(content, length) => {
                    cells.push(clean(&content).into_owned());
                    length
                }
                Quoted::Literal => {
                    let length = rest.find([self.separator, '\n', '\r']).unwrap_or(rest.len());
                    cells.push(clean(&rest[..length]).into_owned());
                    length
                }
                Quoted::NeverClosed => {
                    return end_of_row(text, text.len() - rest.len() + line_length(rest), None, 0, whole);
                }
                Quoted::NeedsMore => return None,
            };
            match rest[length..].strip_prefix(self.separator) {
                Some(next) => rest = next,
                None => {
                    let width = cells.len();
                    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
                    return end_of_row(text, text.len() - rest.len() + length, Some(cells), width, whole);
                }
            }
        }
    }

    /// The fast path, for a whole line whose quotes only stand around cells. It fills `row`, and gives the length.
    /// It only ever declines or agrees with [`row`](Self::row).
    #[inline]
    pub(super) fn plain_row(self, text: &str, row: &mut property::Row) -> Option<usize> {
        let (bytes, separator, quote) = (text.as_bytes(), self.separator as u8, self.quote as u8);
        let (mut start, mut column) = (0, 0);
        row.clear();
        while separator != b' ' && column < COLUMNS {
            let (content, end) = if *bytes.get(start)? == quote {
                let close = start + 1 + memchr3(quote, b'\n', b'\r', &bytes[start + 1..])?;
                (Some(start + 1..close).filter(|_| bytes[close] == quote)?, close + 1)
            } else {
                // Cells are too short for `memchr` to pay.
                let is_special = |&byte: &u8| byte == separator || byte == quote || matches!(byte, b'\n' | b'\r');
                let end = start + bytes[start..].iter().position(is_special)?;
                (start..end, end)
            };
            row.push(column, &clean(&text[content]));
            match bytes.get(end..end + 2)? {
                [b'\r', b'\n'] => return Some(end + 2),
                [b'\n' | b'\r', _] => return Some(end + 1),
                [byte, _] if *byte == separator => (start, column) = (end + 1, column + 1),
                _ => return None,
            }
        }
        None
    }

    fn skip_padding(self, text: &str, before_cell: bool) -> &str {
        let is_padding = |c| matches!(c, ' ' | '\t' | '\u{feff}') && (c != self.separator || c == ' ' && before_cell);
        text.trim_start_matches(is_padding)
    }

    /// Quotes inside a cell are doubled, or failing that, follow a backslash.
    fn quoted(self, text: &str, whole: bool) -> Quoted {
        match self.unquote(text, whole, false) {
            failure @ (Quoted::Literal | Quoted::NeverClosed) => match self.unquote(text, whole, true) {
                Quoted::Literal | Quoted::NeverClosed => failure,
                success => success,
            },
            success => success,
        }
    }

    fn unquote(self, text: &str, whole: bool, backslashes: bool) -> Quoted {
        let (mut content, mut spans_lines) = (String::new(), false);
        let mut chars = text.char_indices().skip(1).peekable();
        while let Some((at, c)) = chars.next() {
            let escape = if backslashes { '\\' } else { self.quote };
            if c == escape && chars.next_if(|&(_, next)| next == self.quote).is_some() {
                content.push(self.quote);
            } else if c == self.quote {
                let after = self.skip_padding(&text[at + 1..], false);
                return match after.chars().next() {
                    None if !whole => Quoted::NeedsMore,
                    Some(next) if ![self.separator, '\n', '\r'].contains(&next) => {
                        let spans_cells = spans_lines || content.ends_with(self.separator);
                        if spans_cells { Quoted::NeverClosed } else { Quoted::Literal }
                    }
                    _ => Quoted::Cell(content, text.len() - after.len()),
                };
            } else if spans_lines && at > MULTILINE_BYTES {
                return Quoted::NeverClosed;
            } else {
                spans_lines |= matches!(c, '\n' | '\r');
                content.push(c);
            }
        }
        if whole { Quoted::NeverClosed } else { Quoted::NeedsMore }
    }
}

fn line_length(text: &str) -> usize {
    memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

fn end_of_row(text: &str, at: usize, cells: Option<Vec<String>>, width: usize, whole: bool) -> Option<Row> {
    let length = text.len().min(at + if text[at..].starts_with("\r\n") { 2 } else { 1 });
    (whole || length < text.len()).then_some(Row { cells, width, length })
}

/// Names that look the same are the same, however they were padded, composed or broken over lines.
#[inline]
fn clean(cell: &str) -> Cow<'_, str> {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}' | '\u{200b}'));
    if cell.bytes().all(|byte| byte.is_ascii() && byte != b'\r') {
        return cell.into();
    }
    let cell: String = cell.nfc().map(|c| if matches!(c, '\u{a0}' | '\u{202f}') { ' ' } else { c }).collect();
    if cell.contains('\r') { cell.replace("\r\n", "\n").replace('\r', "\n") } else { cell }.into()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..<_>::default() })]
        #[test]
        fn the_fast_path_agrees_or_declines(text in "[aé,,\t \"\\\\\r\n]{0,12}\n.", separator in "[,\t]") {
            let (dialect, mut fast) = (Dialect { separator: separator.parse().unwrap(), quote: '"' }, <_>::default());
            if let Some(length) = dialect.plain_row(&text, &mut fast) {
                let slow = dialect.row(&text, false).unwrap();
                prop_assert!(length == slow.length && fast.has_same_cells(&property::Row::of(&slow.cells.unwrap(), 0)));
            }
        }
    }
}
