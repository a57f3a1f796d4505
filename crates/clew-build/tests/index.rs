//! Builds random graphs and holds everything that the reader says against the triples themselves.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::io::Cursor;
use std::rc::Rc;

use clew_build::{Builder, Options, from_turtle};
use clew_index::format::StoredChart;
use clew_index::{Direction, Index, List, NodeId, SetColumn};
use futures::executor::block_on;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PROPERTIES: [&str; 4] = [
    "http://e.org/p",
    "http://e.org/q",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
    "http://www.w3.org/2000/01/rdf-schema#subClassOf",
];
const TYPE: usize = 2;
const SUBCLASS: usize = 3;

type Link = (u32, usize, u32);

fn document(links: &[Link]) -> String {
    let mut text = String::new();
    for &(s, p, o) in links {
        writeln!(text, "<urn:n{s}> <{}> <urn:n{o}> .", PROPERTIES[p]).unwrap();
        writeln!(text, "<urn:n{s}> <http://www.w3.org/2000/01/rdf-schema#label> \"Nódé {s} {}\"@en .", s % 7).unwrap();
    }
    text
}

fn build(text: &str, memory: Option<u64>) -> Vec<u8> {
    let mut builder = Builder::new(Options { memory, ..Options::default() }).unwrap();
    builder.read("graph.nt", Cursor::new(text)).unwrap();
    let mut bytes = Vec::new();
    builder.finish(&|_, _| {}).unwrap().write_to(&mut bytes).unwrap();
    bytes
}

fn open(bytes: Vec<u8>) -> Index {
    block_on(Index::open(Rc::new(bytes))).unwrap()
}

/// Skewed, so that some lists run through several blocks.
fn graphs() -> impl Strategy<Value = Vec<Link>> {
    let link = prop_oneof![
        4 => (0..6000u32, Just(0), 0..2u32),
        2 => (0..6000u32, 0..2usize, 0..6000u32),
        3 => (0..6000u32, Just(TYPE), 0..12u32),
    ];
    let hierarchy = prop::collection::vec((0..12u32, Just(SUBCLASS), 0..12u32), 0..14);
    (prop_oneof![prop::collection::vec(link.clone(), 1..30), prop::collection::vec(link, 30_000)], hierarchy)
        .prop_map(|(links, hierarchy)| [links, hierarchy].concat())
}

/// The links in the index's own numbers.
async fn numbered(index: &Index, links: &[Link]) -> BTreeSet<(NodeId, u32, NodeId)> {
    let cards = index.cards(&(0..index.head().cards()).collect::<Vec<_>>()).await.unwrap();
    let id: BTreeMap<String, u32> = cards.into_iter().map(|card| card.iri).zip(0..).collect();
    let node = |n: u32| id[&format!("urn:n{n}")];
    links.iter().map(|&(s, p, o)| (node(s), id[PROPERTIES[p]] - index.head().nodes, node(o))).collect()
}

async fn check_links(index: &Index, links: &BTreeSet<(NodeId, u32, NodeId)>) {
    let nodes: Vec<NodeId> = (0..index.head().nodes).collect();
    let mut degrees = vec![0; nodes.len()];
    for &(s, _, o) in links {
        degrees[s as usize] += 1;
        degrees[o as usize] += u32::from(s != o);
    }
    let stored = index.degrees().await.unwrap();
    assert_eq!(nodes.iter().map(|&node| stored.of(node)).collect::<Vec<_>>(), degrees);

    for direction in Direction::BOTH {
        let mut lists: BTreeMap<(NodeId, u32), BTreeSet<NodeId>> = BTreeMap::new();
        for &(s, p, o) in links {
            let (from, to) = if direction == Direction::Out { (s, o) } else { (o, s) };
            lists.entry((from, p)).or_default().insert(to);
        }
        let loaded = index.links(direction, &nodes).await.unwrap();
        let outline = index.outline_links(direction, &nodes, None).await.unwrap();
        let evens: Vec<NodeId> = nodes.iter().copied().step_by(2).collect();
        for (&(node, property), others) in &lists {
            let (list, others) = (List::Neighbours(direction, node, property), Vec::from_iter(others.iter().copied()));
            assert_eq!(loaded.by(node, property).collect::<Vec<_>>().concat(), others);
            assert_eq!(outline.read(&outline.positions(list).collect::<Vec<_>>()).await.unwrap(), others);
            assert!(outline.properties(node).contains(&property));
            let even: Vec<NodeId> = others.iter().copied().filter(|other| other % 2 == 0).collect();
            assert_eq!(index.intersect(list, &evens).await.unwrap(), even);
        }
        let total: usize = nodes.iter().flat_map(|&node| loaded.of(node)).map(|(_, others)| others.len()).sum();
        assert_eq!(total, links.len());
    }
}

async fn check_classes(index: &Index, links: &BTreeSet<(NodeId, u32, NodeId)>) {
    let (roles, nodes) = (&index.head().roles, (0..index.head().nodes).collect::<Vec<_>>());
    let by = |role: &[u32]| links.iter().filter(|l| role.contains(&l.1)).map(|l| (l.0, l.2)).collect::<Vec<_>>();
    let (mut members, subclasses): (BTreeSet<_>, _) = (by(&roles.type_of).into_iter().collect(), by(&roles.subclass));
    for _ in 0..12 {
        let above =
            |&(node, class): &(u32, u32)| subclasses.iter().filter(move |s| s.0 == class).map(move |s| (node, s.1));
        members.extend(members.iter().flat_map(above).collect::<Vec<_>>());
    }
    let sets = index.sets(SetColumn::Classes, &nodes).await.unwrap();
    let stored: BTreeSet<_> = nodes.iter().flat_map(|&node| sets.of(node).iter().map(move |&c| (node, c))).collect();
    assert_eq!(stored, members);

    let arriving = index.sets(SetColumn::Properties(Direction::In), &nodes).await.unwrap();
    for class in members.iter().map(|member| member.1).collect::<BTreeSet<_>>() {
        let own: Vec<NodeId> = members.iter().filter(|member| member.1 == class).map(|member| member.0).collect();
        assert_eq!(index.list(List::Members(class)).await.unwrap(), own);
        assert_eq!(index.member_count(class).await.unwrap(), Some(own.len() as u64));
        let chart = index.stored_chart(StoredChart::Properties(Direction::In), Some(class)).await.unwrap();
        assert!(chart.is_some() || own.len() <= 256);
        for (property, count) in chart.unwrap_or_default() {
            assert_eq!(own.iter().filter(|&&node| arriving.of(node).contains(&property)).count() as u64, count);
        }
        if let Some(best) = index.class_places(0, class).await.unwrap() {
            let mut places = index.places_of(0, &own).await.unwrap();
            places.sort_unstable();
            places.truncate(256);
            assert_eq!(best, places);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 10, rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn the_index_holds_the_graph(links in graphs()) {
        let index = open(build(&document(&links), None));
        block_on(async {
            index.verify(|_| {}).await.unwrap();
            let links = numbered(&index, &links).await;
            check_links(&index, &links).await;
            check_classes(&index, &links).await;
        });
    }

    #[test]
    fn memory_does_not_change_the_bytes(links in graphs()) {
        let text = document(&links);
        prop_assert!(build(&text, None) == build(&text, Some(100_000)));
    }
}

fn found(index: &Index, text: &str) -> Vec<String> {
    let nodes: Vec<_> = block_on(index.search(text, 10, false)).unwrap().nodes.into_iter().map(|hit| hit.0).collect();
    block_on(index.cards(&nodes)).unwrap().into_iter().map(|c| c.iri).collect()
}

#[test]
fn search_matches_word_prefixes_and_ranks_by_pagerank() {
    let index = open(
        from_turtle(
            r#"@prefix : <urn:x:> . @prefix s: <http://www.w3.org/2004/02/skos/core#> .
        :city s:prefLabel "Zürich"@de, "Цюрих"@ru ; :near :lake . :zoo s:prefLabel "Zoo Zürich" ; :near :lake .
        :lake s:prefLabel "Lake Zurich" ; s:altLabel "Zürichsee" . :Swiss_Alps :near :zoo .
        :a s:prefLabel "Internationalisation" . :b s:prefLabel "Internationalist" ."#,
        )
        .unwrap(),
    );
    assert_eq!(found(&index, "ZUR"), ["urn:x:lake", "urn:x:zoo", "urn:x:city"]);
    assert_eq!(found(&index, "zurich")[0], "urn:x:city", "a whole label comes first");
    assert_eq!(found(&index, "zur zo"), ["urn:x:zoo"]);
    assert_eq!(found(&index, "цюр"), ["urn:x:city"]);
    assert_eq!(found(&index, "zurichs"), ["urn:x:lake"]);
    assert_eq!(found(&index, "alps"), ["urn:x:Swiss_Alps"]);
    assert_eq!(found(&index, "internationalisa"), ["urn:x:a"], "words longer than a key are told apart");
    assert!(found(&index, "urich").is_empty() && found(&index, " ,").is_empty());
}

#[test]
fn large_tables_get_directories_and_search_tiers() {
    let mut text = String::new();
    for n in 0..70_000 {
        writeln!(text, "<urn:item_{n}> <urn:next> <urn:item_{}> .", n / 2).unwrap();
    }
    let index = open(build(&text, None));
    index.limit_cache(200_000);
    block_on(index.verify(|_| {})).unwrap();
    assert!((1..=200_000).contains(&index.cached_bytes()));
    assert_eq!(found(&index, "item 69999"), ["urn:item_69999"]);
    assert_eq!(found(&index, "ite")[0], "urn:item_0");
}

#[test]
fn every_damaged_byte_is_noticed() {
    let good = build(&document(&[(1, 0, 2), (2, TYPE, 3)]), None);
    let verdict = |bytes: Vec<u8>| block_on(async { Index::open(Rc::new(bytes)).await?.verify(|_| {}).await });
    assert_eq!(verdict(good.clone()), Ok(()));
    assert!(verdict([&good[..], &[0]].concat()).is_err());
    for at in 0..good.len() {
        let mut bad = good.clone();
        bad[at] ^= 1 << (at % 8);
        assert!(verdict(bad).is_err(), "a flip at {at}");
        assert!(verdict(good[..at].to_vec()).is_err(), "a cut at {at}");
    }
}

#[test]
fn a_newer_index_asks_for_an_upgrade() {
    let mut bytes = from_turtle("").unwrap();
    bytes[8] += 1;
    assert!(block_on(Index::open(Rc::new(bytes))).err().unwrap().to_string().contains("Upgrade Clew"));
}
