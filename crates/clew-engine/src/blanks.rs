//! Names for blank nodes that have none.

use clew_index::{Direction, NodeId, PropertyId, Result, SetColumn, iri};
use futures::future::try_join;
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::labels::distinct;

/// A blank node with more links than this is not described by them.
const DESCRIBED_DEGREE: u32 = 1000;
const DESCRIBING_FACTS: usize = 3;
const LIST_FIRST: &str = iri!(rdf:first);
const LIST_REST: &str = iri!(rdf:rest);

impl Context<'_> {
    /// Describes blank nodes by their first facts: "on property: has topping, some values from: Cheese".
    pub(crate) async fn contents_of(&self, blanks: &[NodeId]) -> Result<FxHashMap<NodeId, String>> {
        if blanks.is_empty() {
            return Ok(FxHashMap::default());
        }
        let degrees = self.index.degrees().await?;
        let blanks: Vec<NodeId> = blanks.iter().copied().filter(|&node| degrees.of(node) <= DESCRIBED_DEGREE).collect();
        let column = SetColumn::Properties(Direction::Out);
        let (sets, links) =
            try_join(self.index.sets(column, &blanks), self.index.links(Direction::Out, &blanks)).await?;
        let first_facts = |&node: &NodeId| {
            let properties = sets.of(node).iter().filter(|property| !self.head().roles.type_of.contains(property));
            properties.take(DESCRIBING_FACTS).map(move |&property| (property, node))
        };
        let facts: Vec<(PropertyId, NodeId)> = blanks.iter().flat_map(first_facts).collect();
        let object = |&(property, node): &(PropertyId, NodeId)| links.by(node, property).flatten().next().copied();
        let named = facts.iter().filter_map(object).chain(facts.iter().map(|fact| self.head().property_card(fact.0)));
        let (labels, literals) =
            try_join(self.plain_labels(&distinct(named)), self.index.literals(facts.clone())).await?;

        let properties = distinct(facts.iter().map(|fact| self.head().property_card(fact.0)));
        let cards = self.index.cards(&properties).await?;
        let card_of = |iri: &str| cards.iter().position(|card| card.iri == iri).map(|at| properties[at]);
        let (first, rest) = (card_of(LIST_FIRST), card_of(LIST_REST));

        let mut contents: FxHashMap<NodeId, String> = FxHashMap::default();
        for fact @ &(property, node) in &facts {
            let literal = || literals.of(property, node).next().map(|value| value.lexical.chars().take(60).collect());
            let Some(value) = object(fact).map(|object| labels[&object].clone()).or_else(literal) else { continue };
            let property = self.head().property_card(property);
            if Some(property) == rest {
                continue;
            }
            let text = contents.entry(node).or_default();
            let separator = if text.is_empty() { "" } else { ", " };
            if Some(property) == first {
                text.extend([separator, "a list that starts with ", &value]);
            } else {
                text.extend([separator, &labels[&property], ": ", &value]);
            }
        }
        Ok(contents)
    }
}
