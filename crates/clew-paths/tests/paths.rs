//! Holds the search against a depth-first listing of every path.
#![allow(clippy::unwrap_used)]

use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;

use clew_index::{Direction, Index, NodeId};
use clew_paths::{Ending, Found, Link, MOST_LISTED, Path, PathQuery, search};
use clew_task::Pace;
use futures::executor::block_on;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn index_of(links: impl IntoIterator<Item = (u32, u32, u32)>) -> Index {
    let turtle: String = links.into_iter().map(|(s, p, o)| format!("<urn:n{s}> <urn:p{p}> <urn:n{o}> .\n")).collect();
    block_on(Index::open(Rc::new(clew_build::from_turtle(&turtle).unwrap()))).unwrap()
}

fn ask(index: &Index, query: &PathQuery, pace: &Pace) -> Found {
    block_on(search(index, query, pace, async |_| Ok(()))).unwrap()
}

fn all_links(index: &Index) -> Vec<Link> {
    let loaded = block_on(index.links(Direction::Out, &(0..index.head().nodes).collect::<Vec<_>>())).unwrap();
    let links = loaded
        .all()
        .flat_map(|(subject, property, objects)| objects.iter().map(move |&object| Link { subject, property, object }));
    links.collect()
}

/// Every path onward from `nodes` to `goal`, as its cost and its links.
fn list(links: &[Link], q: &PathQuery, nodes: &[NodeId], taken: &[Link], goal: NodeId) -> Vec<(f64, Vec<Link>)> {
    let degree = |node: NodeId| links.iter().filter(|link| link.subject == node || link.object == node).count() as u64;
    let here = *nodes.last().unwrap();
    if here == goal {
        let inner: Vec<u64> = nodes[1..nodes.len() - 1].iter().map(|&node| degree(node)).collect();
        let allowed =
            inner.iter().all(|&d| d <= q.max_degree) && inner.iter().filter(|&&d| d > q.hub_degree).count() < 2;
        return Vec::from_iter(allowed.then(|| (inner.iter().map(|&d| (d as f64).ln()).sum(), taken.to_vec())));
    }
    let mut paths = Vec::new();
    for link in links.iter().filter(|link| taken.len() < q.max_length && !q.exclude.contains(&link.property)) {
        for (from, to) in [(link.subject, link.object), (link.object, link.subject)] {
            if from == here && !nodes.contains(&to) && (to == goal || !q.entities.contains(&to)) {
                paths.extend(list(links, q, &[nodes, &[to]].concat(), &[taken, &[*link]].concat(), goal));
            }
        }
    }
    paths
}

/// The paths of all pairs, cheapest first.
fn listed(found: &Found) -> Vec<&Path> {
    let mut paths: Vec<_> = found.pairs.iter().flat_map(|pair| &pair.cheapest).collect();
    paths.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    paths
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(2), ..ProptestConfig::default() })]

    #[test]
    fn agrees_with_listing_every_path(
        links in prop::collection::vec((0..14u32, 0..3u32, prop_oneof![0..3u32, 0..14u32]), 4..36),
        entities in prop::collection::btree_set(0..14u32, 2..5),
        max_length in 1..=6usize,
        max_degree in prop_oneof![Just(u64::MAX), 2..12u64],
        hub_degree in prop_oneof![Just(u64::MAX), 1..9u64],
        exclude in prop::collection::vec(0..3u32, 0..2),
        top in 0..12usize,
    ) {
        let index = index_of(links);
        let entities = entities.into_iter().filter(|&entity| entity < index.head().nodes).collect();
        let query = PathQuery { entities, max_length, max_degree, hub_degree, exclude, top, per_pair: true, ..Default::default() };
        let (found, links) = (ask(&index, &query, &Pace::default()), all_links(&index));
        prop_assert_eq!(found.ending, Ending::Complete);
        prop_assert_eq!(found.pairs.len(), (0..query.entities.len()).sum::<usize>());
        let mut used = BTreeSet::new();
        for pair in &found.pairs {
            let mut paths = list(&links, &query, &pair.ends[..1], &[], pair.ends[1]);
            paths.sort_by(|a, b| a.0.total_cmp(&b.0));
            used.extend(paths.iter().flat_map(|path| path.1.clone()));
            prop_assert_eq!(pair.path_count, paths.len() as u64);
            let listed: BTreeSet<_> = pair.cheapest.iter().map(|path| &path.links).collect();
            prop_assert_eq!(listed.len(), top.min(paths.len()));
            for (path, expected) in pair.cheapest.iter().zip(&paths) {
                prop_assert!((path.cost - expected.0).abs() < 1e-9);
                prop_assert!(paths.iter().any(|other| other.1 == path.links && (other.0 - path.cost).abs() < 1e-9));
            }
        }
        prop_assert_eq!(BTreeSet::from_iter(found.links.clone()), used);

        let overall = ask(&index, &PathQuery { per_pair: false, ..query }, &Pace::default());
        prop_assert_eq!(listed(&overall), listed(&found).into_iter().take(top).collect::<Vec<_>>());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(3), ..ProptestConfig::default() })]

    #[test]
    fn the_shortest_are_those_of_the_first_length_that_has_any(
        // Links between near numbers make long paths.
        links in prop::collection::vec((0..22u32, 0..3u32, 0..3u32, any::<bool>()), 8..44),
        entities in prop::collection::btree_set(0..22u32, 2..5),
        max_degree in prop_oneof![Just(u64::MAX), 2..8u64],
        exclude in prop::collection::vec(0..3u32, 0..2),
        top in 0..12usize,
    ) {
        let index = index_of(links.into_iter().map(|(n, p, step, up)| if up { (n, p, n + step) } else { (n + step, p, n) }));
        let entities = entities.into_iter().filter(|&entity| entity < index.head().nodes).collect();
        let query = PathQuery { entities, max_degree, exclude, top, per_pair: true, shortest: true, ..Default::default() };
        let (found, links) = (ask(&index, &query, &Pace::default()), all_links(&index));
        let routes = ask(&index, &PathQuery { one_per_route: true, top: 9999, ..query.clone() }, &Pace::default());
        prop_assert_eq!(found.ending, Ending::Complete);
        let mut used = BTreeSet::new();
        for (pair, routes) in found.pairs.iter().zip(&routes.pairs) {
            let mut paths = breadth_first(&links, &query, pair.ends);
            paths.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            used.extend(paths.iter().flat_map(|path| path.links.clone()));
            prop_assert_eq!(pair.path_count, paths.len() as u64);
            prop_assert_eq!(BTreeSet::from_iter(pair.cheapest.iter().map(|path| &path.links)).len(), top.min(paths.len()));
            for (path, expected) in pair.cheapest.iter().zip(&paths) {
                prop_assert!((path.cost - expected.cost).abs() < 1e-6);
                prop_assert!(paths.iter().any(|other| (&other.links, &other.nodes) == (&path.links, &path.nodes)));
            }
            let nodes = |paths: &[Path]| BTreeSet::from_iter(paths.iter().map(|path| path.nodes.clone()));
            prop_assert_eq!((nodes(&routes.cheapest), routes.cheapest.len()), (nodes(&paths), nodes(&paths).len()));
        }
        prop_assert_eq!(found.links.clone(), Vec::from_iter(used));

        let overall = ask(&index, &PathQuery { per_pair: false, ..query }, &Pace::default());
        prop_assert_eq!(listed(&overall), listed(&found).into_iter().take(top).collect::<Vec<_>>());
    }
}

/// Lengthens every path from one end by a link, until some reach the other.
fn breadth_first(links: &[Link], q: &PathQuery, [from, goal]: [NodeId; 2]) -> Vec<Path> {
    let degree = |node: NodeId| links.iter().filter(|link| link.subject == node || link.object == node).count() as u64;
    let (mut paths, mut seen) = (vec![Path { cost: 0.0, nodes: vec![from], links: vec![] }], BTreeSet::from([from]));
    while !paths.is_empty() && !seen.contains(&goal) {
        let mut longer = Vec::new();
        for (path, link) in paths.iter().flat_map(|path| links.iter().map(move |link| (path, link))) {
            let here = *path.nodes.last().unwrap();
            let to = link.other_end(here);
            let may_enter = to == goal || (!q.entities.contains(&to) && degree(to) <= q.max_degree);
            let may_take = [link.subject, link.object].contains(&here) && !q.exclude.contains(&link.property);
            if may_take && may_enter && !seen.contains(&to) {
                let cost = path.cost + if to == goal { 0.0 } else { (degree(to) as f64).ln() };
                longer.push(Path {
                    cost,
                    nodes: [&path.nodes[..], &[to]].concat(),
                    links: [&path.links[..], &[*link]].concat(),
                });
            }
        }
        seen.extend(longer.iter().map(|path| *path.nodes.last().unwrap()));
        paths = longer;
    }
    paths.retain(|path| path.nodes.last() == Some(&goal));
    paths
}

fn shortest(index: &Index, ends: [u32; 2], pace: &Pace) -> Found {
    let entities = ends.map(|end| block_on(index.node(&format!("urn:n{end}"))).unwrap().unwrap()).to_vec();
    ask(index, &PathQuery { entities, max_degree: u64::MAX, top: 3, shortest: true, ..Default::default() }, pace)
}

#[test]
fn a_ladder_of_thousands_of_rungs_has_more_shortest_paths_than_a_number_holds() {
    let index = index_of((0..6000).flat_map(|node| [2, 3].map(|step| (node, 0, node / 2 * 2 + step))));
    assert_eq!(shortest(&index, [0, 80], &Pace::default()).path_count(), 1 << 39);
    let found = shortest(&index, [0, 6000], &Pace::default());
    assert_eq!((found.path_count(), found.links.len()), (u64::MAX, 4 * 3000 - 4));
    assert_eq!(listed(&found).iter().map(|path| path.links.len()).collect::<Vec<_>>(), [3000; 3]);

    let pace = Pace::default();
    pace.limit_to(Duration::ZERO);
    assert_eq!(shortest(&index, [0, 6000], &pace).ending, Ending::TimedOut);
}

#[test]
fn the_shortest_path_comes_round_to_a_hub_from_the_cheaper_side() {
    // The hub's ball stops growing at once, so the middle is not half way.
    let index = index_of((100..40_100).map(|leaf| (leaf, 0, 1)).chain((0..9).map(|node| (node, 0, node + 1))));
    for ends in [[0, 9], [9, 0]] {
        let found = shortest(&index, ends, &Pace::default());
        assert_eq!((found.path_count(), found.links.len()), (1, 9));
    }
}

fn clique(size: u32) -> (Index, PathQuery) {
    let index = index_of((0..size).flat_map(|a| (0..a).map(move |b| (a, 0, b))));
    let (max_degree, hub_degree) = (u64::MAX, u64::MAX);
    (
        index,
        PathQuery {
            entities: vec![0, 1],
            max_length: 6,
            max_degree,
            hub_degree,
            exclude: vec![],
            top: 3,
            per_pair: true,
            ..Default::default()
        },
    )
}

#[test]
fn counts_more_paths_than_could_be_listed() {
    let (index, query) = clique(102);
    let arrangements = |inner: u64| (0..inner).map(|taken| 100 - taken).product::<u64>();
    assert_eq!(ask(&index, &query, &Pace::default()).path_count(), (0..=5).map(arrangements).sum::<u64>());
}

#[test]
fn many_entities_list_no_more_paths_than_are_wanted() {
    let (index, query) = clique(100);
    let query = PathQuery { entities: (0..32).collect(), max_length: 4, top: 5000, per_pair: false, ..query };
    let found = ask(&index, &query, &Pace::default());
    assert_eq!(found.path_count(), 496 * (1 + 68 + 68 * 67 + 68 * 67 * 66));
    let lengths: Vec<usize> = listed(&found).iter().map(|path| path.links.len()).collect();
    assert_eq!(lengths, [vec![1; 496], vec![2; 4504]].concat());

    let found = ask(&index, &PathQuery { per_pair: true, max_length: 3, ..query }, &Pace::default());
    for pair in &found.pairs {
        let lengths: Vec<usize> = pair.cheapest.iter().map(|path| path.links.len()).collect();
        assert_eq!(lengths, [vec![1], vec![2; 68], vec![3; MOST_LISTED / 496 - 69]].concat());
    }
}

#[test]
fn partial_answers_only_grow() {
    let ((index, query), mut counts) = (clique(30), Vec::new());
    let report = async |found: Found| {
        counts.push((found.ending, found.path_count()));
        Ok(())
    };
    let last = block_on(search(&index, &query, &Pace::default().reporting_always(), report)).unwrap();
    assert_eq!(counts[0], (Ending::Running, 1), "the direct link comes first");
    assert!(counts.is_sorted_by(|a, b| a.1 < b.1) && counts.iter().all(|count| count.1 <= last.path_count()));
}

#[test]
fn a_search_that_runs_out_of_time_says_so() {
    let ((index, query), pace) = (clique(30), Pace::default());
    pace.limit_to(Duration::ZERO);
    assert_eq!(ask(&index, &query, &pace).ending, Ending::TimedOut);
}
