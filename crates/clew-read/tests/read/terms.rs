//! What reaches the sink.

use std::io;

use clew_read::{Error, Node, Object, Options, Reader, Sink};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn odd_terms_are_kept_as_written() {
    let text = r#"<a> <p> <my page>, <http://e.org/a#b#c>, <file:///C:\data>, "x"@en_US, "y"@x-clew-41, "z"@AR--rtl, "?"^^<date> ."#;
    let objects = ["my page", "a#b#c", r"file:///C:\data", "'x'@en_us", "'y'@x-clew-41", "'z'@ar--rtl", "'?'^^date"];
    assert_eq!(read("a.ttl", text).triples, objects.iter().map(|object| format!("a p {object}")).collect());
    assert_eq!(read("a.nq", "<a> <p> \"x\"@en_US <g> .").triples, set(&["a p 'x'@en_us"]));
    assert_eq!(read("a.ttl", "@prefix : <my files/> .\n:broken .\n:a :p :b .").triples.len(), 1);
}

#[test]
fn anonymous_nodes_get_serial_labels_and_written_ones_keep_theirs() {
    let hex = "abcdef0123456789abcdef0123456789";
    let text = format!("_:{hex} <p> [] .\n<a> <p> <<( [] <p> _:{hex} )>> .\n_:{hex} <{E}q> <{E}o> .\n");
    let expected =
        [format!("_:f1_{hex} p _:f1a1"), format!("a p (_:f1a2 <{E}p> _:f1_{hex})"), format!("_:f1_{hex} q o")];
    assert_eq!(read("a.ttl", &text).triples, expected.clone().into());
    assert_eq!(read_with(strict(), "a.ttl", &text).unwrap().triples, expected.into());
    // Far enough apart to be parsed in different batches.
    let item = format!("<rdf:Description rdf:nodeID='{hex}' e:p='x'/>\n");
    assert_eq!(read("a.rdf", rdf_xml("", &item.repeat(5000))).triples.len(), 1);
    let item = format!(r#"{{"@id": "_:{hex}", "{E}p": "x"}},"#);
    assert_eq!(read("a.jsonld", format!("[{}{{}}]", item.repeat(5000))).triples.len(), 1);
}

#[test]
fn an_unknown_parse_type_is_a_literal() {
    let with =
        |kind: &str| format!("<rdf:Description rdf:about='a'><e:p rdf:parseType = '{kind}'>x</e:p></rdf:Description>");
    let expected = read("a.rdf", rdf_xml("", &with("Literal"))).triples;
    assert_eq!(expected.len(), 1);
    assert_eq!(read("a.rdf", rdf_xml("", &with("daml:collection"))).triples, expected);
}

#[test]
fn xml_text_is_whole() {
    let prolog = "<!DOCTYPE r [<!-- <!ENTITY w 'no'> --><!ENTITY all '&w; \"all\"'><!ENTITY w \"it's\">]>";
    let body = "<rdf:Description rdf:about='a' e:q='&all;' xml:lang=''><e:p>1<!-- - -->\r\n<![CDATA[<2>]]>&all;</e:p></rdf:Description>";
    assert_eq!(read("a.rdf", rdf_xml(prolog, body)).triples, set(&["a p '1\n<2>it's \"all\"'", "a q 'it's \"all\"'"]));
}

#[test]
fn the_schema_org_context_is_built_in() {
    let outcome = read("a", r#"{"@context": "https://schema.org/", "id": "a", "name": "A", "url": "http://e.org/b"}"#);
    assert_eq!(outcome.triples, set(&["a http://schema.org/name 'A'", "a http://schema.org/url b"]));
}

#[test]
fn the_schema_org_context_types_what_the_published_one_does() {
    let json = r#"{"@context": "http://schema.org", "id": "a", "additionalType": "x", "includedInDataCatalog": "y",
        "webFeed": "b", "orderDate": "2020-01-02", "dc:title": "T", "dcat:keyword": "k", "prov:value": "v",
        "text": {"@value": "<p>", "@type": "HTML"}}"#;
    let expected = [
        "a http://schema.org/additionalType 'x'",
        "a http://schema.org/includedInDataCatalog 'y'",
        "a http://schema.org/webFeed b",
        "a http://schema.org/orderDate '2020-01-02'^^http://schema.org/Date",
        "a http://purl.org/dc/elements/1.1/title 'T'",
        "a http://www.w3.org/ns/dcat#keyword 'k'",
        "a http://www.w3.org/ns/prov#value 'v'",
        "a http://schema.org/text '<p>'^^http://www.w3.org/1999/02/22-rdf-syntax-ns#HTML",
    ];
    assert_eq!(read("a", json).triples, set(&expected));
}

#[test]
fn brackets_in_a_document_type_are_text_where_xml_says_so() {
    for (subset, value) in [
        ("<!-- a -> b --><!ENTITY w 'x'>", "x"),
        ("<!-- it's a < b ]> --><!ENTITY w 'x'>", "x"),
        ("<!ENTITY w 'a -> b'>", "a -> b"),
        ("<!ENTITY v '->> <b>c</b>'><!ENTITY w \"]> '\">", "]> '"),
        ("<?note > <!ENTITY w 'no'> ?><!ENTITY w 'x'>", "x"),
        ("<!ATTLIST e:T e:q CDATA '>'><!ENTITY % w 'no'><!ENTITY w 'x'>", "x"),
    ] {
        for before in ["", "<?xml version='1.0'?>", "<?xml version='1.0'?>\n<!-- > -->\n"] {
            let prolog = format!("{before}<!DOCTYPE r SYSTEM 'a>b' [{subset}]>");
            let xml = rdf_xml(&prolog, "<rdf:Description rdf:about='a' e:p='&w;'/>");
            assert_eq!(read_with(strict(), "a", &xml).unwrap().triples, set(&[&format!("a p '{value}'")]), "{xml}");
        }
    }
}

#[test]
fn white_space_in_an_attribute_is_a_space_unless_it_is_a_reference() {
    let body = "<rdf:Description rdf:about='a' e:p='1\n2\r\n3\t4&#10;5&w;'><e:q>&w;</e:q></rdf:Description>";
    let outcome = read("a.rdf", rdf_xml("<!DOCTYPE r [<!ENTITY w '6\n7'>]>", body));
    assert_eq!(outcome.triples, set(&["a p '1 2 3 4\n56 7'", "a q '6\n7'"]));

    let warnings = read("a.rdf", rdf_xml("", "<e:T e:p='1\n2'>\n<no:q/>\n</e:T><e:T/>")).warnings();
    assert!(warnings.starts_with("a.rdf: line 4: "), "{warnings}");
}

#[test]
fn prefixes_are_sorted_and_the_first_wins() {
    let prefixes = |name, text: &str| {
        read(name, text).report.prefixes.iter().map(|(name, iri)| format!("{name}={iri}")).collect::<Vec<_>>()
    };
    assert_eq!(prefixes("a.ttl", "PREFIX z: <z:> @prefix a: <a:> . @prefix z: <y:> . a:a a:a a:a ."), ["a=a:", "z=z:"]);
    assert_eq!(prefixes("a.rdf", &rdf_xml("", "<e:A/>"))[0], "e=http://e.org/");
    assert_eq!(prefixes("a", r#"{"@context": {"e": "http://e.org/"}, "e:p": 1}"#), ["e=http://e.org/"]);
}

#[test]
fn a_sinks_error_comes_back_unchanged() {
    struct Full;
    impl Sink for Full {
        fn triple(&mut self, _: Node<'_>, _: &str, _: Object<'_>) -> io::Result<()> {
            Err(io::ErrorKind::StorageFull.into())
        }
    }
    let documents = crate::forms::documents().into_iter().map(|(_, text)| text.into_bytes());
    for bytes in documents.chain(crate::packing::packings()).chain([b"from,to\na,b".to_vec()]) {
        let mut reader = Reader::new(Options::default()).unwrap();
        let outcome = reader.read_stream("a", &bytes[..], &mut Full).and_then(|()| reader.finish(&mut Full));
        assert!(matches!(outcome, Err(Error::Sink(error)) if error.kind() == io::ErrorKind::StorageFull));
    }
}

const IRI: &str = r#"<(http://e\.org/|a:|)([a-c/.#?%é {"]|\\u00e9|/\.\./){0,5}>"#;
const LITERAL: &str = r#""([aé .#<>']|\\[tnrbf"'\\x]|\\u00[0-9a-f]{2}|\\uD83D|\\U0001F600){0,5}"(@[a-bA1]{1,2}(-{1,2}(A|1|ltr))?|\^\^<a:t>|\^\^<http://www\.w3\.org/2001/XMLSchema#string>|)"#;

proptest! {
    #![proptest_config(seeded(3000))]

    /// Only a statement that starts its line takes the fast path, so one after another is oxttl's to parse.
    #[test]
    fn the_fast_path_agrees_with_oxttl(
        subject in prop_oneof![IRI, "_:[a1_.é-]{1,3}"],
        property in IRI,
        object in prop_oneof![IRI, LITERAL, "_:[a1_.é-]{1,3}"],
        space in "[ \t]{0,2}",
        end in "( # note)?(\r?\n)?",
    ) {
        let line = [&subject, &property, &object, ".", &end].join(&space);
        let (fast, slow) = (read("a.ttl", format!("<s> <p> <o> .\n{line}")), read("a.ttl", format!("<s> <p> <o> . {line}")));
        prop_assert_eq!((fast.triples, fast.report.skipped), (slow.triples, slow.report.skipped));
    }
}
