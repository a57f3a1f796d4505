//! The command line, as a person or a script uses it.
#![allow(clippy::unwrap_used)]

use std::fs;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

const GRAPH: &str = r#"@prefix : <http://e.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:City rdfs:subClassOf :Place . :Country rdfs:subClassOf :Place . :liesIn rdfs:label "lies in" .
:zurich a :City ; rdfs:label "Zürich"@de, "Zurigo"@it ; :liesIn :ch ; :size 420 ; :founded "1218"^^xsd:gYear .
:basel a :City ; rdfs:label "Basel" ; :liesIn :ch ; :size 170 ; :motto "\u001B[2J\u009Bwiped" .
:ch a :Country ; rdfs:label "Switzerland" .
:paris a :City ; rdfs:label "Paris" . :texan rdfs:label "Paris" ; :liesIn :texas .
"#;

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.0.path().join("g.ttl"), GRAPH).unwrap();
        folder
    }

    fn run(&self, words: &str) -> Output {
        Command::new(env!("CARGO_BIN_EXE_clew")).args(words.split(' ')).current_dir(&self.0).output().unwrap()
    }

    fn text(&self, words: &str) -> String {
        let output = self.run(words);
        assert!(output.status.success(), "{words}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, words: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{words} --json"))).unwrap()
    }

    fn refusal(&self, words: &str) -> String {
        let output = self.run(words);
        assert_eq!(output.status.code(), Some(1), "{words}");
        String::from_utf8(output.stderr).unwrap()
    }
}

#[test]
fn an_index_answers_as_its_source_does() {
    let folder = Folder::new();
    assert_eq!(folder.json("build g.ttl -o g.clew")["triples"], 20);
    folder.text("verify g.clew");
    for question in
        ["info G", "search G zur", "describe G Basel", "paths G zurigo :basel", "chart G sub Place", "members G"]
    {
        assert_eq!(folder.json(&question.replace('G', "g.clew")), folder.json(&question.replace('G', "g.ttl")));
    }
    assert!(
        folder.text("paths g.clew Zürich Basel --language it").contains("Zurigo ─lies in→ Switzerland ←lies in─ Basel")
    );
}

#[test]
fn charts_say_their_focus_and_take_values() {
    let folder = Folder::new();
    let chart = folder.json("chart g.ttl sub City out :liesIn object Country out");
    assert_eq!(chart["focus"], "Countries that Cities lie in");
    for filter in [
        "has :size 420",
        "has :size \"420\"^^xsd:integer",
        "between :size 170.5 1e3",
        "between :founded 1200-01-01 1300-01-01",
    ] {
        assert_eq!(folder.json(&format!("members g.ttl {filter}"))["rows"][0]["member"]["node"], "http://e.org/zurich");
        assert_eq!(folder.json(&format!("chart g.ttl {filter} sub"))["total"], json!(1.0));
    }
    assert!(folder.text("chart g.ttl sub Place sub").contains("City         3  ████████████████████████"));
}

#[test]
fn refusals_name_the_cause_and_the_remedy() {
    let folder = Folder::new();
    fs::write(folder.0.path().join("bad.ttl"), "<a:a> <a:b> <a:c> .\n<a:a> <a:b> .").unwrap();
    fs::write(folder.0.path().join("bad.clew"), "CLEWIDX\n").unwrap();
    for (words, parts) in [
        ("info missing.ttl", &["missing.ttl", "Check the path"][..]),
        ("build bad.ttl -o out.clew --strict", &["bad.ttl", "line 2"]),
        ("build g.ttl -o g.ttl", &["is an input"]),
        ("build g.ttl -o no/such/folder.clew", &["cannot write", "folder exists"]),
        ("build g.ttl -o out.clew --type-property a:none", &["a:none", "--type-property"]),
        ("info bad.clew", &["damaged", "clew build"]),
        ("paths g.ttl Paris Basel", &["More than one", "http://e.org/paris", "http://e.org/texan"]),
        ("paths g.ttl Basle Zürich", &["no entity named “Basle”", "http://e.org/basel"]),
        ("paths g.ttl Basel Zürich --max-length 7", &["1 to 6"]),
        ("chart g.ttl sub City object", &["follow `out PROPERTY`"]),
        ("chart g.ttl in :liesIn object", &["use `subject`"]),
        ("chart g.ttl sub Cty out", &["no class named", "http://e.org/City"]),
        ("chart g.ttl out lies out", &["no property named", "http://e.org/liesIn"]),
        ("chart g.ttl has :size", &["not a whole step"]),
    ] {
        let message = folder.refusal(words);
        assert!(parts.iter().all(|part| message.contains(part)), "{words}: {message}");
    }
    assert_eq!(fs::read_to_string(folder.0.path().join("g.ttl")).unwrap(), GRAPH);
    assert!(!folder.0.path().join("out.clew").exists());
}

#[test]
fn no_path_is_an_answer_with_a_hint() {
    assert!(
        Folder::new()
            .text("paths g.ttl :texas Basel --max-degree 5")
            .contains("however long, or allow nodes with more links")
    );
}

#[test]
fn control_codes_never_reach_the_terminal() {
    let folder = Folder::new();
    for words in
        ["describe g.ttl Basel", "describe g.ttl Basel --json", "export g.ttl", "chart g.ttl out :motto values"]
    {
        let text = folder.text(words);
        assert!(text.contains("wiped") && !text.contains(['\u{1b}', '\u{9b}']), "{words}");
    }
}

#[test]
fn languages_and_properties_can_be_left_out() {
    assert_eq!(Folder::new().json("build g.ttl -o g.clew --languages de --without http://e.org/size")["triples"], 17);
}

#[test]
fn a_query_is_printed_safely_and_says_when_it_is_cut_short() {
    let folder = Folder::new();
    let table = folder.text("query g.ttl SELECT*{:basel\t:motto?m} --explain");
    assert!(
        table.contains("wiped") && table.contains("Match :basel :motto ?m") && !table.contains('\u{1b}'),
        "{table}"
    );
    assert_eq!(folder.text("query g.ttl SELECT?n{[]:size?n}ORDER\tBY?n --results csv"), "n\r\n170\r\n420\r\n");
    assert!(folder.text("query g.ttl DESCRIBE\t:ch --results ttl").contains(":ch a :Country"));

    let product = "query g.ttl SELECT*{?a?b?c.?d?e?f.?g?h?i} --max-memory 1";
    let cut = folder.run(&format!("{product} --results tsv"));
    assert!(!cut.status.success() && String::from_utf8_lossy(&cut.stderr).contains("limit of 1 MB"));
    let answer: Value = serde_json::from_str(&folder.text(&format!("{product} --json"))).unwrap();
    assert_eq!(answer["complete"], json!(false));
}
