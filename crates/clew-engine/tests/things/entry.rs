//! The order, headings and sections of an entity's facts.

use std::collections::BTreeSet;

use clew_engine::wire::DescribeRequest;
use clew_engine::wire::FactSection::{self, *};

use crate::support::{ask, describe, graph};

fn entry(turtle: &str, entity: &str) -> Vec<(FactSection, String)> {
    let mut facts = describe(&graph(turtle), entity).facts;
    facts.sort_by_key(|fact| fact.place);
    facts.into_iter().map(|fact| (fact.section, fact.heading)).collect()
}

fn sections<const N: usize>(expected: [(FactSection, &str); N]) -> Vec<(FactSection, String)> {
    expected.map(|(section, heading)| (section, heading.to_owned())).into()
}

#[test]
fn a_term_has_its_place_first_and_its_editors_last() {
    let turtle =
        ":lake a skos:Concept ; skos:broader :water ; :area 'large' ; dcterms:creator :editor ; skos:notation 'L1' .
                  :tarn skos:broader :lake .";
    let expected = [
        (Facts, "broader"),
        (Facts, "area"),
        (Incoming, "narrower"),
        (Identifiers, "notation"),
        (Names, "type"),
        (Bookkeeping, "creator"),
    ];
    assert_eq!(entry(turtle, ":lake"), sections(expected));
}

#[test]
fn the_creator_of_a_work_is_a_fact() {
    assert_eq!(entry(":ferry dcterms:creator :turner .", ":ferry"), sections([(Facts, "creator")]));
}

#[test]
fn a_link_that_is_stated_both_ways_shows_once() {
    let turtle = ":a :borders :b ; :holds :c ; :likes :d . :b :borders :a . :c :liesIn :a . :d :fears :a . :liesIn owl:inverseOf :holds .";
    let shown = entry(turtle, ":a").into_iter().map(|fact| fact.0);
    assert_eq!(Vec::from_iter(shown), [Facts, Facts, Facts, Incoming, Repeated, Repeated]);
}

#[test]
fn synonyms_are_in_the_readers_language() {
    let graph = graph(":x rdfs:label 'lake'@en ; skos:altLabel 'mere'@en, 'See'@de, 'lake'@en, 'loch' .");
    let mut synonyms = describe(&graph, ":x").synonyms;
    synonyms.sort();
    assert_eq!(synonyms, ["loch", "mere"]);
}

#[test]
fn a_class_inherits_the_nearest_restrictions() {
    let some = |class: &str, property: &str, value: &str| {
        format!(
            ":{class} rdfs:subClassOf [ owl:onProperty :{property} ; owl:someValuesFrom :{value} ] . :{value} rdfs:subClassOf :Thing ."
        )
    };
    let kinds =
        ":Fjord rdfs:subClassOf :Bay . :Bay rdfs:subClassOf :Water ; rdfs:seeAlso :Sea . :Water rdfs:subClassOf :Bay .";
    let restrictions = [
        some("Fjord", "cutBy", "Ice"),
        some("Bay", "cutBy", "Force"),
        some("Bay", "partOf", "Sea"),
        some("Water", "partOf", "Earth"),
    ];
    let graph = graph(&(restrictions.concat() + kinds));
    let inherited = |tidy| {
        let facts = ask(&graph, DescribeRequest { entity: ":Fjord".into(), tidy, ..Default::default() }).inherited;
        Vec::from_iter(facts.into_iter().map(|fact| [fact.property, fact.value, fact.from].map(|thing| thing.label)))
    };
    assert_eq!(inherited(true), [["part of", "Sea", "Bay"]]);
    assert!(inherited(false).is_empty());
}

#[test]
fn a_source_is_told_from_other_qualifiers() {
    let facts = describe(&graph(":a :near :b {| :km 3 ; dcterms:source 'atlas' |} ."), ":a").facts;
    let said = facts[0].qualified[0].qualifiers.iter().map(|said| (said.property.label.as_str(), said.is_source));
    assert_eq!(BTreeSet::from_iter(said), [("km", false), ("source", true)].into());
}

#[test]
fn a_wikidata_reference_is_a_source() {
    let prop = "http://www.wikidata.org/prop";
    let graph = graph(&format!(
        "wd:Q1 <{prop}/P19> :s . :s <{prop}/statement/P19> wd:Q2 ; <http://www.w3.org/ns/prov#wasDerivedFrom> :r .
         :r <{prop}/reference/P248> wd:Q3 ."
    ));
    let facts = ask(&graph, DescribeRequest { entity: "wd:Q1".into(), tidy: true, ..Default::default() }).facts;
    assert!(facts[0].qualified[0].qualifiers[0].is_source);
}
