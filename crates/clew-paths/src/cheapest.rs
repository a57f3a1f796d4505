//! The cheapest paths between one pair of entities.

use std::collections::BinaryHeap;

use clew_index::sort;

use crate::Path;
use crate::halves::{Census, Half};
use crate::subgraph::{Hop, Local, Subgraph};

/// A sequence of nodes. It stands for one path or more, since a hop may have several links.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Route {
    /// Costs are never negative, so their bits sort as they do.
    cost_bits: u64,
    inner_nodes: Vec<Local>,
    hops: Vec<Hop>,
}

pub(crate) struct Cheapest {
    wanted: usize,
    /// The dearest is on top.
    routes: BinaryHeap<Route>,
}

impl Cheapest {
    pub(crate) fn new(wanted: usize) -> Self {
        Self { wanted, routes: BinaryHeap::new() }
    }

    pub(crate) fn offer_direct(&mut self, hop: Hop) {
        self.keep(Route { cost_bits: 0, inner_nodes: Vec::new(), hops: vec![hop] });
    }

    /// Offers the routes through `middle`. Each side's halves come with the census of the other side.
    pub(crate) fn offer_joins(&mut self, graph: &Subgraph, middle: Local, sides: [(&[Half], &Census); 2]) {
        let middle_cost = graph.nodes[middle as usize].cost;
        let floors = sides.map(|(halves, _)| halves.iter().map(|half| half.cost).fold(f64::INFINITY, f64::min));
        let [left, right] = [0, 1].map(|side| {
            let ((halves, other_side), budget) = (sides[side], self.ceiling() - middle_cost - floors[1 - side]);
            let mut useful: Vec<&Half> =
                halves.iter().filter(|h| h.cost < budget && other_side.completions(h) > 0).collect();
            sort::by(&mut useful, |a, b| a.cost.total_cmp(&b.cost));
            useful
        });
        for first in left {
            for second in &right {
                let cost = first.cost + middle_cost + second.cost;
                if cost >= self.ceiling() {
                    break;
                } else if first.joins(second) {
                    let inner_nodes = first.nodes().iter().chain([&middle]).chain(second.nodes().iter().rev());
                    let hops = first.hops().iter().chain(second.hops().iter().rev()).copied().collect();
                    self.keep(Route { cost_bits: cost.to_bits(), inner_nodes: inner_nodes.copied().collect(), hops });
                }
            }
        }
    }

    /// The wanted number of paths, cheapest first.
    pub(crate) fn paths(&self, graph: &Subgraph, [from, to]: [Local; 2]) -> Vec<Path> {
        let mut routes: Vec<&Route> = self.routes.iter().collect();
        sort::by(&mut routes, Ord::cmp);
        let paths_along = |route: &Route| {
            let nodes = [&[from], &route.inner_nodes[..], &[to]].concat();
            let nodes: Vec<_> = nodes.into_iter().map(|node| graph.nodes[node as usize].id).collect();
            let (cost, hops) =
                (f64::from_bits(route.cost_bits), Vec::from_iter(route.hops.iter().map(|&h| graph.links(h))));
            // A path's number, written with one digit for each hop, says which link it takes there.
            (0..hops.iter().map(|links| links.len()).fold(1, usize::saturating_mul)).map(move |mut number| {
                let links = hops.iter().map(|links| {
                    let link = links[number % links.len()];
                    number /= links.len();
                    link
                });
                Path { cost, nodes: nodes.clone(), links: links.collect() }
            })
        };
        routes.into_iter().flat_map(paths_along).take(self.wanted).collect()
    }

    /// A route must cost less than this to be kept.
    fn ceiling(&self) -> f64 {
        match self.routes.peek() {
            _ if self.routes.len() < self.wanted => f64::INFINITY,
            Some(dearest) => f64::from_bits(dearest.cost_bits),
            None => f64::NEG_INFINITY,
        }
    }

    fn keep(&mut self, route: Route) {
        self.routes.push(route);
        if self.routes.len() > self.wanted {
            self.routes.pop();
        }
    }
}
