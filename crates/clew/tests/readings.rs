//! The two readings on the command line.
#![allow(clippy::unwrap_used)]

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

const PREFIXES: &str = "@prefix : <http://e.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix schema: <http://schema.org/> .
@prefix wikibase: <http://wikiba.se/ontology#> . @prefix wd: <http://www.wikidata.org/entity/> .
@prefix wdt: <http://www.wikidata.org/prop/direct/> . @prefix wdtn: <http://www.wikidata.org/prop/direct-normalized/> .
@prefix p: <http://www.wikidata.org/prop/> . @prefix ps: <http://www.wikidata.org/prop/statement/> .
@prefix pq: <http://www.wikidata.org/prop/qualifier/> . @prefix pqv: <http://www.wikidata.org/prop/qualifier/value/> .
@prefix wdno: <http://www.wikidata.org/prop/novalue/> . @prefix data: <https://www.wikidata.org/wiki/Special:EntityData/> .
";
const BAY: &str = ":Bay a owl:Class ; rdfs:subClassOf [ owl:onProperty :partOf ; owl:someValuesFrom :Sea ] .";

struct Folder(TempDir);

impl Folder {
    fn with(turtle: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.0.path().join("g.ttl"), format!("{PREFIXES}{turtle}")).unwrap();
        folder
    }

    /// What is printed, or the error.
    fn run(&self, words: &str) -> Result<String, String> {
        let output = Command::new(env!("CARGO_BIN_EXE_clew"))
            .args(words.split_whitespace())
            .current_dir(&self.0)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }

    fn json(&self, words: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{words} --json")).unwrap()).unwrap()
    }

    /// The one fact that `describe` gives for an entity and a property.
    fn fact(&self, entity: &str, property: &str, flags: &str) -> Value {
        self.json(&format!("describe g.ttl {entity} --property {property} {flags}"))["facts"][0].take()
    }
}

fn labels(things: &Value) -> Vec<&str> {
    things
        .as_array()
        .unwrap()
        .iter()
        .map(|thing| thing.get("thing").unwrap_or(thing)["label"].as_str().unwrap())
        .collect()
}

/// Each statement's qualifiers, as "property: value".
fn qualifiers(fact: &Value) -> Vec<String> {
    let show = |it: &Value| {
        format!("{}: {}", it["property"]["label"].as_str().unwrap(), it["value"]["label"].as_str().unwrap())
    };
    let statements = fact["qualified"].as_array().into_iter().flatten();
    statements.map(|it| Vec::from_iter(it["qualifiers"].as_array().unwrap().iter().map(show)).join(", ")).collect()
}

#[test]
fn a_command_reads_as_stated_unless_it_is_given_tidy() {
    let folder = Folder::with(BAY);
    let (stated, tidy) = (folder.json("info g.ttl"), folder.json("info g.ttl --tidy"));
    assert_eq!([&stated["triples"], &tidy["triples"]], [4, 1]);
    assert_eq!([&stated["reading"], &tidy["reading"]], ["stated", "tidy"]);
    assert_eq!(tidy["readings"], json!({"stated": true, "tidy": true, "differ": true, "differMuch": true}));
    assert_eq!(
        tidy["tidied"][0],
        json!({"rule": "restrictions", "count": 1, "sentence": "1 restriction is shown as a link"})
    );
    assert_eq!(
        folder.run("export g.ttl --tidy").unwrap(),
        "<http://e.org/Bay> <http://e.org/partOf> <http://e.org/Sea> .\n"
    );

    assert!(folder.run("search g.ttl bay").unwrap().contains("Add --tidy"));
    assert!(!folder.run("search g.ttl bay --tidy").unwrap().contains("Add --tidy"));
    assert!(!Folder::with(":a :p :b .").run("search g.ttl a").unwrap().contains("Add --tidy"));
}

#[test]
fn a_missing_reading_is_named_with_its_remedy() {
    let folder = Folder::with(BAY);
    folder.run("build g.ttl -o stated.clew --readings stated").unwrap();
    folder.run("build g.ttl -o tidy.clew --readings tidy").unwrap();
    assert!(folder.run("search stated.clew bay --tidy").unwrap_err().contains("clew build old.clew -o new.clew"));
    assert!(folder.run("export tidy.clew").unwrap_err().contains("Ask with --tidy"));
    assert!(folder.run("build tidy.clew -o new.clew").unwrap_err().contains("Build from the RDF files"));
    assert_eq!(folder.json("info stated.clew --tidy")["reading"], "stated");
    assert_eq!(folder.json("info tidy.clew")["reading"], "tidy");
    assert!(folder.run("build g.ttl -o x.clew --without-rule nope").unwrap_err().contains("restrictions, statements"));
}

#[test]
fn an_index_of_release_1_is_upgraded() {
    let folder = Folder::with("");
    let samples = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/samples/1")).unwrap();
    let old = samples.map(|entry| entry.unwrap().path()).find(|path| path.extension().is_some_and(|it| it == "clew"));
    fs::copy(old.unwrap(), folder.0.path().join("old.clew")).unwrap();
    assert_eq!(folder.json("info old.clew --tidy")["readings"]["tidy"], false);
    folder.run("build old.clew -o new.clew").unwrap();
    assert_eq!(folder.json("info new.clew --tidy")["reading"], "tidy");
    assert_eq!(folder.run("export new.clew"), folder.run("export old.clew"));
    assert_eq!(folder.json("info new.clew")["rankings"], folder.json("info old.clew")["rankings"]);
}

#[test]
fn an_upgrade_keeps_the_chosen_properties_and_the_prefixes() {
    let folder = Folder::with(":a :kind :Lake ; :bez 'Thunersee' ; rdfs:label 'other' .");
    folder.run("build g.ttl -o old.clew --readings stated --type-property http://e.org/kind --label-property http://e.org/bez").unwrap();
    folder.run("build old.clew -o new.clew").unwrap();
    let description = folder.json("describe new.clew :a --tidy");
    assert_eq!([&description["entity"]["label"], &description["entity"]["class"]], ["Thunersee", "Lake"]);
}

#[test]
fn qualifiers_are_shown_in_both_readings() {
    let folder = Folder::with(
        ":thun :near :bern {| :kilometres 27 ; :by :rail |} ; :depth '12' {| :unit 'm' |} . :bern skos:narrower :matte {| :since 1850 |} .
         :Bay rdfs:subClassOf _:r . _:r owl:onProperty :partOf ; owl:someValuesFrom :Sea .
         [] owl:annotatedSource :Bay ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget _:r ; :source 'atlas' .
         wd:Q1 wdt:P69 wd:Q2 ; p:P69 :s1, :s2 . wd:P580 rdfs:label 'start time' . wd:P69 rdfs:label 'educated at' . wd:Q3 rdfs:label 'Elsewhere' .
         :s1 ps:P69 wd:Q2 ; pq:P580 '1971-01-01T00:00:00Z'^^xsd:dateTime ;
             pqv:P580 [ wikibase:timeValue '1971-01-01T00:00:00Z'^^xsd:dateTime ; wikibase:timePrecision 9 ] .
         :s2 ps:P69 wd:Q3 ; pq:P580 1960 ; wikibase:rank wikibase:DeprecatedRank .",
    );
    for flags in ["", "--tidy", "--tidy --readings tidy"] {
        assert_eq!(qualifiers(&folder.fact(":thun", ":near", flags)), ["by: rail, kilometres: 27"]);
        assert_eq!(qualifiers(&folder.fact(":thun", ":depth", flags)), ["unit: m"]);
        assert_eq!(qualifiers(&folder.fact("wd:Q1", "wdt:P69", flags)), ["start time: 1971"]);
    }
    assert_eq!(qualifiers(&folder.fact(":Bay", "rdfs:subClassOf", "")), ["source: atlas"]);
    assert_eq!(qualifiers(&folder.fact(":Bay", ":partOf", "--tidy")), ["source: atlas"]);
    assert_eq!(qualifiers(&folder.fact(":matte", "skos:broader", "--tidy")), ["since: 1850"]);
    assert_eq!(qualifiers(&folder.fact("wd:Q1", "p:P69", "")), ["educated at: Elsewhere, start time: 1960"]);
    assert!(folder.run("describe g.ttl :thun --tidy").unwrap().contains("bern (by: rail, kilometres: 27)"));
}

#[test]
fn a_list_is_shown_in_its_order_in_both_readings() {
    let folder = Folder::with(
        "[ rdfs:label 'Paper' ; a owl:Thing ] :authors ( :zoe [ rdfs:label 'Mia' ] :ada [ rdfs:label 'Bob' ; :sizes ( '3' '1' ) ] ) .",
    );
    for flags in ["", "--tidy"] {
        assert_eq!(labels(&folder.fact("Paper", ":authors", flags)["list"]), ["zoe", "Mia", "ada", "Bob"]);
        assert_eq!(labels(&folder.fact("Paper", ":authors", &format!("--top 2 {flags}"))["list"]), ["zoe", "Mia"]);
        assert_eq!(labels(&folder.fact("Bob", ":sizes", flags)["list"]), ["3", "1"]);
    }
    assert!(folder.run("describe g.ttl Paper --tidy").unwrap().contains("1. zoe; 2. Mia; 3. ada; 4. Bob"));
}

/// An entity as Wikidata's truthy dump has it.
fn entity(id: &str, label: &str, facts: &str) -> String {
    let kind = if id.starts_with('P') { "Property" } else { "Item" };
    let names = ["rdfs:label", "skos:prefLabel", "schema:name"]
        .map(|name| format!("{name} '{label}'@en, '{label} (de)'@de"))
        .join(" ; ");
    let forms = format!(
        "wd:{id} wikibase:propertyType wikibase:WikibaseItem ; wikibase:directClaim wdt:{id} ; wikibase:claim p:{id} ; wikibase:novalue wdno:{id} .
         wdt:{id} a owl:ObjectProperty . p:{id} a owl:ObjectProperty .
         wdno:{id} a owl:Class ; owl:complementOf [ a owl:Restriction ; owl:onProperty wdt:{id} ; owl:someValuesFrom owl:Thing ] ."
    );
    format!(
        "data:{id} a schema:Dataset ; schema:about wd:{id} ; schema:version 7 ; wikibase:statements 2 ; wikibase:sitelinks 1 .
         wd:{id} a wikibase:{kind} ; {names} ; {facts} . {}\n",
        if id.starts_with('P') { &forms } else { "" }
    )
}

#[test]
fn the_manuals_recipe_for_wikidata_gives_a_graph_of_things() {
    let dump = [
        entity("Q1001", "Mahatma Gandhi", "wdt:P31 wd:Q5 ; wdt:P27 wd:Q668 ; wdt:P214 '71391324' ; wdtn:P214 <http://viaf.org/viaf/71391324>"),
        entity("Q1047", "Jawaharlal Nehru", "wdt:P31 wd:Q5 ; wdt:P27 wd:Q668 ; a wdno:P27"),
        entity("Q668", "India", "wdt:P31 wd:Q6256"),
        entity("Q5", "human", ""),
        entity("Q6256", "country", ""),
        entity("P31", "instance of", ""),
        entity("P27", "country of citizenship", ""),
        entity("P214", "VIAF ID", ""),
        "wikibase:Dump a schema:Dataset, owl:Ontology ; schema:softwareVersion '1.0.0' ; owl:imports <http://wikiba.se/ontology-1.0.owl> .".to_owned(),
    ];
    let folder = Folder::with(&dump.concat());
    let manual = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/tidy.md")).unwrap();
    let recipe = manual.split_once("clew build latest-truthy.nt.gz").unwrap().1.replace("\\\n", "");
    folder.run(&format!("build g.ttl {}", recipe.lines().next().unwrap())).unwrap();

    let info = folder.json("info wikidata.clew --tidy");
    assert_eq!(labels(&info["mainClasses"]), ["human", "country"]);
    assert_eq!(labels(&info["bestConnected"])[0], "India");
    let gandhi = folder.json("describe wikidata.clew Q1001 --tidy");
    assert_eq!([&gandhi["entity"]["label"], &gandhi["entity"]["class"]], ["Mahatma Gandhi", "human"]);
    let properties = Value::from_iter(gandhi["facts"].as_array().unwrap().iter().map(|fact| fact["property"].clone()));
    assert_eq!(labels(&properties), ["country of citizenship", "instance of", "label", "VIAF ID"]);
    let ranked = folder.json("rank wikidata.clew pagerank --all --tidy");
    let nodes = ranked["items"].as_array().unwrap().iter().map(|item| item["node"].as_str().unwrap());
    assert_eq!(nodes.filter(|node| node.starts_with("http://www.wikidata.org/entity/")).count(), 8);
    assert_eq!(folder.json("info wikidata.clew --tidy")["nodes"], 8);
}
