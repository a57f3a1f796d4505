//! A sequence of nodes. It stands for one path or more, since a hop may have several links.

use crate::Path;
use crate::halves::Half;
use crate::subgraph::{Hop, Local, Subgraph};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Route {
    /// Costs are never negative, so their bits sort as they do.
    pub cost_bits: u64,
    inner_nodes: Vec<Local>,
    hops: Vec<Hop>,
}

impl Route {
    pub(crate) fn direct(hop: Hop) -> Self {
        Self { cost_bits: 0, inner_nodes: Vec::new(), hops: vec![hop] }
    }

    pub(crate) fn joined(first: &Half, middle: Local, second: &Half, cost: f64) -> Self {
        let inner_nodes = first.nodes().iter().chain([&middle]).chain(second.nodes().iter().rev()).copied().collect();
        let hops = first.hops().iter().chain(second.hops().iter().rev()).copied().collect();
        Self { cost_bits: cost.to_bits(), inner_nodes, hops }
    }

    pub(crate) fn paths<'a>(
        &self,
        graph: &'a Subgraph,
        [from, to]: [Local; 2],
    ) -> impl Iterator<Item = Path> + use<'a> {
        let nodes = [&[from], &self.inner_nodes[..], &[to]].concat();
        let nodes: Vec<_> = nodes.into_iter().map(|node| graph.nodes[node as usize].id).collect();
        let (cost, hops) = (f64::from_bits(self.cost_bits), Vec::from_iter(self.hops.iter().map(|&h| graph.links(h))));
        // A path's number, written with one digit for each hop, says which link it takes there.
        (0..hops.iter().map(|links| links.len()).fold(1, usize::saturating_mul)).map(move |mut number| {
            let links = hops.iter().map(|links| {
                let link = links[number % links.len()];
                number /= links.len();
                link
            });
            Path { cost, nodes: nodes.clone(), links: links.collect() }
        })
    }
}
