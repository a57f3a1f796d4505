//! Hierarchies too deep or tangled for an index to list each node under every class above it.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;
use std::rc::Rc;

use clew_build::{Builder, Options};
use clew_charts::{Categories, Chain, ChartQuery, Engine, Filter, Hop, chart, members, subclass_counts};
use clew_index::{Direction, Index, List, NodeId, iri};
use clew_task::Pace;
use futures::executor::block_on;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Class c has the member `urn:n{c}`, which every third class shares with another, and which every second likes.
struct Hierarchy {
    parents: Vec<Vec<usize>>,
    types: Vec<Vec<usize>>,
}

impl Hierarchy {
    /// Each class is below `parents` of the ten before it, and `cycles` classes are below a later one too.
    fn new(size: usize, parents: usize, cycles: usize) -> Self {
        let (mut random, window) = (Xoshiro256PlusPlus::seed_from_u64(5), if parents == 1 { 1 } else { 10 });
        let mut above =
            |c: usize| (0..parents.min(c)).map(|_| random.random_range(c.saturating_sub(window)..c)).collect();
        let mut parents: Vec<Vec<usize>> = (0..size).map(&mut above).collect();
        (0..cycles).map(|at| at * size / cycles).for_each(|class| parents[class].push(class + 15));
        let types = (0..size).map(|c| if c % 3 == 0 { vec![c, c * 7 % size] } else { vec![c] }).collect();
        Self { parents, types }
    }

    fn build(&self, memory: Option<u64>) -> Vec<u8> {
        let mut text = String::new();
        for (c, (parents, types)) in self.parents.iter().zip(&self.types).enumerate() {
            text.extend(parents.iter().map(|p| format!("<urn:c{c}> <{}> <urn:c{p}> .\n", iri!(rdfs:subClassOf))));
            text.extend(types.iter().map(|class| format!("<urn:n{c}> <{}> <urn:c{class}> .\n", iri!(rdf:type))));
            text.extend((c % 2 == 0).then(|| format!("<urn:fan> <urn:likes> <urn:n{c}> .\n")));
        }
        let (mut builder, mut bytes) = (Builder::new(Options { memory, ..Options::default() }).unwrap(), Vec::new());
        builder.read("classes.nt", Cursor::new(text)).unwrap();
        builder.finish(&|_, _| {}).unwrap().write_to(&mut bytes).unwrap();
        bytes
    }

    /// For each class, whether it is one of `own` or above one.
    fn closure(&self, own: &[usize]) -> Vec<bool> {
        let (mut found, mut open) = (vec![false; self.parents.len()], own.to_vec());
        while let Some(class) = open.pop() {
            if !std::mem::replace(&mut found[class], true) {
                open.extend(&self.parents[class]);
            }
        }
        found
    }
}

async fn ids(index: &Index, prefix: &str, count: usize) -> Vec<NodeId> {
    let cards = index.cards(&Vec::from_iter(0..index.head().nodes)).await.unwrap();
    let ids: BTreeMap<String, NodeId> = cards.into_iter().map(|card| card.iri).zip(0..).collect();
    (0..count).map(|n| ids[&format!("urn:{prefix}{n}")]).collect()
}

async fn bars(index: &Index, query: &ChartQuery) -> BTreeMap<NodeId, f64> {
    let chart = chart(index, query, &Pace::default(), async |_| Ok(())).await.unwrap();
    chart.bars.into_iter().map(|(class, count)| (class, count.value)).collect()
}

/// Holds every answer about classes against closures. Gives the number of classes whose members are not stored.
async fn check(hierarchy: Hierarchy) -> usize {
    let (bytes, size, pace) = (hierarchy.build(None), hierarchy.parents.len(), Pace::default());
    assert!(bytes == hierarchy.build(Some(100_000)), "memory changes the bytes");
    let index = Index::open(Rc::new(bytes)).await.unwrap();
    assert!(index.head().direct_classes);
    let (classes, nodes) = (ids(&index, "c", size).await, ids(&index, "n", size).await);
    let above: Vec<_> = (0..size).map(|class| hierarchy.closure(&[class])).collect();
    let has = |node: usize, class: usize| hierarchy.types[node].iter().any(|&own| above[own][class]);
    let children = |class: usize| (0..size).filter(|&c| hierarchy.parents[c].contains(&class)).collect::<Vec<_>>();

    let below = |c: usize| [children(c).len(), above.iter().filter(|up| up[c]).count() - 1 - children(c).len()];
    let expected: Vec<_> = (0..size).map(|class| Some(below(class).map(|count| count as u64))).collect();
    assert_eq!(subclass_counts(&index, &classes, &pace).await.unwrap(), expected);
    assert_eq!(subclass_counts(&index, &classes[40..43], &pace).await.unwrap(), expected[40..43]);
    for &(class, count) in &index.head().highlights.classes {
        let class = classes.iter().position(|&id| id == class).unwrap();
        assert_eq!(count, (0..size).filter(|&node| has(node, class)).count() as u64);
    }

    let likes = index.property("urn:likes").await.unwrap().unwrap();
    for class in [0, 7, size / 2, size - 20, size - 1] {
        let own: Vec<usize> = (0..size).filter(|&node| has(node, class)).collect();
        let sorted = Vec::from_iter(own.iter().map(|&node| nodes[node]).collect::<BTreeSet<_>>());
        let [mut whole, mut liked] = [Chain::default(), Chain::default()];
        liked.cross(Hop { direction: Direction::Out, property: likes });
        [&mut whole, &mut liked].into_iter().for_each(|chain| chain.keep(Filter::In(List::Members(classes[class]))));
        assert_eq!(index.member_count(classes[class]).await.unwrap(), Some(own.len() as u64));
        assert_eq!(members(&index, &whole, None, 0..u64::MAX, &pace).await.unwrap().nodes, sorted);

        let tops = (0..size).filter(|&top| (0..size).all(|c| !above[top][c] || above[c][top])).collect();
        let charts = [
            (Categories::Subclasses(Some(classes[class])), children(class)),
            (Categories::Subclasses(None), tops),
            (Categories::Classes, (0..size).collect()),
        ];
        for ((categories, wanted), (chain, one_in)) in charts.iter().flat_map(|c| [(c, (&whole, 1)), (c, (&liked, 2))])
        {
            let count = |bar: usize| own.iter().filter(|&&node| node % one_in == 0 && has(node, bar)).count() as f64;
            let expected = wanted.iter().map(|&bar| (classes[bar], count(bar))).filter(|bar| bar.1 > 0.0).collect();
            let query = ChartQuery { tipping: u64::MAX, ..ChartQuery::new(chain.clone(), *categories) };
            for engine in [Engine::Auto, Engine::Exact, Engine::Ctj, Engine::Audit] {
                assert_eq!(bars(&index, &ChartQuery { engine, ..query.clone() }).await, expected, "{engine:?} {class}");
            }
            let wandered = bars(&index, &ChartQuery { engine: Engine::Wander, walks: 200, ..query }).await;
            assert!(wandered.keys().all(|bar| expected.contains_key(bar)));
        }
    }
    index.class_stats(&classes).await.unwrap().into_iter().filter(|stats| stats.unwrap().members.is_none()).count()
}

#[test]
fn a_chain_has_its_counts_stored_and_its_members_worked_out() {
    assert_eq!(block_on(check(Hierarchy::new(700, 1, 3))), 0);
}

#[test]
fn a_tangle_has_its_counts_worked_out_too() {
    assert!(block_on(check(Hierarchy::new(3000, 3, 5))) > 2900);
}

#[test]
fn ten_times_the_classes_take_about_ten_times_the_bytes() {
    for parents in [1, 3] {
        let [small, large] = [1000, 10_000].map(|size| Hierarchy::new(size, parents, 0).build(None).len());
        assert!(large < 12 * small, "{small} bytes grew to {large}");
    }
}
