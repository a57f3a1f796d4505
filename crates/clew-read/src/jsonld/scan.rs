//! Finds where a JSON value ends, in broken text too.

use std::borrow::Cow;

use super::context;
use crate::error::Stop;
use crate::limits::{JSON_VALUES, Limit, NESTING, STATEMENT_BYTES, TERM_BYTES};
use crate::report::Log;
use crate::text::Text;

/// Where the text starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    TopLevel,
    InArray,
    /// After a key.
    InObject,
    /// In a top-level object, after its `@graph`.
    AfterGraph,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Closed,
    /// After the `[` of a top-level `@graph` whose context is known, so that its items can be read one by one.
    GraphStart,
    /// After a top-level object that is a `@graph` and then its context, with the offsets of the first item and of
    /// the context's key.
    ContextLast {
        items: usize,
        context: usize,
    },
    /// Before the comma that follows an item.
    Comma,
    /// Before the `]` or `}` that follows an item.
    Bracket,
    Input,
}

/// The length of the value at the start of `text`, which it does not consume.
pub(crate) fn value(text: &mut Text<'_>, place: Place, log: &mut Log) -> Result<(usize, End), Stop> {
    let mut closers = if place == Place::AfterGraph { vec![b'}'] } else { Vec::new() };
    let (mut at, mut last_string, mut last_comma) = (0, 0..0, None);
    let (mut contexts, mut context_depth) = (Vec::new(), None);
    let (mut context_key, mut items, mut has_properties, mut in_graph) = (None, None, false, false);
    let (mut values, is_item) = (0, matches!(place, Place::InArray | Place::InObject));
    let (length, end) = loop {
        if at > STATEMENT_BYTES {
            return Err(Limit::Statement.at(text.line()).into());
        }
        let Some(byte) = byte_at(text, at)? else { break (at, End::Input) };
        let between_items = is_item && closers.is_empty();
        match byte {
            b'"' => {
                last_string = at..string_end(text, at)?;
                at = last_string.end - 1;
            }
            b':' => {
                let key_start = last_string.start;
                let key = key(&text.rest()[std::mem::take(&mut last_string)]);
                context_depth = context_depth.filter(|&depth| closers.len() > depth);
                if key == "@context" && context_depth.is_none() {
                    contexts.push(at + 1);
                    context_depth = Some(closers.len());
                }
                if closers.len() == 1 {
                    in_graph = key == "@graph";
                    context_key = context_key.or((key == "@context").then_some(key_start));
                    has_properties |= !matches!(&*key, "@context" | "@graph" | "@id");
                }
            }
            b',' if between_items => break (at, End::Comma),
            b']' if between_items => break (at, End::Bracket),
            b'}' if between_items && place == Place::InObject => break (at, End::Bracket),
            b'[' if place == Place::TopLevel && closers.len() == 1 && in_graph && !has_properties => {
                if context_key.is_some() {
                    break (at + 1, End::GraphStart);
                }
                items = items.or(Some(at + 1));
                closers.push(b']');
            }
            b'{' | b'[' => {
                // In an object, no `{` follows a comma: this is the next item, after one that was not closed.
                if let (Place::InArray, [b'}'], b'{', Some(comma)) = (place, &closers[..], byte, last_comma) {
                    break (comma, End::Comma);
                }
                closers.push(if byte == b'{' { b'}' } else { b']' });
                if closers.len() > NESTING {
                    return Err(Limit::Nesting.at(text.line_at(at)).into());
                }
            }
            b'}' | b']' => {
                closers.truncate(closers.iter().rposition(|&closer| closer == byte).unwrap_or(closers.len()));
                context_depth = context_depth.filter(|&depth| closers.len() >= depth);
                if closers.is_empty() && !is_item {
                    let context_last =
                        items.zip(context_key).filter(|(items, context)| items < context && !has_properties);
                    break (
                        at + 1,
                        context_last.map_or(End::Closed, |(items, context)| End::ContextLast { items, context }),
                    );
                }
            }
            _ => {}
        }
        if !byte.is_ascii_whitespace() {
            last_comma = (byte == b',').then_some(at);
        }
        values += usize::from(matches!(byte, b',' | b'{' | b'['));
        at += 1;
    };
    if values > JSON_VALUES && !matches!(end, End::ContextLast { .. }) {
        return Err(Limit::JsonValues.at(text.line()).into());
    }
    for start in contexts.into_iter().filter(|&start| start < length) {
        context::inspect(&text.rest()[start..length], log).map_err(|limit| limit.at(text.line_at(start)))?;
    }
    Ok((length, end))
}

/// Consumes white space, and gives the byte after it.
pub(crate) fn skip_space(text: &mut Text<'_>) -> Result<Option<u8>, Stop> {
    loop {
        let rest = text.rest().trim_start_matches([' ', '\t', '\r', '\n', '\u{feff}']);
        let first = rest.bytes().next();
        text.consume(text.rest().len() - rest.len());
        if first.is_some() || !text.fill()? {
            return Ok(first);
        }
    }
}

fn byte_at(text: &mut Text<'_>, at: usize) -> Result<Option<u8>, Stop> {
    while at >= text.bytes().len() && text.fill()? {}
    Ok(text.bytes().get(at).copied())
}

/// The end of the string that opens at `start`. One that is not closed ends with its line.
pub(crate) fn string_end(text: &mut Text<'_>, start: usize) -> Result<usize, Stop> {
    let (mut at, mut escaped) = (start + 1, false);
    loop {
        match byte_at(text, at)? {
            None | Some(b'\n' | b'\r') => return Ok(at),
            Some(b'"') if !escaped => return Ok(at + 1),
            Some(_) if at - start > TERM_BYTES => return Err(Limit::Term.at(text.line_at(start)).into()),
            Some(byte) => escaped = byte == b'\\' && !escaped,
        }
        at += 1;
    }
}

fn key(string: &str) -> Cow<'_, str> {
    if string.contains('\\') {
        serde_json::from_str(string).unwrap_or_default()
    } else {
        string.trim_matches('"').into()
    }
}

/// How many strings, numbers and booleans are values, and not keys, in text that may be broken.
pub(super) fn count_scalars(json: &str) -> u64 {
    let (mut count, mut in_string, mut in_word, mut escaped) = (0u64, false, false, false);
    for byte in json.bytes() {
        if in_string {
            in_string = byte != b'\n' && (byte != b'"' || escaped);
            escaped = byte == b'\\' && !escaped;
            continue;
        }
        let is_word = byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
        in_string = byte == b'"';
        count += u64::from(in_string || is_word && !in_word);
        count = count.saturating_sub((byte == b':').into());
        in_word = is_word;
    }
    count
}
