//! Just enough of Turtle's tokens to find where statements end, in broken text too.

use memchr::{memchr2, memchr3};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Space,
    LineEnd,
    Comment,
    Iri,
    String,
    /// `@` and a word: a language tag or a directive.
    At,
    /// A prefixed name, blank node label, number or keyword.
    Word,
    Open,
    Close,
    OpenBrace,
    CloseBrace,
    Dot,
    /// `;` or `,`.
    Separator,
    Other,
    /// Reaches at most to the end of its line.
    Broken(&'static str),
}

const OPEN_STRING: Token = Token::Broken("a string is not closed");
const OPEN_IRI: Token = Token::Broken("an IRI is not closed");

/// The first token of `text`, which is not empty, and its length. `None` if that depends on text yet to come,
/// which it never does if `text` is `whole`. `nested` says whether it stands inside brackets.
pub(super) fn first(text: &[u8], whole: bool, nested: bool) -> Option<(Token, usize)> {
    let (token, length) = match text {
        [b' ' | b'\t', ..] => (Token::Space, run(text, |byte| matches!(byte, b' ' | b'\t'))),
        [b'\r', b'\n', ..] => (Token::LineEnd, 2),
        [b'\r' | b'\n', ..] => (Token::LineEnd, 1),
        [b'#', ..] => (Token::Comment, line_length(text)),
        [b'<', b'<', b'(', ..] => (Token::Open, 3),
        [b')', b'>', b'>', ..] => (Token::Close, 3),
        [b'<', b'<', ..] | [b'{', b'|', ..] => (Token::Open, 2),
        [b'>', b'>', ..] | [b'|', b'}', ..] => (Token::Close, 2),
        [b'[' | b'(', ..] => (Token::Open, 1),
        [b']' | b')', ..] => (Token::Close, 1),
        [b'{', ..] => (Token::OpenBrace, 1),
        [b'}', ..] => (Token::CloseBrace, 1),
        [b';' | b',', ..] => (Token::Separator, 1),
        [b'<', ..] => iri(text),
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => long_string(text, whole, nested)?,
        [b'"' | b'\'', ..] => string(text),
        [b'@', rest @ ..] => (Token::At, 1 + run(rest, |byte| is_name(byte) && !matches!(byte, b'.' | b':'))),
        [b'.', b'0'..=b'9', ..] => word(text, whole)?,
        [b'.', ..] => (Token::Dot, 1),
        [byte, ..] if is_name(*byte) || *byte == b'\\' => word(text, whole)?,
        _ => (Token::Other, 1),
    };
    (whole || length + 2 < text.len()).then_some((token, length))
}

fn run(text: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    text.iter().position(|&byte| !wanted(byte)).unwrap_or(text.len())
}

pub(super) fn line_length(text: &[u8]) -> usize {
    memchr2(b'\n', b'\r', text).unwrap_or(text.len())
}

fn is_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b':' | b'.' | b'%' | b'+' | 0x80..)
}

fn word(text: &[u8], whole: bool) -> Option<(Token, usize)> {
    let (mut at, mut length) = (0, 0);
    loop {
        match text[at..] {
            [b'\\', b'!'..=b'~', ..] => at += 2,
            [] | [b'\\'] if !whole => return None,
            [b'\\', ..] => return Some((Token::Broken("a name has a stray backslash"), at + 1)),
            // Dots at its end are not part of a word.
            [b'.', ..] => {
                at += 1;
                continue;
            }
            [byte, ..] if is_name(byte) => at += 1,
            _ => return Some((Token::Word, length)),
        }
        length = at;
    }
}

/// An IRI may hold anything odd but a line end or what is plainly the start of the next IRI.
fn iri(text: &[u8]) -> (Token, usize) {
    let end = memchr3(b'>', b'\n', b'\r', text).unwrap_or(text.len());
    if text.get(end) != Some(&b'>') {
        return (OPEN_IRI, end);
    }
    let runs_on = memchr::memchr_iter(b'<', &text[1..end]).any(|before| b" \t,;^".contains(&text[before]));
    (if runs_on { OPEN_IRI } else { Token::Iri }, end + 1)
}

fn string(text: &[u8]) -> (Token, usize) {
    let mut at = 1;
    loop {
        match text[at..] {
            [] | [b'\n' | b'\r', ..] => return (OPEN_STRING, at),
            [byte, ..] if byte == text[0] => return (Token::String, at + 1),
            [b'\\', b'"' | b'\'' | b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
}

fn long_string(text: &[u8], whole: bool, nested: bool) -> Option<(Token, usize)> {
    let never_closed = || Some((OPEN_STRING, line_length(text)));
    let mut at = 3;
    while !text[at..].starts_with(&text[..3]) {
        let from = at + if text.get(at) == Some(&b'\\') { 2 } else { 1 };
        match text.get(from..).and_then(|rest| memchr2(text[0], b'\\', rest)) {
            Some(distance) => at = from + distance,
            None if whole => return never_closed(),
            None => return None,
        }
    }
    // Quotes that stand where a string would open, and that nothing valid follows, do open one.
    let (content, after) = (&text[3..at], text[at + 3..].trim_ascii_start());
    if after.is_empty() && !whole {
        return None;
    }
    let stands_as_opening = content
        .iter()
        .rposition(|byte| matches!(byte, b'\n' | b'\r'))
        .is_some_and(|line_end| matches!(content[line_end + 1..].trim_ascii_start(), [.., b' ' | b'\t']));
    let valid_follows = nested || after.first().is_none_or(|byte| b".;,@^}#~{".contains(byte));
    if stands_as_opening && !valid_follows { never_closed() } else { Some((Token::String, at + 3)) }
}

pub(crate) fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        if !text.starts_with('#') {
            return text;
        }
        text = &text[line_length(text.as_bytes())..];
    }
}
