//! Triples that only say "this is a class, a property, an individual or an item" are left out.

use clew_index::vocabulary::EVERYTHING;
use clew_index::{Rule, iri};

use crate::editor::Editor;
use crate::error::Result;
use crate::graph::members;

/// `owl:TransitiveProperty` and its like say more than that, and stay. So does `owl:Ontology`, which marks the node
/// that has the graph's title and licence.
const KINDS: [&str; 13] = [
    iri!(owl:Class),
    iri!(rdfs:Class),
    iri!(rdfs:Datatype),
    iri!(rdf:Property),
    iri!(owl:ObjectProperty),
    iri!(owl:DatatypeProperty),
    iri!(owl:AnnotationProperty),
    iri!(owl:OntologyProperty),
    iri!(owl:NamedIndividual),
    iri!(owl:Thing),
    iri!(rdfs:Resource),
    iri!(wikibase:Item),
    iri!(wikibase:Property),
];
const TOP_PROPERTIES: [&str; 2] = [iri!(owl:topObjectProperty), iri!(owl:topDataProperty)];

pub(crate) fn apply(editor: &mut Editor) -> Result<()> {
    let graph = editor.graph;
    for (property, objects) in [
        (iri!(rdf:type), &KINDS[..]),
        (iri!(rdfs:subClassOf), &EVERYTHING),
        (iri!(rdfs:subPropertyOf), &TOP_PROPERTIES),
    ] {
        let mut removed = 0;
        for object in objects {
            removed += members(&graph.linked_to(property, &[object])?).filter(|&node| !editor.is_removed(node)).count();
        }
        if removed > 0 {
            editor.remove_links(
                |by| by == property,
                graph.nodes(objects)?.into_iter().map(|node| node as usize).collect(),
            );
            editor.count(Rule::Typing, [removed, 0]);
        }
    }
    Ok(())
}
