//! What holds of any graph, tried on scaffolding that is thrown together at random.

use std::rc::Rc;

use clew_build::{Options, Readings};
use clew_index::{Index, Reading};
use clew_tidy::wait;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

/// `S` stands for a node, `O` for a node or a value, and `P` for a property.
const PIECES: &[&str] = &[
    "S P O .",
    "S P O .",
    "S P ( O O ) .",
    "S P [ rdf:_1 O ; rdf:_2 O ] .",
    "S rdf:first O ; rdf:rest S .",
    "S owl:onProperty P ; owl:someValuesFrom S .",
    "S rdfs:subClassOf [ owl:onProperty P ; owl:hasValue O ] .",
    "S owl:intersectionOf ( S S ) .",
    "S owl:unionOf ( S S ) .",
    "S rdf:subject S ; rdf:predicate P ; rdf:object O .",
    "S P O {| P O |} .",
    "S xl:literalForm 'name' .",
    "S p:P1 [ ps:P1 O ; pq:P2 O ] .",
    "S a owl:Class .",
];
const NODES: &[&str] = &[":a", ":b", ":c", "_:x", "_:y", "_:z", "schemas:Place", "rdf:nil"];
const OBJECTS: &[&str] = &[":a", ":b", "_:x", "_:y", "schema:Place", "'1'", "'2020-01-02'", "'text'"];
const PROPERTIES: &[&str] =
    &[":p", ":q", "rdf:type", "rdfs:subClassOf", "owl:equivalentClass", "skos:narrower", "xl:prefLabel", "schema:size"];

fn graph() -> impl Strategy<Value = String> {
    let piece = (prop::sample::select(PIECES), any::<[u8; 6]>()).prop_map(|(piece, picks)| {
        let mut picks = picks.into_iter().map(|pick| usize::from(pick) % 8);
        let word = |word| match word {
            "S" => NODES[picks.next().unwrap()],
            "O" => OBJECTS[picks.next().unwrap()],
            "P" => PROPERTIES[picks.next().unwrap()],
            word => word,
        };
        Vec::from_iter(piece.split(' ').map(word)).join(" ")
    });
    prop::collection::vec(piece, 1..12).prop_map(|pieces| pieces.join("\n"))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn tidying_a_tidy_graph_changes_nothing(turtle in graph()) {
        let tidy = Vec::from_iter(lines(&tidy_reading(&turtle, Options::default()))).join("\n");
        let again = tidy_reading(&tidy, Options::default());
        prop_assert!(again.holds(Reading::Stated), "{:?} in\n{}", again.head().tidy, tidy);
    }

    #[test]
    fn each_reading_is_the_same_alone_as_beside_the_other(turtle in graph()) {
        let alone = |readings| tidy_reading(&turtle, Options { readings, ..Options::default() });
        let both = alone(Readings::Both);
        wait(both.verify(|_| {})).unwrap();
        prop_assert_eq!(lines(&both), lines(&alone(Readings::Tidy)));
        prop_assert_eq!(lines(&stated_reading(&turtle)), lines(&alone(Readings::Stated)));
    }

    #[test]
    fn the_bytes_depend_neither_on_memory_nor_on_the_way_there(turtle in graph()) {
        let bytes = build(&turtle, Options::default());
        let little = Options { memory: Some(1), ..Options::default() };
        prop_assert!(bytes == build(&turtle, little));

        let stated = build(&turtle, Options { readings: Readings::Stated, ..Options::default() });
        let mut rebuilt = Vec::new();
        clew_build::rebuild(Rc::new(stated), Options::default(), &|_, _| {}).unwrap().write_to(&mut rebuilt).unwrap();
        prop_assert!(bytes == rebuilt);
    }
}

#[test]
fn tables_that_tidying_leaves_as_they_are_are_stored_once() {
    let turtle: String = (0..3000).map(|n| format!(":n{n} :near :n{} ; :size '{}' .\n", n * 7 % 3000, n % 9)).collect();
    let size = |readings| build(&turtle, Options { readings, ..Options::default() }).len();
    assert!(size(Readings::Both) * 10 < size(Readings::Stated) * 12);
}

#[test]
fn damage_to_either_reading_is_found() {
    let bytes = build(":a :p ( :b :c ) .", Options::default());
    for at in (0..bytes.len()).step_by(7) {
        let mut damaged = bytes.clone();
        damaged[at] ^= 0x10;
        let checked = wait(async { Index::open_first(Rc::new(damaged)).await?.verify(|_| {}).await });
        assert!(checked.is_err(), "byte {at}");
    }
}
