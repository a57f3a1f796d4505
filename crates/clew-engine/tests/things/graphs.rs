//! Named graphs: what goes in comes out, and each fact names its own.

use std::collections::BTreeSet;
use std::io::Cursor;
use std::rc::Rc;

use clew_build::{Builder, Built, Options};
use clew_engine::wire::{DescribeRequest, InfoRequest, Reading, Way};
use clew_engine::{ExportFormat, Graph};
use futures::executor::block_on;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::ask;

fn bytes(built: Built) -> Rc<Vec<u8>> {
    let mut index = Vec::new();
    built.write_to(&mut index).unwrap();
    Rc::new(index)
}

fn build(text: &str, options: Options) -> Result<Rc<Vec<u8>>, clew_build::Error> {
    let mut builder = Builder::new(options)?;
    builder.read("a", Cursor::new(text))?;
    builder.finish(&|_, _| {}).map(bytes)
}

fn export(index: &Rc<Vec<u8>>, format: ExportFormat) -> String {
    let (graph, mut text) = (block_on(Graph::open(index.clone())).unwrap(), Vec::new());
    block_on(graph.export_as(format, Reading::Stated, &mut text)).unwrap().unwrap();
    String::from_utf8(text).unwrap()
}

fn quads(index: &Rc<Vec<u8>>) -> BTreeSet<String> {
    export(index, ExportFormat::NQuads).lines().map(String::from).collect()
}

/// Graph 0 is the default one. Some subjects, and some of their properties, keep to one graph.
fn quad() -> impl Strategy<Value = (String, u8)> {
    (0..9u8, 0..3u8, 0..8u8, 0..4u8).prop_map(|(subject, property, object, graph)| {
        let graph = [subject, subject + property, graph][usize::from(subject % 3)] % 4;
        let object = if object < 4 {
            format!("<urn:n{object}>")
        } else {
            format!("\"é{}\"{}", object / 2, ["", "@en"][usize::from(object % 2)])
        };
        let name = if graph == 0 { String::new() } else { format!(" <urn:g{graph}>") };
        (format!("<urn:n{subject}> <urn:p{property}> {object}{name} ."), graph)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..<_>::default() })]

    #[test]
    fn quads_come_out_as_they_went_in(lines in prop::collection::vec(quad(), 1..90), memory in prop::option::of(Just(1))) {
        let text = String::from_iter(lines.iter().map(|(line, _)| format!("{line}\n")));
        let within = |graphs: &[u8]| BTreeSet::from_iter(lines.iter().filter(|it| graphs.contains(&it.1)).map(|it| it.0.clone()));
        let index = build(&text, Options { memory, ..Options::default() })?;
        prop_assert_eq!(quads(&index), within(&[0, 1, 2, 3]));

        let named = Vec::from_iter((1..4).filter(|&graph| !within(&[graph]).is_empty()));
        prop_assert_eq!(ask(&block_on(Graph::open(index.clone()))?, InfoRequest::default()).graphs, named.len() as u64);
        let kept = &named[..named.len().min(2)];
        let options = Options { graphs: kept.iter().map(|graph| format!("urn:g{graph}")).collect(), ..Options::default() };
        let expected = within(if kept.is_empty() { &[0] } else { kept });
        prop_assert_eq!(&quads(&build(&text, options.clone())?), &expected);
        prop_assert_eq!(&quads(&bytes(clew_build::rebuild(index.clone(), options, &|_, _| {})?)), &expected);

        let triples = |index| BTreeSet::from_iter(export(index, ExportFormat::NTriples).lines().map(String::from));
        let again = build(&export(&index, ExportFormat::Turtle), Options::default())?;
        prop_assert_eq!(triples(&again), triples(&index));
    }
}

#[test]
fn a_hub_keeps_the_graph_of_each_link() {
    let lines =
        BTreeSet::from_iter((0..40_000).map(|n| format!("<urn:hub> <urn:p> <urn:n{n}> <urn:g{}> .", n / 39_000)));
    assert_eq!(quads(&build(&Vec::from_iter(lines.iter().cloned()).join("\n"), Options::default()).unwrap()), lines);
}

#[test]
fn a_blank_graph_is_still_the_node_that_describes_it() {
    let index =
        build("_:g <urn:by> <urn:ann> .\n<urn:a> <urn:p> <urn:b> _:g .\n<urn:a> <urn:q> <urn:b> _:h .", <_>::default())
            .unwrap();
    for index in [index.clone(), bytes(clew_build::rebuild(index, Options::default(), &|_, _| {}).unwrap())] {
        let lines = quads(&index);
        let word =
            |part: &str, at: usize| lines.iter().find(|line| line.contains(part)).unwrap().split(' ').nth(at).unwrap();
        assert!(word("urn:by", 0) == word("urn:p", 3) && word("urn:p", 3) != word("urn:q", 3), "{lines:?}");
    }
}

#[test]
fn a_graph_that_is_not_there_is_an_error() {
    let options = Options { graphs: vec!["urn:typo".into()], ..Options::default() };
    assert!(build("<urn:a> <urn:p> <urn:b> <urn:g> .", options).unwrap_err().to_string().contains("no graph urn:typo"));
}

#[test]
fn facts_name_their_graphs_in_both_readings() {
    let text = "@prefix : <urn:e:> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        :census <http://www.w3.org/2000/01/rdf-schema#label> 'Census of 2020' . :land skos:narrower :town .
        :census { :thun :near :spiez ; :motto 'x' } :atlas { :thun :near :spiez, :bern . :spiez :ferry :thun }";
    let graph = block_on(Graph::open(build(text, Options::default()).unwrap())).unwrap();
    for tidy in [false, true] {
        let facts = ask(&graph, DescribeRequest { entity: "thun".into(), tidy, ..Default::default() }).facts;
        let graphs = |property: &str, way| {
            let fact = facts.iter().find(|fact| fact.property.label == property && fact.way == way).unwrap();
            Vec::from_iter(fact.graphs.iter().map(|it| format!("{}: {}", it.graph.label, it.values.join(" "))))
        };
        assert_eq!(graphs("near", Way::Out), ["atlas: urn:e:spiez urn:e:bern", "Census of 2020: urn:e:spiez"]);
        assert_eq!(graphs("motto", Way::Out), ["Census of 2020: \"x\""]);
        assert_eq!(graphs("ferry", Way::In), ["atlas: urn:e:spiez"]);
    }
}
