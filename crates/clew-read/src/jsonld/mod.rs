//! JSON-LD, cut into the items of its top-level array or `@graph`. One document may follow another.

mod built_in;
mod context;
mod remote;
pub(crate) mod scan;
mod schema_org;

use std::panic::AssertUnwindSafe;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use oxjsonld::{JsonLdParser, JsonLdRemoteDocument};
use oxrdf::{NamedNode, Term};
pub(crate) use remote::Contexts;
use remote::Found;
use scan::{End, Place, skip_space};

use crate::Fault;
use crate::batch::{Batch, Emit, Failure, Frame};
use crate::error::Stop;
use crate::options::Settings;
use crate::output::{Broken, Loss, Output, is_absolute};
use crate::text::Text;

const LOOK_AHEAD_BYTES: usize = 8 << 20;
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
                let mut head = text.rest()[..length].to_owned();
                let remainder_head = head.clone() + "]";
                if let Some(name) = late_name(text, &head)? {
                    head.insert_str(1, &format!("\"@id\":{name},"));
                }
                text.consume(length);
                graph(text, head, remainder_head, out)?;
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
    out.settings.contexts.take_missing().iter().for_each(|url| out.log.miss_context(out.file, url));
    Ok(())
}

/// The `@id` of the object at the start of `text`, if it stands after the `@graph`, as it does when keys are sorted.
fn late_name(text: &mut Text<'_>, head: &str) -> Result<Option<serde_json::Value>, Stop> {
    #[derive(serde::Deserialize)]
    struct Named {
        #[serde(rename = "@id")]
        id: Option<String>,
    }
    let name_in = |json: &str| serde_json::Deserializer::from_str(json).into_iter::<Named>().next();
    if !name_in(&format!("{head}]}}")).is_some_and(|named| named.is_ok_and(|named| named.id.is_none())) {
        return Ok(None);
    }
    loop {
        let (found, seen) = (name_in(text.rest()), text.rest().len());
        if seen > LOOK_AHEAD_BYTES || text.is_whole() || !matches!(&found, Some(Err(error)) if error.is_eof()) {
            return Ok(found.and_then(|named| Some(named.ok()?.id?.into())));
        }
        while text.rest().len() < 4 * seen && text.fill()? {}
    }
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

fn parse(document: &str, settings: &Settings, emit: Emit<'_>) -> Result<Option<Failure>, Stop> {
    let parser = JsonLdParser::new().with_base_iri(settings.base.as_str()).unwrap_or_default();
    let (strict, contexts) = (settings.strict, AssertUnwindSafe(Arc::clone(&settings.contexts)));
    // The address of a context that cannot be had, and why its fetch failed.
    let lacking = Arc::new(OnceLock::new());
    let (wanted, has_vocabulary) = (Arc::clone(&lacking), AtomicBool::new(document.contains("\"@vocab\"")));
    let quads = if strict { parser } else { parser.lenient() }.for_slice(document);
    let quads = quads.with_load_document_callback(move |url, _| {
        let context = match Contexts::find(&contexts, url) {
            Found::Text(context) => context,
            Found::Nothing if !strict => contexts.stand_in(url, has_vocabulary.load(Relaxed)),
            Found::Nothing => return Err(wanted.get_or_init(|| (url.to_owned(), None)).0.as_str().into()),
            Found::Failure(why) => return Err(wanted.get_or_init(|| (url.to_owned(), Some(why))).0.as_str().into()),
        };
        has_vocabulary.fetch_or(context.contains("\"@vocab\""), Relaxed);
        Ok(JsonLdRemoteDocument { document: context.into_bytes(), document_url: url.to_owned() })
    });
    for parsed in quads {
        match (parsed, lacking.get().cloned()) {
            (_, Some((url, None))) => return Err(Fault::RemoteContext(url).into()),
            (_, Some((url, Some(cause)))) => return Err(Fault::UnfetchedContext { url, cause }.into()),
            // A key that the context does not define states nothing, though the lenient parser passes it on.
            (Ok(quad), None) if !is_absolute(quad.predicate.as_str()) => {}
            (Ok(quad), None) if matches!(&quad.object, Term::NamedNode(iri) if is_keyword(iri)) => {}
            (Ok(quad), None) => emit(quad)?,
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
