//! JSON-LD contexts that are named by their addresses, and Notation3's `=`.

use std::sync::Arc;

use clew_read::{ContextFetcher, Options};

use crate::support::*;

const URL: &str = "https://e.org/context";
const DOCUMENT: &str = r#"{"@context": "https://e.org/context", "id": "a", "type": "Print", "by": {"id": "b"}}"#;
const CONTEXT: &str = r#"{"@context": {"id": "@id", "by": "http://e.org/maker"}}"#;

#[test]
fn without_its_context_a_document_is_read_as_it_stands() {
    let outcome = read("a.json", DOCUMENT);
    outcome.assert_facts("a term/by b | a type term/Print");
    assert_eq!(outcome.report.missing_contexts, [URL]);
    assert!([URL, "--context", "--fetch-contexts"].iter().all(|part| outcome.warnings().contains(part)));
    assert!(read_with(strict(), "a.json", DOCUMENT).unwrap_err().to_string().contains(URL));
}

#[test]
fn a_context_is_given_or_fetched_on_request() {
    let given = Options { contexts: vec![(URL.into(), CONTEXT.into())], ..Options::default() };
    read_with(given, "a.json", DOCUMENT).unwrap().assert_facts("a maker b");
    let fetching = |reply: Result<&'static str, &'static str>| {
        let fetch = move |_: &str| reply.map(String::from).map_err(String::from);
        read_with(
            Options { fetch_contexts: Some(ContextFetcher(Arc::new(fetch))), ..Options::default() },
            "a.json",
            DOCUMENT,
        )
    };
    fetching(Ok(CONTEXT)).unwrap().assert_facts("a maker b");
    assert!(fetching(Err("HTTP 404")).unwrap_err().to_string().contains("HTTP 404"));
    assert!(fetching(Ok("<html>")).unwrap_err().to_string().contains("not JSON"));
}

#[test]
fn the_common_contexts_are_built_in() {
    for (context, key, fact) in [
        ("https://w3id.org/ro/crate/1.1/context", "conformsTo", "a http://purl.org/dc/terms/conformsTo 'b'"),
        ("https://w3id.org/codemeta/3.0", "readme", "a https://codemeta.github.io/terms/readme b"),
        ("https://www.w3.org/ns/activitystreams", "actor", "a https://www.w3.org/ns/activitystreams#actor b"),
        ("http://www.w3.org/ns/anno.jsonld", "body", "a hasBody b"),
    ] {
        let document = format!(r#"{{"@context": "{context}", "@id": "a", "{key}": "b"}}"#);
        assert_eq!(read_with(strict(), "a.json", document).unwrap().facts(), set(&[fact]));
    }
}

#[test]
fn in_notation3_an_equals_sign_is_same_as() {
    assert_eq!(
        read("a.n3", "@prefix : <http://e.org/> .\n:a = :b ; :c \"=\" .").facts(),
        set(&["a sameAs b", "a c '='"])
    );
}
