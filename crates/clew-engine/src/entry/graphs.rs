//! The named graphs behind an entity's facts.

use clew_index::format::ObjectKey;
use clew_index::{NodeId, PropertyId, Result, names, sort};
use clew_wire::{Fact, FactGraph, Thing};

use crate::context::Context;

/// A triple that is in every one of a thousand snapshots does not name them all.
const MOST_FOR_A_VALUE: usize = 12;

/// `triples` has, for each fact, the triple of each value that it lists.
pub(crate) async fn name_graphs(
    context: &Context<'_>,
    facts: &mut [Fact],
    triples: &[Vec<(NodeId, PropertyId, ObjectKey)>],
) -> Result<()> {
    let loaded = context.index.graphs(triples.iter().flatten().map(|triple| (triple.0, Some(triple.1)))).await?;
    for (fact, triples) in facts.iter_mut().zip(triples) {
        let (mut stated, mut values) = (Vec::new(), fact.values.iter());
        for run in triples.chunk_by(|a, b| a.0 == b.0) {
            let placement = loaded.of(run[0].0, Some(run[0].1));
            for (triple, value) in run.iter().zip(&mut values) {
                let graphs = placement.of(triple.2).filter(|graph| !graph.is_empty()).take(MOST_FOR_A_VALUE);
                stated.extend(graphs.map(|graph| (graph.to_owned(), stated.len(), &value.node)).collect::<Vec<_>>());
            }
        }
        sort::by(&mut stated, Ord::cmp);
        let of_graph = |run: &[(String, usize, &String)]| FactGraph {
            graph: Thing { node: run[0].0.clone(), label: plain_name(&run[0].0), ..Thing::default() },
            values: run.iter().map(|(.., value)| (*value).clone()).collect(),
        };
        fact.graphs = stated.chunk_by(|a, b| a.0 == b.0).map(of_graph).collect();
    }

    // A graph that is described in the data has a better name.
    let mut iris: Vec<String> = facts.iter().flat_map(|fact| &fact.graphs).map(|it| it.graph.node.clone()).collect();
    sort::by(&mut iris, Ord::cmp);
    iris.dedup();
    let ids = context.index.cards_named(&Vec::from_iter(iris.iter().map(String::as_str))).await?;
    let labelled = context.labelled(ids.iter().filter_map(|[node, _]| *node)).await?;
    for FactGraph { graph, .. } in facts.iter_mut().flat_map(|fact| &mut fact.graphs) {
        if let Some(node) = iris.binary_search(&graph.node).ok().and_then(|at| ids[at][0]) {
            *graph = labelled.get(node);
        }
    }
    Ok(())
}

fn plain_name(graph: &str) -> String {
    if graph.starts_with("_:") { "an unnamed graph".to_owned() } else { names::from_iri(graph) }
}
