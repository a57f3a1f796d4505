//! A broken statement is skipped whole, with a warning, and takes no other with it.

use proptest::prelude::*;

use crate::support::*;

/// Statements, in which `N` stands for a number, with the ways to break them as replacements.
struct Family {
    name: &'static str,
    frame: (&'static str, &'static str, &'static str),
    statements: &'static [&'static str],
    faults: &'static [(&'static str, &'static str)],
}

const TERSE: &[&str] = &[
    ":sN :p :oN .",
    ":sN :p \"a . :x :y :z . N\"@en ;\n    :q <oN> , 1.5 .",
    ":sN\n  :p \"\"\"one\n  two N\"\"\" ;\n  :q :oN .",
    ":sN :p [ :q :oN ] ; # a note. \"\n    :r ( :a \"N\" ) .",
    "<http://e.org/sN> <http://e.org/p> <http://e.org/oN> .",
];
const TERSE_FAULTS: &[(&str, &str)] = &[
    (" .\n", "\n"),
    (" .\n", " ;\n\n"),
    (":p", "nope:p"),
    (":p ", ""),
    (":q", "?"),
    (":oN", ""),
    (":oN", ":oN :extra :words"),
    ("\"@en", "@en"),
    ("N\"\"\"", "N"),
    ("\"a", "\"\\q"),
    (" ]", ""),
    (" )", ""),
    (" ;", ""),
    ("oN>", "oN"),
    ("sN>", "sN"),
];
const FAMILIES: [Family; 5] = [
    Family { name: "a.ttl", frame: ("@prefix : <http://e.org/> .\n", "", ""), statements: TERSE, faults: TERSE_FAULTS },
    Family {
        name: "a.trig",
        frame: ("PREFIX : <http://e.org/>\n:g {\n", "", ":x :y :z }"),
        statements: TERSE,
        faults: TERSE_FAULTS,
    },
    Family {
        name: "a.nt",
        frame: ("", "", ""),
        statements: &["<a:sN> <a:p> <a:oN> .", "_:sN <a:p> \"N \\\" .\"@en .", "<a:sN> <a:p> \"N\"^^<a:t> ."],
        faults: &[
            (" .\n", "\n"),
            (" .\n", " ;\n"),
            ("> <", " <"),
            (" \"", " "),
            (" \"", " \"\"\""),
            ("N\"^", "N^"),
            ("<a:p> ", ""),
            (" <a:oN> .", ""),
        ],
    },
    Family {
        name: "a.rdf",
        frame: (
            "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='http://e.org/'>\n",
            "",
            "</r:RDF>",
        ),
        statements: &[
            "<e:T r:about='sN'>\n  <e:p>N</e:p>\n  <e:q r:resource='oN'/>\n</e:T>",
            "<e:T r:about='sN'>\n  <e:r>\n    <e:U r:about='oN'/>\n  </e:r>\n  <e:p>N</e:p>\n</e:T>",
        ],
        faults: &[
            ("</e:p>", ""),
            ("</e:T>", ""),
            (">N", ">R&D"),
            (">N", ">a < b"),
            (">N", "><!x>"),
            ("<e:q", "<no:q"),
            ("</e:r>", "</e:x>"),
            ("<e:p>", ""),
        ],
    },
    Family {
        name: "a.jsonld",
        frame: ("{\"@context\": {\"@vocab\": \"http://e.org/\"}, \"@graph\": [\n", ",", "{}]}"),
        statements: &["{\"@id\": \"sN\",\n \"p\": \"N },\"\n}", "{\"@id\": \"sN\", \"q\": [{\"@id\": \"oN\"}, N]\n}"],
        faults: &[("\n}", ""), ("\"sN\",", "\"sN\""), ("\"sN\"", "N"), (",\"\n", ",\n"), ("N]", "N"), ("N]", "N,]")],
    },
];

fn without_serials(outcome: &Outcome) -> Vec<String> {
    let word = |word| if str::starts_with(word, "_:f1a") { "[]" } else { word };
    let mut lines: Vec<_> =
        outcome.triples.iter().map(|line| line.split(' ').map(word).collect::<Vec<_>>().join(" ")).collect();
    lines.sort();
    lines
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_broken_statement_is_as_if_absent(
        family in 0..FAMILIES.len(),
        picks in prop::collection::vec(any::<prop::sample::Index>(), 3..7),
        victim: prop::sample::Index,
        fault: prop::sample::Index,
    ) {
        let Family { name, frame: (head, separator, tail), statements, faults } = FAMILIES[family];
        let mut parts: Vec<_> = picks.iter().map(|pick| format!("{}{separator}\n", pick.get(statements))).collect();
        let document = |parts: &[String]| {
            let numbered: String = parts.iter().enumerate().map(|(at, part)| part.replace('N', &at.to_string())).collect();
            format!("{head}{numbered}{tail}")
        };
        // Never the last, since the end of a block may close what was left open.
        let victim = victim.index(parts.len() - 1);
        let faults: Vec<_> = faults.iter().filter(|(from, _)| parts[victim].contains(from)).collect();
        let (from, to) = fault.get(&faults);
        parts[victim] = parts[victim].replacen(from, to, 1);
        let (text, first_line) = (document(&parts), head.lines().count() + parts[..victim].concat().lines().count() + 1);
        let lines = first_line..first_line + std::mem::take(&mut parts[victim]).lines().count();
        let outcome = read(name, &text);
        prop_assert_eq!(without_serials(&outcome), without_serials(&read(name, document(&parts))), "{}", text);
        let warnings = outcome.warnings();
        prop_assert!(lines.into_iter().any(|line| warnings.contains(&format!("{name}: line {line}: "))), "{}{}", text, warnings);
        prop_assert!(outcome.report.skipped > 0 && read_with(strict(), name, &text).is_err());
    }
}

#[test]
fn a_string_in_a_broken_statement_yields_no_triples() {
    let outcome = read("a.ttl", "<a> nope:p \"\"\"\n<x> <y> <z> .\n\"\"\" .\n<a> <p> <b> .");
    assert_eq!(outcome.triples, set(&["a p b"]));
    assert!(
        outcome.warnings().contains("line 1: The prefix nope: has not been declared; the statement (lines 1 to 3)")
    );
}

#[test]
fn a_graph_before_its_context_is_read_item_by_item() {
    let outcome = read("a.jsonld", r#"{"@graph": [{"@id": 1}, {"@id": "a", "p": "x"}], "@context": {"p": "a:p"}}"#);
    assert_eq!((outcome.triples, outcome.report.skipped), (set(&["a a:p 'x'"]), 1));
}

#[test]
fn a_cut_off_document_keeps_its_whole_statements() {
    for (name, text) in [
        ("a.ttl", "<a> <p> <b> .\n<c> <p> <d>, <e".to_owned()),
        ("a.ttl", "<a> <p> <b> .\n<c> <p> 12".to_owned()),
        (
            "a.rdf",
            rdf_xml("", "<rdf:Description rdf:about='a'><e:p rdf:resource='b'/></rdf:Description>")
                .replace("</rdf:RDF>", "<e:T>"),
        ),
        ("a.jsonld", format!("[{{\"@id\": \"a\", \"{E}p\": {{\"@id\": \"b\"}}}},\n{{\"@id\": \"c")),
    ] {
        let outcome = read(name, &text);
        assert_eq!((outcome.triples, outcome.report.skipped), (set(&["a p b"]), 1), "{text}");
    }
}

#[test]
fn a_warning_says_how_much_went_with_an_item() {
    let xml = |broken: &str| rdf_xml("", &format!("{broken}<e:T/>"));
    let json = |broken: &str| format!("[\n{broken}{{\"@type\": \"a:T\"}}]");
    let invalid = "<e:T>\n<e:p>1</e:p><e:q><e:U><no:r/></e:U></e:q>\n</e:T>\n";
    let ill_formed = "<e:T>\n<e:p>1</e:x>\n</e:T>\n";
    let object = "{\"@id\": 1,\n\"a:p\": [\"x: \\\"y\\\"\", -1.5e3,\n{\"a:q\": true}]},\n";
    for (name, text, expected) in [
        ("a.rdf", xml(invalid), "the whole top-level item (lines 2 to 4), with 5 elements, was skipped"),
        ("a.rdf", xml(ill_formed), "the whole top-level item (lines 2 to 4), with 2 elements, was skipped"),
        ("a.rdf", xml(&invalid.repeat(9)), "a.rdf: in all, 9 top-level items with 45 elements were skipped"),
        ("a.jsonld", json(object), "the whole top-level item (lines 2 to 4), with 4 values, was skipped"),
        ("a.jsonld", json(&object.repeat(9)), "a.jsonld: in all, 9 top-level items with 36 values were skipped"),
    ] {
        let warnings = read(name, text).warnings();
        assert!(warnings.contains(expected), "{warnings}");
    }
}

#[test]
fn warnings_are_grouped_bounded_and_printable() {
    let report = read("a\x1b.ttl", "<a> <p> <b> .\n".to_owned() + &"<a> \"\x1b[2J\" <b> .\n".repeat(100)).report;
    let [warning] = &report.warnings[..] else { panic!("{report:?}") };
    assert_eq!((report.skipped, warning.count, warning.examples.len()), (100, 100, 5));
    assert!(!warning.examples[0].contains('\x1b'));
}
