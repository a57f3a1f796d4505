//! The fast path: a line that is one ordinary N-Triples or N-Quads statement, parsed without allocating.
//!
//! It only ever declines or agrees with the full parser, so it need not know every form.

use memchr::{memchr2, memchr3};

use crate::output::is_absolute;
use crate::{LiteralKind, Node, Object};

/// Blank node labels are as written, and a language tag is in its own case.
#[derive(Debug, PartialEq)]
pub(crate) struct Statement<'a> {
    pub subject: Node<'a>,
    pub property: &'a str,
    pub object: Object<'a>,
    pub graph: Option<Node<'a>>,
}

/// `line` has no line end. A string with escapes is decoded into `buffer`.
pub(crate) fn parse<'a>(line: &'a str, buffer: &'a mut String) -> Option<Statement<'a>> {
    let (subject, rest) = node(line)?;
    let (property, rest) = iri(skip_space(rest))?;
    let rest = skip_space(rest);
    let (object, rest) = match rest.strip_prefix('"') {
        Some(quoted) => literal(quoted, buffer)?,
        None => node(rest).map(|(node, rest)| (Object::Node(node), rest))?,
    };
    let rest = skip_space(rest);
    let (graph, rest) = match rest.starts_with('.') {
        true => (None, rest),
        false => node(rest).map(|(graph, rest)| (Some(graph), skip_space(rest)))?,
    };
    let rest = skip_space(rest.strip_prefix('.')?);
    (rest.is_empty() || rest.starts_with('#')).then_some(Statement { subject, property, object, graph })
}

fn split_while(text: &str, wanted: impl Fn(u8) -> bool) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !wanted(byte)).unwrap_or(text.len()))
}

fn skip_space(text: &str) -> &str {
    split_while(text, |byte| matches!(byte, b' ' | b'\t')).1
}

fn node(text: &str) -> Option<(Node<'_>, &str)> {
    let Some(text) = text.strip_prefix("_:") else { return iri(text).map(|(iri, rest)| (Node::Iri(iri), rest)) };
    let (label, rest) = split_while(text, |byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'));
    (!label.is_empty() && !label.starts_with('-')).then_some((Node::Blank(label), rest))
}

fn iri(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('<')?;
    let (iri, rest) = text.split_at(memchr3(b'>', b'<', b'\\', text.as_bytes())?);
    is_absolute(iri).then_some((iri, rest.strip_prefix('>')?))
}

fn literal<'a>(text: &'a str, buffer: &'a mut String) -> Option<(Object<'a>, &'a str)> {
    let (lexical, rest) = string(text, buffer)?;
    let (kind, rest) = if let Some(rest) = rest.strip_prefix('@') {
        let (tag, rest) = split_while(rest, |byte| byte.is_ascii_alphanumeric() || byte == b'-');
        (is_plain_tag(tag).then_some(LiteralKind::Language(tag))?, rest)
    } else if let Some(rest) = rest.strip_prefix("^^") {
        iri(rest).map(|(datatype, rest)| (LiteralKind::of_datatype(datatype), rest))?
    } else {
        (LiteralKind::Plain, rest)
    };
    Some((Object::Literal { lexical, kind }, rest))
}

/// Whether Turtle's grammar allows this language tag, which has no direction.
pub(super) fn is_plain_tag(tag: &str) -> bool {
    let allowed = |at, byte: &u8| byte.is_ascii_alphabetic() || at > 0 && byte.is_ascii_digit();
    let parts = tag.as_bytes().split(|&byte| byte == b'-');
    parts.enumerate().all(|(at, part)| !part.is_empty() && part.iter().all(|byte| allowed(at, byte)))
}

fn string<'a>(mut text: &'a str, buffer: &'a mut String) -> Option<(&'a str, &'a str)> {
    buffer.clear();
    loop {
        let (run, rest) = text.split_at(memchr2(b'"', b'\\', text.as_bytes())?);
        let closed = rest.strip_prefix('"');
        if let Some(rest) = closed.filter(|_| buffer.is_empty()) {
            return Some((run, rest));
        }
        buffer.push_str(run);
        if let Some(rest) = closed {
            return Some((buffer, rest));
        }
        let (c, length) = escape(rest)?;
        buffer.push(c);
        text = &rest[length..];
    }
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(text: &str) -> Option<(char, usize)> {
    let c = match text.as_bytes().get(1)? {
        b't' => '\t',
        b'n' => '\n',
        b'r' => '\r',
        b'b' => '\x08',
        b'f' => '\x0c',
        &byte @ (b'"' | b'\'' | b'\\') => byte.into(),
        _ => return numeric_escape(text).and_then(|(code, length)| Some((char::from_u32(code)?, length))),
    };
    Some((c, 2))
}

/// The code and length of the `\u` or `\U` escape at the start of `text`.
pub(super) fn numeric_escape(text: &str) -> Option<(u32, usize)> {
    let length = match text.as_bytes().get(1)? {
        b'u' => 6,
        b'U' => 10,
        _ => return None,
    };
    let code = text.get(2..length)?.chars().try_fold(0, |code, digit| Some(code << 4 | digit.to_digit(16)?))?;
    Some((code, length))
}
