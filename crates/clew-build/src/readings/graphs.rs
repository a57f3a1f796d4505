//! The graphs of the triples that come out of an index.

use std::io;

use clew_index::format::ObjectKey;
use clew_index::{Index, NodeId, Placement, PropertyId};
use clew_read::Node;
use clew_tidy::{Term, Triple, wait};
use rustc_hash::FxHashMap;

use super::terms::Terms;

#[derive(Default)]
pub(super) struct GraphFinder {
    properties: FxHashMap<String, Option<PropertyId>>,
    /// The subject and the property that `placement` is of. Their triples mostly come together.
    of: Option<(NodeId, Option<PropertyId>)>,
    placement: Placement,
}

impl GraphFinder {
    /// A triple that tidying has made is in its subject's graph if that has just one, and else in the default graph.
    pub(super) fn find<'a>(
        &'a mut self,
        index: &Index,
        terms: &'a Terms,
        triple: Triple<'_>,
    ) -> io::Result<impl Iterator<Item = io::Result<Option<Node<'a>>>> + use<'a>> {
        if !self.properties.contains_key(triple.property) {
            let id = wait(index.property(triple.property)).map_err(io::Error::other)?;
            self.properties.insert(triple.property.to_owned(), id);
        }
        match (triple.subject, self.properties[triple.property]) {
            (Term::Node(subject), property) if self.of == Some((subject, property)) => {}
            (Term::Node(subject), property) => {
                let graphs = wait(index.graphs([(subject, property)])).map_err(io::Error::other)?;
                (self.of, self.placement) = (Some((subject, property)), graphs.of(subject, property));
            }
            _ => (self.of, self.placement) = Default::default(),
        }
        let object = match triple.object {
            Term::Node(node) => ObjectKey::of_node(node),
            Term::Literal(literal) => ObjectKey::of_literal(literal),
            Term::Iri(_) => ObjectKey::EVERY,
        };
        let nodes = index.head().nodes;
        Ok(self.placement.of(object).map(move |name| {
            match name.strip_prefix("_:b").and_then(|id| id.parse().ok()).filter(|&id| id < nodes) {
                Some(node) => terms.get(node).map(Some),
                None if name.is_empty() => Ok(None),
                None => Ok(Some(name.strip_prefix("_:g").map_or(Node::Iri(name), Node::Blank))),
            }
        }))
    }
}
