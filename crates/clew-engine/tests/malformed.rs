//! An index with valid checksums and nonsense inside gives answers or errors, and never a panic or a hang.
#![allow(clippy::unwrap_used)]

use std::rc::Rc;

use clew_build::{Builder, Options, Readings};
use clew_engine::Graph;
use clew_engine::wire::{Reading, Request};
use clew_index::format::{checksum, compress};
use clew_index::{Head, Preamble};
use futures::executor::block_on;
use miniz_oxide::inflate::decompress_to_vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

const GRAPH: &str = r#"@prefix : <urn:x:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :City rdfs:subClassOf :Place . :bern a :City ; rdfs:label "Bern"@de, "Berne"@en ; :size 5 {| :by :thun |} ; :near ( :thun [ :size 1 ] ) .
    :thun a :City ; :near :spiez ; :size 2 ; <https://schema.org/image> <urn:picture> . :spiez a :Place ; :near :bern .
    :atlas { :bern :near :spiez . :thun :size 2 }"#;

const REQUESTS: &str = r#"[
    {"ask": "info", "language": "de"},
    {"ask": "search", "text": "ber"},
    {"ask": "describe", "entity": ":bern", "language": "de"},
    {"ask": "paths", "entities": [":bern", ":spiez"], "maxLength": 6},
    {"ask": "chart"},
    {"ask": "chart", "steps": [["sub", ":Place"], ["out", ":near"]], "expansion": "object", "engine": "exact"},
    {"ask": "chart", "steps": [["out", ":near"]], "expansion": "object", "engine": "ctj"},
    {"ask": "chart", "steps": [["in", ":near"]], "expansion": "subject", "engine": "audit", "tipping": 0, "walks": 20},
    {"ask": "chart", "steps": [["out", ":size"]], "expansion": "values"},
    {"ask": "members", "steps": [["sub", ":City"]], "sort": ":near"},
    {"ask": "rank", "metric": "pagerank", "class": ":City"},
    {"ask": "rank", "metric": "betweenness", "undirected": true},
    {"ask": "similar", "entity": ":bern"},
    {"ask": "similar", "entity": ":bern", "measure": "icpr"},
    {"ask": "patterns", "minSupport": 1, "maxLength": 2}
]"#;

/// Where to change a block, and what to put there.
type Edit = (Index, Vec<u8>, usize);

fn edited(compressed: &[u8], edits: &[Edit]) -> Vec<u8> {
    let mut bytes = decompress_to_vec(compressed).unwrap();
    for (place, new, removed) in edits {
        let at = place.index(bytes.len() + 1);
        bytes.splice(at..bytes.len().min(at + removed), new.iter().copied());
    }
    compress(&bytes)
}

/// Edits the one block of a table, or else the head, and makes every checksum and length fit again.
fn forged(index: &[u8], table: usize, edits: &[Edit]) -> Vec<u8> {
    let (head, mut rest) = index[Preamble::LENGTH..].split_at(Preamble::parse(index).unwrap().head_length as usize);
    let (head, mut trees) = Head::decode(&decompress_to_vec(head).unwrap()).unwrap();
    let mut tables: Vec<Vec<u8>> =
        trees.iter().map(|tree| rest.split_off(..tree.length as usize).unwrap().to_vec()).collect();
    if let Some(tree) = trees.get_mut(table) {
        tables[table] = edited(&tables[table], edits);
        tree.length = tables[table].len() as u64;
        (tree.root.0[0].length, tree.root.0[0].checksum) = (tree.length as u32, checksum(&tables[table]));
    }
    let head = edited(&compress(&head.encode(&trees).unwrap()), if table < trees.len() { &[] } else { edits });
    let size = Preamble::LENGTH + head.len() + tables.concat().len();
    [Preamble::new(&head, 0, size as u64).encode(), head, tables.concat()].concat()
}

/// How many of the requests were answered.
fn answers(index: Vec<u8>) -> usize {
    block_on(async {
        let Ok(graph) = Graph::open(Rc::new(index)).await else { return 0 };
        let mut answered = usize::from(
            graph.export_as(clew_engine::ExportFormat::NQuads, Reading::Tidy, &mut Vec::new()).await.is_ok(),
        );
        for mut request in serde_json::from_str::<Vec<Request>>(REQUESTS).unwrap() {
            *request.tidy_mut() = true;
            answered += usize::from(graph.ask(request, &()).await.is_ok());
        }
        answered
    })
}

#[test]
fn nonsense_is_survived() {
    // One reading, with something in every table.
    let mut builder = Builder::new(Options { readings: Readings::Tidy, ..Options::default() }).unwrap();
    builder.read_stream("graph.ttl", GRAPH.as_bytes()).unwrap();
    let mut index = Vec::new();
    builder.finish(&|_, _| {}).unwrap().write_to(&mut index).unwrap();
    assert_eq!(answers(forged(&index, 5, &[])), REQUESTS.lines().count() - 1, "a forgery with no edit is sound");
    let bytes = prop_oneof![4 => (0..24u8).prop_map(|byte| vec![byte]), 1 => prop::collection::vec(any::<u8>(), 0..6), 1 => Just(vec![0xff, 0xff, 0xff, 0xff, 0x0f])];
    let edits = prop::collection::vec((any::<Index>(), bytes, prop_oneof![4 => Just(1), 1 => 0..3usize]), 1..3);
    let config = ProptestConfig {
        cases: 2500,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    proptest!(config, |(table in 0..15usize, edits in edits)| {
        answers(forged(&index, table, &edits));
    });
}
