//! The named graphs behind facts.

use clew_wire::{Fact, Thing};
use leptos::prelude::*;

/// The graph that states every fact, if there is just that one. It is then named once.
pub fn sole_graph(facts: &[Fact]) -> Option<Thing> {
    let first = &facts.first()?.graphs.first()?.graph;
    let is_there =
        |fact: &Fact| is_uniform(fact) && matches!(&fact.graphs[..], [only] if only.graph.node == first.node);
    facts.iter().all(is_there).then(|| first.clone())
}

/// Whether all its values are in the same graphs, which are then named once after them.
pub fn is_uniform(fact: &Fact) -> bool {
    fact.graphs.iter().all(|stated| stated.values.len() == fact.values.len())
}

pub fn stated_in<'a>(graphs: impl Iterator<Item = &'a Thing>) -> Option<AnyView> {
    let name = |(at, graph): (usize, &Thing)| {
        view! { {if at == 0 { "in " } else { ", " }} <bdi title=graph.node.clone()>{graph.label.clone()}</bdi> }
    };
    let names = Vec::from_iter(graphs.enumerate().map(name));
    (!names.is_empty()).then(|| view! { <p class="qualifiers">{names}</p> }.into_any())
}
