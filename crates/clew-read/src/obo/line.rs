//! The lines of an OBO file, and the parts of a line.

use crate::error::Stop;
use crate::limits::{Limit, TERM_BYTES};
use crate::output::Broken;
use crate::text::Text;

/// `tag: words "a quoted text" [xrefs] {modifiers} ! a comment`
#[derive(Default)]
pub(super) struct Clause {
    pub line: u64,
    pub tag: String,
    /// All before the modifiers.
    pub text: String,
    /// Each with whether it was in quotes.
    pub words: Vec<(String, bool)>,
    pub xrefs: Vec<String>,
    pub modifiers: Vec<(String, String)>,
}

impl Clause {
    pub(super) fn word(&self, at: usize) -> &str {
        self.words.get(at).map_or("", |word| &word.0)
    }
}

/// The header is a stanza with no kind.
#[derive(Default)]
pub(super) struct Stanza {
    pub kind: String,
    pub line: u64,
    pub clauses: Vec<Clause>,
    pub broken: Vec<Broken>,
}

impl Stanza {
    pub(super) fn all(&self, tag: &'static str) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().filter(move |clause| clause.tag == tag)
    }

    pub(super) fn word(&self, tag: &'static str) -> Option<&str> {
        self.all(tag).next().map(|clause| clause.word(0)).filter(|word| !word.is_empty())
    }
}

/// Only stanzas of the kinds that `is_wanted` get their clauses.
pub(super) fn each_stanza(
    text: &mut Text<'_>,
    is_wanted: fn(&str) -> bool,
    mut visit: impl FnMut(Stanza) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let (mut stanza, mut bytes) = (Stanza::default(), 0);
    while !(text.rest().is_empty() && text.is_whole()) {
        let line = text.line();
        let end = memchr::memchr2(b'\n', b'\r', text.bytes())
            .map(|at| at + 1)
            .or(text.is_whole().then_some(text.rest().len()));
        if bytes + end.unwrap_or(text.rest().len()) > TERM_BYTES {
            return Err(Limit::Row.at(line).into());
        }
        let Some(end) = end else {
            text.fill()?;
            continue;
        };
        let content = text.rest()[..end].trim();
        if let Some((kind, _)) = content.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            visit(std::mem::replace(&mut stanza, Stanza { kind: kind.to_owned(), line, ..Stanza::default() }))?;
            bytes = 0;
        } else if !content.is_empty() && !content.starts_with('!') && is_wanted(&stanza.kind) {
            bytes += end;
            match clause(content, line) {
                Ok(clause) => stanza.clauses.push(clause),
                Err(cause) => stanza.broken.push(Broken::new(line, cause)),
            }
        }
        text.consume(end);
    }
    visit(stanza)
}

/// The tags whose value is a text as it stands, where quotes and brackets mean nothing.
fn is_unquoted(tag: &str) -> bool {
    matches!(tag, "name" | "comment" | "remark" | "created_by" | "saved-by" | "auto-generated-by" | "owl-axioms")
}

fn clause(content: &str, line: u64) -> Result<Clause, &'static str> {
    let (tag, value) = content.split_once(':').filter(|(tag, _)| !tag.contains(' ')).ok_or("a line has no tag")?;
    let (mut clause, mut rest) = (Clause { line, tag: tag.to_owned(), ..Clause::default() }, value.trim_start());
    if is_unquoted(tag) {
        // Braces are a part of many a chemical's name, and modifiers have an `=`.
        let is_end =
            |rest: &str| rest.starts_with(" ! ") || rest.starts_with(" {") && rest.contains('=') && rest.contains('}');
        (clause.text, rest) = until(rest, is_end);
    }
    loop {
        rest = rest.trim_start();
        match rest.chars().next() {
            None | Some('!') => return Ok(clause),
            Some('"') => {
                let (text, after) = until(&rest[1..], |rest| rest.starts_with('"'));
                clause.words.push((text, true));
                rest = after.strip_prefix('"').ok_or("a string is not closed")?;
            }
            Some('[') => rest = list(&rest[1..], ']', |item| clause.xrefs.push(item.0)),
            Some('{') => {
                rest = list(&rest[1..], '}', |(name, value)| {
                    let (name, bare) = name.split_once('=').unwrap_or((&name, ""));
                    clause.modifiers.push((name.trim().to_owned(), value.unwrap_or_else(|| bare.trim().to_owned())));
                })
            }
            Some(_) => {
                let (word, after) = until(rest, |rest| rest.starts_with(char::is_whitespace));
                clause.text.extend([if clause.text.is_empty() { "" } else { " " }, &word]);
                clause.words.push((word, false));
                rest = after;
            }
        }
    }
}

/// Passes on each item, which is a word and perhaps a text in quotes, and gives what follows the list.
fn list(mut rest: &str, close: char, mut take: impl FnMut((String, Option<String>))) -> &str {
    loop {
        let (word, mut quoted);
        ((word, rest), quoted) = (until(rest, |rest| rest.starts_with([',', '"', close])), None);
        if let Some(after) = rest.strip_prefix('"') {
            let (text, after) = until(after, |rest| rest.starts_with('"'));
            (quoted, rest) = (Some(text), until(after, |rest| rest.starts_with([',', close])).1);
        }
        if !word.trim().is_empty() {
            take((word.trim().to_owned(), quoted));
        }
        match rest.strip_prefix(',') {
            Some(next) => rest = next,
            None => return rest.strip_prefix(close).unwrap_or(rest),
        }
    }
}

/// The text, without its escapes, up to the first place that `is_end` and is not escaped; and the rest.
fn until(text: &str, is_end: impl Fn(&str) -> bool) -> (String, &str) {
    let (mut plain, mut chars) = (String::new(), text.chars());
    while !is_end(chars.as_str())
        && let Some(c) = chars.next()
    {
        plain.push(match (c == '\\').then(|| chars.next()).flatten() {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('W') => ' ',
            escaped => escaped.unwrap_or(c),
        });
    }
    (plain, chars.as_str())
}
