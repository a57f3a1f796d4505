//! The order, headings and sections of an entity's facts.

use clew_engine::wire::FactSection::{self, *};

use crate::support::{describe, graph};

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
