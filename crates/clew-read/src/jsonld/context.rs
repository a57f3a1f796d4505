//! What is needed from a file's own contexts.

use rustc_hash::FxHashSet;
use serde_json::{Map, Value};

use crate::limits::{Limit, NESTING};
use crate::report::Log;

/// Logs the prefixes of the context that `text` starts with, and checks it against the limit on nesting.
pub(super) fn inspect(text: &str, log: &mut Log) -> Result<(), Limit> {
    match serde_json::Deserializer::from_str(text).into_iter().next() {
        Some(Ok(context)) => inspect_value(&context, log),
        _ => Ok(()),
    }
}

pub(super) fn inspect_value(context: &Value, log: &mut Log) -> Result<(), Limit> {
    match context {
        Value::Array(contexts) => contexts.iter().try_for_each(|context| inspect_value(context, log)),
        Value::Object(terms) => {
            for (name, definition) in terms.iter().filter(|(name, _)| !name.starts_with('@')) {
                match definition {
                    Value::String(iri) if iri.ends_with(['/', '#']) && iri.contains("://") => log.prefix(name, iri),
                    _ => inspect_value(&definition["@context"], log)?,
                }
            }
            check_chains(terms)
        }
        _ => Ok(()),
    }
}

/// The parser recurses into each term that a definition uses, so a long chain of them would overflow the stack.
fn check_chains(terms: &Map<String, Value>) -> Result<(), Limit> {
    let mut chained: FxHashSet<&str> = terms.keys().map(String::as_str).collect();
    for _ in 0..NESTING {
        if chained.len() <= 1 {
            return Ok(());
        }
        let uses_chained = |&name: &&str| {
            let definition = &terms[name];
            let values = [definition, &definition["@id"], &definition["@type"], &definition["@reverse"]];
            let used = values.into_iter().filter_map(Value::as_str).chain([name]);
            let mut used = used.flat_map(|text| [text, text.split(':').next().unwrap_or(text)]);
            used.any(|used| used != name && chained.contains(used))
        };
        chained = chained.iter().copied().filter(uses_chained).collect();
    }
    Err(Limit::Nesting)
}
