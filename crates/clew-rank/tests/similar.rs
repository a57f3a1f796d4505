//! Similarity against its definitions, and what a budget may and may not change.

#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use clew_index::Index;
use clew_rank::similar::{Budget, Found, Measure, Reason, SimilarityQuery, search};
use clew_task::Pace;
use futures::executor::block_on;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Links = BTreeSet<(u32, u32, u32)>;

fn open(turtle: &str) -> Index {
    let prefixes = "@prefix : <urn:n:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .";
    block_on(Index::open(Rc::new(clew_build::from_turtle(&format!("{prefixes} {turtle}")).unwrap()))).unwrap()
}

fn index_of(links: &Links) -> Index {
    open(&links.iter().map(|(s, p, o)| format!(":{s} :p{p} :{o} .\n")).collect::<String>())
}

fn id(index: &Index, name: impl std::fmt::Display) -> u32 {
    block_on(index.node(&format!("urn:n:{name}"))).unwrap().unwrap()
}

fn find(index: &Index, node: u32, measure: Measure, top: usize, budget: Budget) -> Found {
    block_on(search(index, &SimilarityQuery { node, measure, top, budget }, &Pace::default())).unwrap()
}

fn features(links: &Links, node: u32) -> BTreeSet<(u32, bool, u32)> {
    let ends = links.iter().flat_map(|&(s, p, o)| [(s, (p, true, o)), (o, (p, false, s))]);
    ends.filter(|end| end.0 == node).map(|end| end.1).collect()
}

fn overlap(links: &Links, nodes: &BTreeSet<u32>, a: u32, b: u32) -> f64 {
    let holders = |feature| nodes.iter().filter(|&&node| features(links, node).contains(feature)).count();
    let weight = |feature| (nodes.len() as f64 / holders(feature) as f64).ln();
    let (a, b) = (features(links, a), features(links, b));
    a.intersection(&b).map(weight).sum::<f64>() / a.union(&b).map(weight).sum::<f64>()
}

fn ldsd(links: &Links, nodes: &BTreeSet<u32>, a: u32, b: u32) -> f64 {
    let mut sum = 0.0;
    for p in 0..3 {
        let objects = |s: u32| nodes.iter().copied().filter(|&o| links.contains(&(s, p, o))).collect::<Vec<_>>();
        let peers = |out: bool| {
            let own = features(links, a);
            let shares = |node: u32| features(links, node).intersection(&own).any(|f| (f.0, f.1) == (p, out));
            nodes.iter().copied().filter(|&node| node != a && shares(node)).collect::<Vec<_>>()
        };
        for (among, tied) in [(objects(a), b), (objects(b), a), (peers(true), b), (peers(false), b)] {
            sum += if among.contains(&tied) { 1.0 / (1.0 + (among.len() as f64).ln()) } else { 0.0 };
        }
    }
    1.0 - 1.0 / (1.0 + sum)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn measures_match_their_definitions(links in prop::collection::btree_set((0..10u32, 0..3u32, 0..10u32), 1..50)) {
        let nodes: BTreeSet<u32> = links.iter().flat_map(|&(s, _, o)| [s, o]).collect();
        let (index, a) = (index_of(&links), *nodes.first().unwrap());
        for measure in [Measure::Overlap, Measure::Ldsd] {
            let found = find(&index, id(&index, a), measure, usize::MAX, Budget::UNLIMITED);
            prop_assert!(found.exact && found.alike.iter().all(|alike| alike.score > 0.0 && !alike.reasons.is_empty()));
            let scores: BTreeMap<u32, f32> = found.alike.iter().map(|alike| (alike.node, alike.score)).collect();
            for &b in nodes.iter().filter(|&&b| b != a) {
                let expected = if measure == Measure::Ldsd { ldsd } else { overlap }(&links, &nodes, a, b).max(0.0);
                let score = scores.get(&id(&index, b)).copied().unwrap_or(0.0);
                prop_assert!((f64::from(score) - expected).abs() < 1e-5, "{measure:?} {b}: {score}, not {expected}");
            }
            // Whatever a budget leaves out, an answer that calls itself exact has the right scores.
            let cut = find(&index, id(&index, a), measure, 2, Budget { features: 12, holders: 20, candidates: 3 });
            let first = |found: &Found| found.alike.iter().take(2).map(|alike| alike.score).collect::<Vec<_>>();
            prop_assert!(!cut.exact || first(&cut) == first(&found));
        }
    }
}

#[test]
fn a_hub_is_probed_and_not_read() {
    // 60,000 nodes point to 0, and two of them to 1 as well.
    let links = (2..60_002).map(|node| (node, 0, 0)).chain([(2, 1, 1), (3, 1, 1), (1, 2, 0)]).collect();
    let (index, unread) = (index_of(&links), index_of(&links));
    let budget = Budget { holders: 1000, ..Budget::MODEST };
    let found = find(&unread, id(&index, 2), Measure::Overlap, 1, budget);
    assert!(found.exact);
    assert_eq!((found.alike[0].node, found.alike[0].score, found.alike[0].reasons.len()), (id(&index, 3), 1.0, 2));
    assert_eq!(find(&index, id(&index, 2), Measure::Overlap, 1, Budget::UNLIMITED), found);
    assert!(unread.cached_bytes() * 2 < index.cached_bytes());

    let commoner = find(&index, id(&index, 9), Measure::Overlap, 5, budget);
    assert_eq!(commoner.alike.iter().map(|alike| alike.score).collect::<Vec<_>>(), [1.0; 5]);
}

#[test]
fn icpr_takes_the_rarest_shared_class() {
    let index = open(
        ":Cat rdfs:subClassOf :Pet . :Dog rdfs:subClassOf :Pet . :tom a :Cat, rdfs:Class . :kit a :Cat . :rex a :Dog .
         :stone a rdfs:Class .",
    );
    let found = find(&index, id(&index, "tom"), Measure::Icpr, 99, Budget::MODEST).alike;
    let mut shared: Vec<_> = found.iter().map(|alike| (alike.node, alike.reasons[0])).collect();
    let mut expected = [("kit", "Cat"), ("rex", "Pet"), ("Cat", "Pet"), ("Dog", "Pet")]
        .map(|(node, class)| (id(&index, node), Reason::Class(id(&index, class))));
    shared[1..].sort_by_key(|pair| pair.0);
    expected[1..].sort_by_key(|pair| pair.0);
    assert_eq!(shared, expected);
    let place = block_on(index.places_of(0, &[id(&index, "Cat")])).unwrap();
    let cat = block_on(index.ranked_at(0, &place)).unwrap();
    assert_eq!(found[0].score, -cat[0].score.ln());
    assert_eq!(find(&index, id(&index, "stone"), Measure::Icpr, 99, Budget::MODEST).alike, []);
}

/// The longer chain is too deep for its closure to be stored. Both have cycles, and classes with a second parent.
#[test]
fn icpr_follows_a_deep_hierarchy() {
    for size in [40, 600] {
        let parents =
            |c: usize| [c.checked_sub(1), c.is_multiple_of(10).then_some(c + 3), (c % 7 == 6).then_some(c / 2)];
        let class =
            |c: usize| parents(c).into_iter().flatten().map(move |p| format!(":c{c} rdfs:subClassOf :c{p} .\n"));
        let index = open(&(0..size).flat_map(|c| class(c).chain([format!(":n{c} a :c{c} .\n")])).collect::<String>());
        assert_eq!(index.head().direct_classes, size == 600);
        let classes: Vec<u32> = (0..size).map(|c| id(&index, format!("c{c}"))).collect();
        let ranks = block_on(async { index.ranked_at(0, &index.places_of(0, &classes).await?).await }).unwrap();
        // Every class up to the end of its cycle is above a class.
        let last_above = |c: usize| if c % 10 < 3 { c / 10 * 10 + 3 } else { c };
        let asked = size / 2 + 1;
        let mut expected = BTreeMap::new();
        for (c, &class) in classes.iter().enumerate() {
            let score = |but| {
                let shared = (0..=last_above(c).min(last_above(asked))).filter(|&above| Some(above) != but);
                shared.map(|above| -ranks[above].score.ln()).fold(0.0, f32::max)
            };
            expected.extend([(class, score(Some(c))), (id(&index, format!("n{c}")), score(None))]);
        }
        let node = id(&index, format!("n{asked}"));
        expected.remove(&node);
        let all = find(&index, node, Measure::Icpr, usize::MAX, Budget::UNLIMITED).alike;
        assert_eq!(all.iter().map(|alike| (alike.node, alike.score)).collect::<BTreeMap<_, _>>(), expected);
        let few = find(&index, node, Measure::Icpr, 5, Budget::MODEST).alike;
        assert!(
            few.len() == 5 && few.iter().zip(&all).all(|(a, b)| a.score == b.score && expected[&a.node] == a.score)
        );
    }
}
