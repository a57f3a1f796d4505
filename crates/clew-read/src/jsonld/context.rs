//! The one built-in context, and what is needed from a file's own contexts.

use rustc_hash::FxHashSet;
use serde_json::{Map, Value, json};

use crate::limits::{Limit, NESTING};
use crate::report::Log;

/// Properties of schema.org whose string values are links.
const LINKS: &str = "acquireLicensePage actionableFeedbackPolicy additionalType archivedAt codeRepository \
    colleague contentUrl correctionsPolicy discussionUrl diversityPolicy downloadUrl embedUrl ethicsPolicy hasMap \
    image inDefinedTermSet includedInDataCatalog installUrl isBasedOn isPartOf license logo mainEntityOfPage map \
    masthead publishingPrinciples relatedLink replyToUrl sameAs screenshot serviceUrl significantLink targetUrl \
    thumbnailUrl trackingUrl url usageInfo";
/// Properties of schema.org whose string values are dates.
const DATES: &str = "birthDate dateCreated dateIssued dateModified datePosted datePublished deathDate \
    dissolutionDate endDate expires foundingDate lastReviewed priceValidUntil releaseDate startDate uploadDate \
    validFrom validThrough validUntil";
const PREFIXES: [(&str, &str); 9] = [
    ("schema", "http://schema.org/"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("dct", "http://purl.org/dc/terms/"),
    ("dcterms", "http://purl.org/dc/terms/"),
];

/// The context document at `url`, if it is one of schema.org's addresses.
pub(super) fn built_in(url: &str) -> Option<Vec<u8>> {
    let address = url.strip_prefix("https://").or(url.strip_prefix("http://"))?;
    let path = address.trim_start_matches("www.").strip_prefix("schema.org")?;
    if !matches!(path, "" | "/" | "/docs/jsonldcontext.json" | "/docs/jsonldcontext.jsonld") {
        return None;
    }
    let keywords = [("@vocab", "http://schema.org/"), ("id", "@id"), ("type", "@type")];
    let mut terms: Map<_, _> = keywords.iter().chain(&PREFIXES).map(|&(name, iri)| (name.into(), iri.into())).collect();
    for (names, kind) in [(LINKS, "@id"), (DATES, "http://schema.org/Date")] {
        terms.extend(names.split(' ').map(|name| (name.to_owned(), json!({ "@type": kind }))));
    }
    Some(json!({ "@context": terms }).to_string().into_bytes())
}

/// Logs the prefixes of the context that `text` starts with, and checks it against the limit on nesting.
pub(super) fn inspect(text: &str, log: &mut Log) -> Result<(), Limit> {
    match serde_json::Deserializer::from_str(text).into_iter().next() {
        Some(Ok(context)) => inspect_value(&context, log),
        _ => Ok(()),
    }
}

fn inspect_value(context: &Value, log: &mut Log) -> Result<(), Limit> {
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
