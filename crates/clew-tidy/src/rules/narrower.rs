//! `A skos:narrower B` is `B skos:broader A`, so that a thesaurus has one hierarchy, and each step of it once.

use clew_index::iri;

use crate::graph::Graph;

/// The property that takes the place of `property`, with subject and object swapped.
pub(crate) fn inverse(property: &str) -> Option<&'static str> {
    match property {
        iri!(skos:narrower) => Some(iri!(skos:broader)),
        iri!(skos:narrowerTransitive) => Some(iri!(skos:broaderTransitive)),
        _ => None,
    }
}

pub(crate) fn applies(graph: &Graph) -> bool {
    graph.properties().any(|(id, iri)| inverse(iri).is_some() && graph.stats[id as usize].links > 0)
}
