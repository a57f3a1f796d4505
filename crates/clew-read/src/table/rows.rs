//! Splits delimited text into cells. A quote that is never closed costs one row, where a CSV library would take
//! all that follows for one cell.

use memchr::memchr2;
use unicode_normalization::UnicodeNormalization;

/// A quoted cell that spans lines and is still open after this much was never closed.
const MULTILINE_BYTES: usize = 1 << 16;
/// As many columns as a spreadsheet has.
const MAX_CELLS: usize = 1 << 14;

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// A space stands for any run of spaces.
    pub separator: char,
    pub quote: char,
}

pub(super) struct Row {
    /// Trimmed and in Unicode's composed form, without empty ones at the end. `None` if a quote is not closed.
    pub cells: Option<Vec<String>>,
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
            cells.truncate(MAX_CELLS);
            rest = self.skip_padding(rest, true);
            let quoted = if rest.starts_with(self.quote) { self.quoted(rest, whole) } else { Quoted::Literal };
            let length = match quoted {
                Quoted::Cell(content, length) => {
                    cells.push(clean(&content));
                    length
                }
                Quoted::Literal => {
                    let length = rest.find([self.separator, '\n', '\r']).unwrap_or(rest.len());
                    cells.push(clean(&rest[..length]));
                    length
                }
                Quoted::NeverClosed => {
                    return end_of_row(text, text.len() - rest.len() + line_length(rest), None, whole);
                }
                Quoted::NeedsMore => return None,
            };
            match rest[length..].strip_prefix(self.separator) {
                Some(next) => rest = next,
                None => {
                    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
                    return end_of_row(text, text.len() - rest.len() + length, Some(cells), whole);
                }
            }
        }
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

fn end_of_row(text: &str, at: usize, cells: Option<Vec<String>>, whole: bool) -> Option<Row> {
    let length = text.len().min(at + if text[at..].starts_with("\r\n") { 2 } else { 1 });
    (whole || length < text.len()).then_some(Row { cells, length })
}

/// Names that look the same are the same, however they were padded, composed or broken over lines.
fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}' | '\u{200b}'));
    let plain_space = |c| if matches!(c, '\u{a0}' | '\u{202f}') { ' ' } else { c };
    let cell: String = if cell.is_ascii() { cell.to_owned() } else { cell.nfc().map(plain_space).collect() };
    if cell.contains('\r') { cell.replace("\r\n", "\n").replace('\r', "\n") } else { cell }
}
