//! RDF's two ways to hold several values in order: lists of cells, and containers with numbered properties.

use clew_index::{NodeId, iri};

use crate::error::Result;
use crate::graph::Graph;
use crate::value::{Facts, Value};

pub(crate) const CONTAINER_CLASSES: [&str; 3] = [iri!(rdf:Seq), iri!(rdf:Bag), iri!(rdf:Alt)];

/// A list or a container.
#[derive(Default)]
pub(crate) struct Collection {
    /// The nodes that it is made of: a list's cells, or the container itself.
    pub nodes: Vec<NodeId>,
    pub members: Vec<Value>,
}

/// The position that a property such as `rdf:_2` stands for.
pub(crate) fn position(property: &str) -> Option<u64> {
    property.strip_prefix(iri!(rdf:"_"))?.parse().ok()
}

pub(crate) fn is_collection(facts: &Facts) -> bool {
    facts.iter().any(|(property, _)| property == iri!(rdf:first) || position(property).is_some())
}

impl Collection {
    /// The list that starts at `head`, if it is well-formed, shares no cell, and says nothing else.
    pub(crate) fn list(graph: &Graph, head: NodeId) -> Result<Option<Self>> {
        let (mut list, mut cell) = (Self::default(), head);
        loop {
            let facts = graph.facts(cell)?;
            let (Some(first), Some(&Value::Node(rest))) = (facts.only(iri!(rdf:first)), facts.only(iri!(rdf:rest)))
            else {
                return Ok((graph.card(cell)?.iri == iri!(rdf:nil)).then_some(list));
            };
            let is_bare =
                facts.iter().all(|(property, _)| matches!(property, iri!(rdf:first) | iri!(rdf:rest) | iri!(rdf:type)));
            // A cycle has to come back to the head, or to a cell that two links reach.
            let is_shared = cell != head && graph.degree(cell) != facts.link_count() + 1;
            if !is_bare || is_shared || rest == head || rest == cell {
                return Ok(None);
            }
            list.nodes.push(cell);
            list.members.push(first.clone());
            cell = rest;
        }
    }

    pub(crate) fn container(node: NodeId, facts: &Facts) -> Self {
        let mut members =
            Vec::from_iter(facts.iter().filter_map(|(property, value)| Some((position(property)?, value))));
        members.sort();
        Self { nodes: vec![node], members: members.into_iter().map(|(_, value)| value.clone()).collect() }
    }

    /// Up to `limit` first members of a list or container, however it is formed.
    pub(crate) fn start(graph: &Graph, node: NodeId, limit: usize) -> Result<Vec<Value>> {
        let mut facts = graph.facts(node)?;
        let mut members = Self::container(node, &facts).members;
        while members.len() < limit
            && let Some(first) = facts.only(iri!(rdf:first))
        {
            members.push(first.clone());
            let Some(&Value::Node(rest)) = facts.only(iri!(rdf:rest)) else { break };
            facts = graph.facts(rest)?;
        }
        members.truncate(limit);
        Ok(members)
    }
}
