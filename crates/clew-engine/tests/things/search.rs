//! Search against a plain look through every name.

use std::collections::BTreeSet;

use clew_engine::Graph;
use clew_engine::wire::{Matches, SearchRequest};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{ask, open};

fn named(labels: &[String]) -> Graph {
    open(labels.iter().enumerate().map(|(at, label)| format!(":n{at} rdfs:label '{label}' .")))
}

fn search(graph: &Graph, text: &str, top: u32) -> Matches {
    ask(graph, SearchRequest { text: text.into(), top, ..Default::default() })
}

/// Words that are alike for as long as a key is, or nearly.
const WORDS: &str = "(a{9,11})?[ab]{1,3}( (a{9,11})?[ab]{1,3}){0,2}";

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(14), cases: 48, ..ProptestConfig::default() })]

    #[test]
    fn every_name_with_those_starts_is_found_and_a_whole_one_first(labels in prop::collection::vec(WORDS, 1..60), texts in prop::collection::vec(WORDS, 8)) {
        let graph = named(&labels);
        for text in texts {
            let fits = |label: &String| text.split(' ').all(|start| label.split(' ').any(|word| word.starts_with(start)));
            let wanted: BTreeSet<String> = (0..labels.len()).filter(|&at| fits(&labels[at])).map(|at| format!("urn:e:n{at}")).collect();
            let found = search(&graph, &text, 100);
            prop_assert!(found.complete && found.items.is_sorted_by_key(|thing| thing.label != text));
            prop_assert_eq!(found.items.into_iter().map(|thing| thing.node).collect::<BTreeSet<_>>(), wanted, "{}", text);
        }
    }
}

#[test]
fn one_of_thousands_of_long_words_with_one_start_is_found() {
    let labels = Vec::from_iter((0..10_000).map(|n| format!("Sample SAMEA{n:012} liver")));
    let graph = named(&labels);
    for n in (0..10_000).step_by(487) {
        let found = search(&graph, &format!("liv samea{n:012}"), 10);
        assert_eq!(
            (Vec::from_iter(found.items.iter().map(|thing| &thing.label)), found.complete),
            (vec![&labels[n]], true)
        );
    }
}
