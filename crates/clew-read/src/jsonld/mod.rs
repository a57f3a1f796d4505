//! JSON-LD, cut into the items of its top-level array or `@graph`. One document may follow another.

mod context;
mod scan;
mod schema_org;

use std::sync::{Arc, OnceLock};

use oxjsonld::{JsonLdParser, JsonLdRemoteDocument};
use oxrdf::{NamedNode, Term};
use scan::{End, Place};

use crate::Fault;
use crate::batch::{Batch, Emit, Failure, Frame};
use crate::error::Stop;
use crate::output::{Broken, Loss, Output, is_absolute};
use crate::text::Text;

const CUT_OFF: &str = "the file ends inside a JSON value, so it may be cut off";

pub(crate) fn read(text: &mut Text<'_>, out: &mut Output<'_>) -> Result<(), Stop> {
    let mut documents = batch(String::new(), "", "");
    while let Some(first) = skip_space(text)? {
        if first == b'[' {
            text.consume(1);
            items(text, batch("[".to_owned(), ",", "]"), out)?;
            continue;
        }
        match scan::value(text, Place::TopLevel, out.log)? {
            (length, End::GraphStart) => {
                let head = text.rest()[..length].to_owned();
                text.consume(length);
                graph(text, head.clone(), head + "]", out)?;
            }
            (length, End::ContextLast { items, context }) => {
                let head = format!("{{{},\"@graph\":[", &text.rest()[context..length - 1]);
                text.consume(items);
                graph(text, head, "{\"@graph\":[]".to_owned(), out)?;
            }
            (length, end) => {
                item(text, length, end, &mut documents, out)?;
                documents.flush(out)?;
            }
        }
    }
    out.sum_up_losses();
    Ok(())
}

fn loss(item: &str) -> Loss {
    Loss { count: scan::count_scalars(item), of: "value" }
}

fn batch(head: String, separator: &'static str, tail: &str) -> Batch {
    Batch::new(Frame { head, separator, tail: tail.to_owned() }, parse, loss)
}

/// Reads the items of a `@graph` and then the remainder of its object, each behind the head that it needs.
fn graph(text: &mut Text<'_>, head: String, remainder_head: String, out: &mut Output<'_>) -> Result<(), Stop> {
    if !items(text, batch(head, ",", "]}"), out)? {
        return Ok(());
    }
    let mut remainder = batch(remainder_head, "", "");
    let (length, end) = scan::value(text, Place::AfterGraph, out.log)?;
    item(text, length, end, &mut remainder, out)?;
    remainder.flush(out)
}

/// Reads the items of an array. False if the text ends before the array does.
fn items(text: &mut Text<'_>, mut batch: Batch, out: &mut Output<'_>) -> Result<bool, Stop> {
    let mut is_first = true;
    loop {
        skip_space(text)?;
        let (length, end) = scan::value(text, Place::InArray, out.log)?;
        if length > 0 || end == End::Input {
            item(text, length, end, &mut batch, out)?;
        } else if out.settings.strict && !(is_first && end == End::Bracket) {
            return Err(Fault::Syntax { line: text.line(), cause: "an array has a stray comma".to_owned() }.into());
        }
        text.consume(usize::from(end != End::Input));
        if end != End::Comma {
            batch.flush(out)?;
            return Ok(end == End::Bracket);
        }
        is_first = false;
    }
}

fn item(text: &mut Text<'_>, length: usize, end: End, batch: &mut Batch, out: &mut Output<'_>) -> Result<(), Stop> {
    let content = text.rest()[..length].trim_end().len();
    let lines = text.line()..=text.line_at(content);
    if end == End::Input {
        batch.flush(out)?;
        out.skip_item(Broken::new(*lines.end(), CUT_OFF), lines, loss(&text.rest()[..content]))?;
    } else if batch.push(&text.rest()[..content], lines) {
        batch.flush(out)?;
    }
    text.consume(length);
    Ok(())
}

/// Consumes white space, and gives the byte after it.
fn skip_space(text: &mut Text<'_>) -> Result<Option<u8>, Stop> {
    loop {
        let rest = text.rest().trim_start_matches([' ', '\t', '\r', '\n', '\u{feff}']);
        let first = rest.bytes().next();
        text.consume(text.rest().len() - rest.len());
        if first.is_some() || !text.fill()? {
            return Ok(first);
        }
    }
}

fn parse(document: &str, base: &str, strict: bool, emit: Emit<'_>) -> Result<Option<Failure>, Stop> {
    let parser = JsonLdParser::new().with_base_iri(base).unwrap_or_default();
    let remote = Arc::new(OnceLock::new());
    let wanted = Arc::clone(&remote);
    let quads = if strict { parser } else { parser.lenient() }.for_slice(document);
    let quads = quads.with_load_document_callback(move |url, _| match schema_org::context_at(url) {
        Some(document) => Ok(JsonLdRemoteDocument { document, document_url: url.to_owned() }),
        None => Err(wanted.get_or_init(|| url.to_owned()).as_str().into()),
    });
    for parsed in quads {
        match (parsed, remote.get()) {
            (_, Some(url)) => return Err(Fault::RemoteContext(url.clone()).into()),
            // A key that the context does not define states nothing, though the lenient parser passes it on.
            (Ok(quad), None) if !is_absolute(quad.predicate.as_str()) => {}
            (Ok(quad), None) if matches!(&quad.object, Term::NamedNode(iri) if is_keyword(iri)) => {}
            (Ok(quad), None) => emit(quad.into())?,
            (Err(error), None) => {
                let offset = error.location().map(|location| location.start.offset);
                let cause =
                    if offset.is_some() { "the JSON is not well-formed" } else { "an object is not valid JSON-LD" };
                return Ok(Some(Failure { offset, cause, detail: without_position(&error.to_string()) }));
            }
        }
    }
    Ok(None)
}

fn is_keyword(iri: &NamedNode) -> bool {
    iri.as_str().starts_with('@')
}

/// The parser's own position is one in the batch, not in the file.
fn without_position(message: &str) -> String {
    message
        .strip_prefix("Parser error ")
        .and_then(|rest| rest.split_once(": "))
        .map_or(message, |(_, cause)| cause)
        .to_owned()
}
