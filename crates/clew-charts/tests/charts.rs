//! Holds every engine against set operations on the plain triples.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::rc::Rc;

use clew_charts::{Categories, Chain, Chart, ChartQuery, Engine, Filter, Hop, Order, Value, chart, members};
use clew_index::values::Scale;
use clew_index::{Direction, Index, List, NodeId};
use clew_task::Pace;
use futures::executor::block_on;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// In the order of their IDs. Classes are the first six nodes, and every node has its number modulo 5 as its size.
const PROPERTIES: [&str; 5] = ["a", "rdfs:subClassOf", "<urn:p>", "<urn:q>", "<urn:size>"];
const TYPE: u32 = 0;
const SUBCLASS: u32 = 1;
const SIZE: u32 = 4;
const CLASSES: u32 = 6;

type Link = (u32, u32, u32);

#[derive(Clone, Copy, Debug)]
enum Step {
    Class(u32),
    Holds(Direction, u32),
    Cross(Direction, u32),
    PointsTo(u32, u32),
    SizeBelow(u32),
}

struct Model {
    links: Vec<Link>,
    index: Index,
    /// The index's ID of each node.
    ids: Vec<NodeId>,
}

impl Model {
    fn new(size: u32, mut links: Vec<Link>) -> Self {
        // Every property and every class is then in use.
        links.extend((0..CLASSES).flat_map(|class| [(class, SUBCLASS, class), (class, class % 4, class)]));
        let mut turtle = "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n".to_owned();
        links
            .iter()
            .for_each(|(s, p, o)| writeln!(turtle, "<urn:n{s}> {} <urn:n{o}> .", PROPERTIES[*p as usize]).unwrap());
        (0..size).for_each(|node| writeln!(turtle, "<urn:n{node}> <urn:size> {} .", node % 5).unwrap());
        let index = block_on(Index::open(Rc::new(clew_build::from_turtle(&turtle).unwrap()))).unwrap();
        let ids = (0..size).map(|node| block_on(index.node(&format!("urn:n{node}"))).unwrap().unwrap()).collect();
        Self { links, index, ids }
    }

    fn ends(&self, direction: Direction, property: u32) -> impl Iterator<Item = (u32, u32)> {
        let links = self.links.iter().filter(move |link| link.1 == property);
        links.map(move |&(s, _, o)| if direction == Direction::Out { (s, o) } else { (o, s) })
    }

    /// Pairs of a start and a class, the hierarchy included.
    fn closed(&self, property: u32) -> BTreeSet<(u32, u32)> {
        let mut pairs: BTreeSet<_> = self.ends(Direction::Out, property).collect();
        let above: Vec<_> = self.ends(Direction::Out, SUBCLASS).collect();
        for _ in 0..CLASSES {
            let step =
                |&(node, class): &(u32, u32)| above.iter().filter(move |a| a.0 == class).map(move |a| (node, a.1));
            pairs.extend(pairs.iter().flat_map(step).collect::<Vec<_>>());
        }
        pairs
    }

    fn focus(&self, steps: &[Step]) -> (BTreeSet<u32>, Chain) {
        let (mut focus, mut chain): (BTreeSet<u32>, _) = ((0..self.ids.len() as u32).collect(), Chain::default());
        for &step in steps {
            let (kept, filter): (BTreeSet<u32>, _) = match step {
                Step::Cross(direction, property) => {
                    focus =
                        self.ends(direction, property).filter(|end| focus.contains(&end.0)).map(|end| end.1).collect();
                    chain.cross(Hop { direction, property });
                    continue;
                }
                Step::Class(class) => {
                    let members = self.closed(TYPE).into_iter().filter(|pair| pair.1 == class).map(|pair| pair.0);
                    (members.collect(), Filter::In(List::Members(self.ids[class as usize])))
                }
                Step::Holds(way, p) => {
                    (self.ends(way, p).map(|end| end.0).collect(), Filter::In(List::Holders(way, p)))
                }
                Step::PointsTo(p, object) => {
                    let subjects = self.ends(Direction::In, p).filter(|end| end.0 == object).map(|end| end.1);
                    (subjects.collect(), Filter::In(List::Neighbours(Direction::In, self.ids[object as usize], p)))
                }
                Step::SizeBelow(limit) => {
                    let small = focus.iter().copied().filter(|node| node % 5 < limit);
                    (small.collect(), Filter::Has(SIZE, Value::Within(Scale::Number, 0.0..limit.into())))
                }
            };
            focus = &focus & &kept;
            chain.keep(filter);
        }
        (focus, chain)
    }

    /// The query for one of five kinds of chart, and its right answer.
    fn query(&self, steps: &[Step], kind: usize, class: u32) -> (ChartQuery, BTreeMap<u32, f64>, f64) {
        let ((focus, chain), above) = (self.focus(steps), self.closed(SUBCLASS));
        let holders = |way| (0..SIZE).flat_map(move |p| self.ends(way, p).map(move |end| (end.0, p)));
        let classes = |wanted: &dyn Fn(u32) -> bool| {
            self.closed(TYPE)
                .into_iter()
                .filter(|pair| wanted(pair.1))
                .map(|(node, c)| (node, self.ids[c as usize]))
                .collect()
        };
        let is_top = |c: u32| above.iter().all(|&(below, top)| below != c || above.contains(&(top, c)));
        let is_child = |c: u32| c != class && self.links.contains(&(c, SUBCLASS, class));
        let (categories, pairs): (_, BTreeSet<(u32, u32)>) = match kind {
            0 => (Categories::Subclasses(None), classes(&is_top)),
            1 => (Categories::Subclasses(Some(self.ids[class as usize])), classes(&is_child)),
            2 => (Categories::Classes, classes(&|_| true)),
            3 => (Categories::Properties(Direction::In), holders(Direction::In).collect()),
            _ => (
                Categories::Properties(Direction::Out),
                holders(Direction::Out).chain(focus.iter().map(|&n| (n, SIZE))).collect(),
            ),
        };
        let mut bars = BTreeMap::new();
        pairs
            .into_iter()
            .filter(|pair| focus.contains(&pair.0))
            .for_each(|pair| *bars.entry(pair.1).or_default() += 1.0);
        (ChartQuery::new(chain, categories), bars, focus.len() as f64)
    }

    fn draw(&self, query: &ChartQuery) -> Chart {
        block_on(chart(&self.index, query, &Pace::default(), async |_| Ok(()))).unwrap()
    }
}

fn counts(chart: &Chart) -> BTreeMap<u32, f64> {
    chart.bars.iter().map(|(category, count)| (*category, count.value)).collect()
}

fn links(size: u32) -> impl Strategy<Value = Vec<Link>> {
    let link = prop_oneof![(0..size, Just(TYPE), 0..CLASSES), (0..size, 2..4u32, 0..size), (0..size, 2..4u32, 0..9u32)];
    let hierarchy = prop::collection::vec((0..CLASSES, Just(SUBCLASS), 0..CLASSES), 0..7);
    (prop::collection::vec(link, 4 * size as usize), hierarchy)
        .prop_map(|(links, hierarchy)| [links, hierarchy].concat())
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let direction = || prop::sample::select(Direction::BOTH.to_vec());
    let step = prop_oneof![
        3 => (0..CLASSES).prop_map(Step::Class),
        1 => (direction(), 2..4u32).prop_map(|(way, p)| Step::Holds(way, p)),
        3 => (direction(), 2..4u32).prop_map(|(way, p)| Step::Cross(way, p)),
        1 => (2..4u32, 0..9u32).prop_map(|(p, object)| Step::PointsTo(p, object)),
        1 => (1..5u32).prop_map(Step::SizeBelow),
    ];
    prop::collection::vec(step, 0..5)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(4), max_shrink_iters: 50, ..ProptestConfig::default() })]

    #[test]
    fn engines_that_finish_are_right(
        (size, links) in prop_oneof![4 => Just(30u32), 1 => Just(700)].prop_flat_map(|size| (Just(size), links(size))),
        steps in steps(),
        kind in 0..5usize,
        class in 0..CLASSES,
    ) {
        let model = Model::new(size, links);
        let (query, bars, total) = model.query(&steps, kind, class);
        for engine in [Engine::Exact, Engine::Ctj, Engine::Auto, Engine::Audit] {
            let chart = model.draw(&ChartQuery { engine, estimate_above: 0, tipping: u64::MAX, ..query.clone() });
            prop_assert_eq!((chart.exact, counts(&chart), chart.total.value), (true, bars.clone(), total), "{:?}", engine);
            prop_assert!(chart.bars.is_sorted_by(|a, b| a.1.value >= b.1.value));
        }
        let wandered = model.draw(&ChartQuery { engine: Engine::Wander, walks: 500, ..query.clone() });
        prop_assert!(wandered.walks <= 500 && counts(&wandered).keys().all(|category| bars.contains_key(category)));

        let order = Order { by: Some(SIZE), descending: true, languages: Vec::new() };
        let page = |order| block_on(members(&model.index, &query.chain, order, 2..9, &Pace::default())).unwrap();
        let mut nodes: Vec<_> = model.focus(&steps).0.into_iter().map(|node| (model.ids[node as usize], 4 - node % 5)).collect();
        nodes.sort_unstable();
        prop_assert_eq!(page(None).nodes, nodes.iter().map(|node| node.0).skip(2).take(7).collect::<Vec<_>>());
        nodes.sort_by_key(|node| node.1);
        prop_assert_eq!(page(Some(&order)).nodes, nodes.iter().map(|node| node.0).skip(2).take(7).collect::<Vec<_>>());
        prop_assert_eq!(page(None).total as f64, total);
    }
}

/// Large enough that walks start in runs.
fn large_model() -> Model {
    const SIZE: u32 = 20_000;
    let scatter = |node: u32, salt: u32| (node.wrapping_add(salt << 20).wrapping_mul(2_654_435_761) >> 9) % SIZE;
    let links = |n| {
        [
            (n, TYPE, scatter(n, 1) % CLASSES),
            (n, 2, scatter(n, 2)),
            (n, 2, scatter(n, 3) / 2),
            (scatter(n, 4), 3, scatter(n, 5)),
        ]
    };
    Model::new(SIZE, (0..SIZE).flat_map(links).collect())
}

#[test]
fn audit_join_is_unbiased_and_its_intervals_hold() {
    const SEEDS: u64 = 60;
    let model = large_model();
    let steps = [Step::SizeBelow(3), Step::Cross(Direction::Out, 2), Step::Cross(Direction::In, 3)];
    let (query, bars, _) = model.query(&steps, 2, 0);
    let (&category, &truth) = bars.first_key_value().unwrap();
    // Never, at the start of the chain, midway, and at once.
    for tipping in [0, 2, 3, 100_000] {
        let estimate = |seed| {
            let chart = model.draw(&ChartQuery { engine: Engine::Audit, walks: 2000, tipping, seed, ..query.clone() });
            assert!(!chart.exact);
            chart.bars.into_iter().find(|bar| bar.0 == category).unwrap().1
        };
        let estimates: Vec<_> = (0..SEEDS).map(estimate).collect();
        assert_eq!(estimates[7], estimate(7), "a seed gives the same estimate");
        let mean = estimates.iter().map(|count| count.value).sum::<f64>() / SEEDS as f64;
        let spread = (estimates.iter().map(|count| (count.value - mean).powi(2)).sum::<f64>() / SEEDS as f64).sqrt();
        assert!(
            spread > 0.0 && (mean - truth).abs() < 4.0 * spread / (SEEDS as f64).sqrt(),
            "{mean} ± {spread}, not {truth}"
        );
        assert!(estimates.iter().filter(|count| (count.value - truth).abs() <= count.error).count() >= 51);
        assert!(estimates.iter().all(|count| count.error < 4.0 * spread));
    }
}

#[test]
fn auto_streams_estimates_before_the_exact_chart() {
    let model = large_model();
    let (query, bars, _) = model.query(&[Step::Cross(Direction::Out, 2)], 2, 0);
    let mut updates = Vec::new();
    let report = async |chart: Chart| {
        updates.push(chart);
        Ok(())
    };
    let last =
        block_on(chart(&model.index, &ChartQuery { estimate_above: 1000, ..query }, &Pace::default(), report)).unwrap();
    assert!(!updates[0].exact && updates[0].bars[0].1.error > 0.0);
    assert_eq!((last.exact, counts(&last)), (true, bars));
}
