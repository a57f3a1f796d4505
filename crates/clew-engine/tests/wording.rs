//! What a reader is shown of a graph that has no labels of its own.
#![allow(clippy::unwrap_used)]

use std::rc::Rc;

use clew_engine::Graph;
use clew_engine::wire::{InfoRequest, PathsRequest};
use futures::executor::block_on;

const PREFIXES: &str = "@prefix : <urn:x:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .";

fn open(turtle: &str) -> Graph {
    block_on(Graph::open(Rc::new(clew_build::from_turtle(&format!("{PREFIXES} {turtle}")).unwrap()))).unwrap()
}

#[test]
fn blank_nodes_are_described_by_what_they_hold() {
    let graph = open(":menu :offers (:Soup [ :madeOf :Rye ]) .");
    let request = PathsRequest { entities: vec![":menu".into(), ":Rye".into()], max_length: 4, ..Default::default() };
    let found = block_on(graph.answer(request)).unwrap();
    let labels: Vec<&str> = found.paths[0].nodes.iter().map(|node| &*found.things[node].label).collect();
    assert_eq!(labels[1..4], ["a list that starts with Soup", "a list that starts with …", "made of: Rye"]);
}

#[test]
fn an_ontology_suggests_its_classes_before_its_properties() {
    let graph = open(
        ":bakes a owl:ObjectProperty ; rdfs:domain :Baker, :Cook ; rdfs:range :Food, :Oven .
        :heats a owl:ObjectProperty ; rdfs:domain :Baker, :Cook ; rdfs:range :Food, :Oven .
        :Baker a owl:Class ; rdfs:subClassOf :Worker . :Cook a owl:Class ; rdfs:subClassOf :Worker .
        :Food a owl:Class . :Oven a owl:Class .",
    );
    let info = block_on(graph.answer(InfoRequest::default())).unwrap();
    assert_eq!(info.examples[0].clone().map(|thing| thing.label), ["Baker", "Cook"]);
}

#[test]
fn things_that_only_have_a_class_suggest_no_question() {
    let graph = open(":ash a :Tree ; :height 9 . :elm a :Tree . :fir a :Tree . :oak a :Tree .");
    assert!(block_on(graph.answer(InfoRequest::default())).unwrap().examples.is_empty());
}
