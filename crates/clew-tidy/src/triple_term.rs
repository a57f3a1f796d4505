//! The triple in an RDF 1.2 triple term, which the index keeps as text.

use clew_index::unescape;

use crate::error::Result;
use crate::graph::Graph;
use crate::value::{Statement, Value};

/// `None` if the graph lacks one of its nodes. A blank node counts as lacking, since the index does not keep its label.
pub(crate) fn statement(graph: &Graph, text: &str) -> Result<Option<Statement>> {
    let Some((subject, property, object)) = split(text) else { return Ok(None) };
    let object = match object.strip_prefix('<').filter(|_| !object.starts_with("<<(")) {
        Some(_) => iri(object).map_or(Ok(None), |iri| graph.node(&iri))?.map(Value::Node),
        None => literal(object),
    };
    Ok(graph.node(&subject)?.zip(object).map(|(subject, object)| Statement { subject, property, object }))
}

/// The readers write one space between terms, and none inside an IRI.
fn split(text: &str) -> Option<(String, String, &str)> {
    let mut terms = text.splitn(3, ' ');
    Some((iri(terms.next()?)?, iri(terms.next()?)?, terms.next()?))
}

fn iri(term: &str) -> Option<String> {
    unescape(term.strip_prefix('<')?.strip_suffix('>')?)
}

fn literal(term: &str) -> Option<Value> {
    if let Some(inner) = term.strip_prefix("<<( ") {
        return Some(Value::Literal { tag: "<".to_owned(), lexical: inner.strip_suffix(" )>>")?.to_owned() });
    }
    let (escaped, suffix) = term.strip_prefix('"')?.rsplit_once('"')?;
    let tag =
        suffix.strip_prefix("^^").map_or(Some(suffix.to_owned()), |datatype| Some(format!("^{}", iri(datatype)?)))?;
    Some(Value::Literal { tag, lexical: unescape(escaped)? })
}
