//! A query cut roughly into words and marks, for what must be known before it is parsed or after that fails.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A keyword, a number or a prefixed name.
    Word,
    /// A variable, an IRI, a string or a language tag.
    Term,
    Unclosed,
    Mark,
}

pub(super) struct Token<'a> {
    pub kind: Kind,
    pub start: usize,
    pub text: &'a str,
}

impl<'a> Token<'a> {
    pub(super) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub(super) fn is(&self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    pub(super) fn prefix(&self) -> Option<&'a str> {
        let (prefix, _) = self.text.split_once(':')?;
        (self.kind == Kind::Word && prefix != "_").then_some(prefix)
    }
}

pub(super) fn of(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (kind, length) = match first {
            '#' => (None, rest.find(['\n', '\r']).unwrap_or(rest.len())),
            _ if first.is_whitespace() => (None, first.len_utf8()),
            '"' | '\'' => string(rest).map_or((Some(Kind::Unclosed), rest.len()), |length| (Some(Kind::Term), length)),
            '<' => iri(rest).map_or((Some(Kind::Mark), 1), |length| (Some(Kind::Term), length)),
            '?' | '$' if rest[1..].starts_with(is_letter) => (Some(Kind::Term), 1 + span(&rest[1..], is_letter)),
            '@' => (Some(Kind::Term), 1 + span(&rest[1..], |c| c.is_ascii_alphanumeric() || c == '-')),
            _ if first == ':' || is_letter(first) => (Some(Kind::Word), word(rest)),
            _ => (Some(Kind::Mark), first.len_utf8()),
        };
        tokens.extend(kind.map(|kind| Token { kind, start, text: &rest[..length] }));
        start += length;
    }
    tokens
}

/// The first keyword after the prologue.
pub(super) fn form<'a>(tokens: &'a [Token<'a>]) -> Option<&'a Token<'a>> {
    tokens.iter().find(|it| it.kind == Kind::Word && !it.text.contains(':') && !it.is("PREFIX") && !it.is("BASE"))
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && !c.is_whitespace()
}

fn span(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// A prefixed name may have dots, hyphens and escapes in it.
fn word(text: &str) -> usize {
    let is_inner = |c| is_letter(c) || matches!(c, '.' | '-');
    let prefix = if text.starts_with(|c: char| c.is_ascii_digit()) {
        0
    } else {
        span(&text[..text.floor_char_boundary(256)], is_inner)
    };
    if !text[prefix..].starts_with(':') {
        return span(text, is_letter);
    }
    let mut is_escaped = false;
    let ends = |c: char| {
        let belongs = is_escaped || is_inner(c) || matches!(c, ':' | '%' | '\\');
        is_escaped = !is_escaped && c == '\\';
        !belongs
    };
    text[..text.find(ends).unwrap_or(text.len())].trim_end_matches('.').len()
}

/// `<(…)>` may be read as an IRI or as two comparisons. Its brackets are counted, to be safe, if they are many.
fn iri(text: &str) -> Option<usize> {
    let end = 1 + text[1..].find(|c: char| c <= ' ' || "<>\"{}|^`".contains(c))?;
    let is_plain = text[..end].matches(['(', '!', '+', '-', '*', '/', '&']).count() < 100;
    (text[end..].starts_with('>') && is_plain && text[..end].matches('(').count() < 8).then_some(end + 1)
}

fn string(text: &str) -> Option<usize> {
    let is_long = text.starts_with("\"\"\"") || text.starts_with("'''");
    let quote = &text.as_bytes()[..if is_long { 3 } else { 1 }];
    let mut at = quote.len();
    loop {
        match text.as_bytes().get(at..)? {
            rest if rest.starts_with(quote) => return Some(at + quote.len()),
            [b'\n' | b'\r', ..] if !is_long => return None,
            [b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
}
