//! One graph in every syntax, encoding and line end, under any name; and what is refused.

use clew_read::Options;

use crate::support::*;

pub(crate) fn documents() -> Vec<(&'static str, String)> {
    let lines = |graph: &str| format!("<{E}z> <{E}name> \"Zürich €\"{graph} .\n<{E}z> <{E}near> <{E}b>{graph} .\n");
    let description =
        "<rdf:Description rdf:about='z'>\n<e:name>Zürich €</e:name><e:near rdf:resource='b'/>\n</rdf:Description>\n";
    let node = r#""@id": "z", "name": "Zürich €", "near": {"@id": "b"}"#;
    vec![
        ("a.nt", lines("")),
        ("a.nq", lines(" _:g")),
        ("a.ttl", format!("# A note.\n@prefix : <{E}> .\n:z :name \"Zürich €\" ;\n  :near :b .\n")),
        ("a.trig", format!("PREFIX : <{E}>\nGRAPH :g {{\n:z :name '''Zürich €''' }}\n{{ :z :near :b . }}")),
        ("a.rdf", rdf_xml("<?xml version='1.0' encoding='UTF-8'?>\n", description)),
        ("a.jsonld", format!("{{\"@context\": {{\"@vocab\": \"{E}\"}},\n{node}}}")),
        ("a.jsonld", format!("{{\"@context\": {{\"@vocab\": \"{E}\"}},\n\"@graph\": [\n{{{node}}}\n]}}")),
        ("a.jsonld", format!("{{\"@graph\": [{{{node}}}],\n\"@context\": {{\"@vocab\": \"{E}\"}}}}")),
        ("a.jsonld", format!("[{{{node},\n\"@context\": {{\"@vocab\": \"{E}\"}}}}]")),
    ]
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut forms = vec![encoding_rs::WINDOWS_1252.encode(text).0.into_owned()];
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        forms.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
        forms.push(text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect());
        forms.push(text.into_bytes());
    }
    forms
}

#[test]
fn every_form_gives_the_same_graph() {
    let graph = set(&["z name 'Zürich €'", "z near b"]);
    for (own_name, text) in documents() {
        assert_eq!(read_with(strict(), own_name, &text).unwrap().triples, graph, "{text}");
        for line_end in ["\n", "\r\n", "\r"] {
            for bytes in encodings(&text.replace('\n', line_end)) {
                for name in [own_name, "download", "A.OWL", "a.nt", "a.ttl", "a.jsonld", "a.csv"] {
                    let outcome = read(name, &bytes);
                    assert_eq!((&outcome.triples, outcome.report.skipped), (&graph, 0), "{name}: {text}");
                }
            }
        }
    }
}

#[test]
fn statements_survive_the_edge_of_the_window() {
    for (name, text) in documents() {
        let (head, tail) = text.split_once('\n').unwrap();
        for padding in (1 << 17) - text.len() - 4..(1 << 17) - head.len() {
            let outcome = read(name, format!("{head}{}\r\n{tail}", " ".repeat(padding)));
            assert_eq!((outcome.triples.len(), outcome.report.skipped), (2, 0), "{name} after {padding}");
        }
    }
}

#[test]
fn a_guessed_encoding_is_reported_and_can_be_named() {
    let bytes = encoding_rs::WINDOWS_1251.encode("<a> <p> <b> .\r\n<a> <p> \"Київ\" .").0;
    assert!(read("a.ttl", &bytes).warnings().contains("a.ttl: line 2: bytes that are not UTF-8"));
    assert!(read_with(strict(), "a.ttl", &bytes).is_err());
    let named = read_with(Options { encoding: Some("cp1251".into()), ..strict() }, "a.ttl", &bytes).unwrap();
    assert!(named.triples.contains("a p 'Київ'"));
    let declared = rdf_xml("<?xml version='1.0' encoding='koi8-r'?>", "<rdf:Description rdf:about='a' e:p='Рим'/>");
    assert_eq!(read("a", encoding_rs::KOI8_R.encode(&declared).0).triples, set(&["a p 'Рим'"]));
}

#[test]
fn turtle_may_follow_many_lines_of_n_triples() {
    let text = format!("<{E}a> <{E}p> <{E}b> .\n").repeat(5000) + &format!("@prefix : <{E}> .\n:c :p :d ;\n :q :e .");
    assert_eq!(read("a.nt", text).triples, set(&["a p b", "c p d", "c q e"]));
}

#[test]
fn a_blank_nodes_label_in_xml_may_start_with_a_digit() {
    let text = rdf_xml("", "<e:A><e:p rdf:nodeID='1f'/></e:A>\n<e:B rdf:nodeID='1f'/>\n");
    let outcome = read("a.rdf", &text);
    assert_eq!((outcome.triples.len(), outcome.warnings()), (3, String::new()));
    assert_eq!(outcome.triples.iter().filter(|triple| triple.contains("1f")).count(), 2);
    assert!(read_with(strict(), "a.rdf", &text).is_err());
}

#[test]
fn other_files_are_refused_by_name() {
    assert_refused("a.ttl", "<!doctype html>\n<p>Sign in", "web page");
    assert_refused("a.rdf", "<html>\n<body>Not found</body></html>", "web page");
    assert_refused("a.owl", "<Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='o'/>", "OWL/XML");
    assert_refused("a.owl", "Prefix(:=<http://e.org/>)\nOntology(<o>)", "functional");
    assert_refused("a.nt.gz", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "Git LFS");
    assert_refused("a.rdf", "<?xml version='1.0'?><Error><Code>Denied</Code></Error>", "not RDF/XML");
    assert_refused("a.json", r#"{"name": "x"}"#, "not JSON-LD");
    assert_refused("a.jsonld", r#"{"name": "x"}"#, "no triples");
    let unknown = read_with(strict(), "a.jsonld", r#"{"@context": ["https://e.org/c"], "a": 1}"#);
    assert!(unknown.unwrap_err().to_string().contains("https://e.org/c is not built in"));
    assert_refused("a.ttl", "# Nothing.\n", "no triples");
    assert_refused("a.txt", "Dear reader, this is a letter.\nIt has no graph.\nYours\n", "--format");
    assert_refused("a.ttl", [0, 1, 2, 3, 4, 5, 200, 7, 8].repeat(50), "binary");
    assert_refused("a.xlsx", zip(&[("xl/workbook.xml", b"<a/>")]), "workbook");
    assert!(read_with(strict(), "a.ttl", "").unwrap().triples.is_empty());
}
