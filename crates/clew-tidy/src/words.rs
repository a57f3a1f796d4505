//! Class expressions, lists and other blank nodes, said in words: "has topping only (Cheese or Tomato)".

use clew_index::{NodeId, iri};

use crate::collection::{Collection, is_collection};
use crate::error::Result;
use crate::graph::Graph;
use crate::value::{Facts, Value};

/// Past either of these a text ends in "…". They also stop it where nodes form a cycle, or are shared.
const DEEPEST: usize = 12;
const LONGEST: usize = 8000;

/// A node with one of these is a class expression, or the inverse of a property.
pub(crate) const CONSTRUCTORS: [&str; 8] = [
    iri!(owl:onProperty),
    iri!(owl:intersectionOf),
    iri!(owl:unionOf),
    iri!(owl:complementOf),
    iri!(owl:oneOf),
    iri!(owl:onDatatype),
    iri!(owl:datatypeComplementOf),
    iri!(owl:inverseOf),
];

pub(crate) fn is_expression(facts: &Facts) -> bool {
    facts.iter().any(|(property, _)| CONSTRUCTORS.contains(&property))
}

/// Whether a value is there only to hold others together: an anonymous expression, list or container.
pub(crate) fn is_structure(graph: &Graph, value: &Value) -> Result<bool> {
    let Some(node) = value.node() else { return Ok(false) };
    Ok(graph.is_anonymous(node)? && graph.facts(node).map(|facts| is_expression(&facts) || is_collection(&facts))?)
}

/// A node in words.
pub(crate) fn of(graph: &Graph, node: NodeId) -> Result<Value> {
    let mut writer = Writer { graph, text: String::new() };
    writer.value(&Value::Node(node), 0)?;
    Ok(writer.finish())
}

/// The members of a list or container in words, whether it has an IRI or not.
pub(crate) fn of_members(graph: &Graph, node: NodeId) -> Result<Value> {
    let mut writer = Writer { graph, text: String::new() };
    writer.members(&Value::Node(node), ", ", 0)?;
    Ok(writer.finish())
}

struct Writer<'a> {
    graph: &'a Graph<'a>,
    text: String,
}

impl Writer<'_> {
    fn finish(mut self) -> Value {
        if self.text.len() > LONGEST {
            self.text.truncate(self.text.floor_char_boundary(LONGEST));
            self.text.push('…');
        }
        Value::text(self.text)
    }

    fn value(&mut self, value: &Value, depth: usize) -> Result<()> {
        match value {
            _ if self.text.len() > LONGEST => {}
            Value::Literal { lexical, .. } => self.text.push_str(lexical),
            Value::Node(node) if !self.graph.is_anonymous(*node)? => self.text += &self.graph.card(*node)?.shown_name(),
            Value::Node(_) if depth > DEEPEST => self.text.push('…'),
            Value::Node(node) => {
                self.text.extend((depth > 0).then_some('('));
                self.anonymous(*node, depth)?;
                self.text.extend((depth > 0).then_some(')'));
            }
        }
        Ok(())
    }

    fn anonymous(&mut self, node: NodeId, depth: usize) -> Result<()> {
        let facts = self.graph.facts(node)?;
        let Some((constructor, operand)) = facts.iter().find(|(property, _)| CONSTRUCTORS.contains(property)) else {
            return if is_collection(&facts) {
                self.members(&Value::Node(node), ", ", depth)
            } else {
                self.facts(&facts, depth)
            };
        };
        match constructor {
            iri!(owl:intersectionOf) => self.members(operand, " and ", depth),
            iri!(owl:unionOf) => self.members(operand, " or ", depth),
            iri!(owl:oneOf) => {
                self.text.push_str("one of ");
                self.members(operand, ", ", depth)
            }
            iri!(owl:onProperty) => self.value(operand, depth + 1).and_then(|()| self.restriction(&facts, depth)),
            iri!(owl:onDatatype) => {
                self.value(operand, depth + 1)?;
                self.text.push(' ');
                facts.only(iri!(owl:withRestrictions)).map_or(Ok(()), |facets| self.members(facets, " and ", depth))
            }
            iri!(owl:inverseOf) => self.after("the inverse of ", operand, depth),
            _ => self.after("not ", operand, depth),
        }
    }

    /// What follows the property of a restriction.
    fn restriction(&mut self, facts: &Facts, depth: usize) -> Result<()> {
        for (property, value) in facts.iter() {
            match property.strip_prefix(iri!(owl)).unwrap_or_default() {
                "someValuesFrom" => self.after(" some ", value, depth)?,
                "allValuesFrom" => self.after(" only ", value, depth)?,
                "hasValue" => self.after(" ", value, depth)?,
                "hasSelf" => self.text.push_str(" itself"),
                "minCardinality" | "minQualifiedCardinality" => self.after(" at least ", value, depth)?,
                "maxCardinality" | "maxQualifiedCardinality" => self.after(" at most ", value, depth)?,
                "cardinality" | "qualifiedCardinality" => self.after(" exactly ", value, depth)?,
                _ => {}
            }
        }
        let counted = facts.only(iri!(owl:onClass)).or(facts.only(iri!(owl:onDataRange)));
        counted.map_or(Ok(()), |class| self.after(" ", class, depth))
    }

    fn members(&mut self, collection: &Value, separator: &str, depth: usize) -> Result<()> {
        let Some(node) = collection.node() else { return self.value(collection, depth) };
        // With its separator, a member takes two bytes at the least.
        for (at, member) in Collection::start(self.graph, node, LONGEST / 2 + 2)?.iter().enumerate() {
            self.after(if at > 0 { separator } else { "" }, member, depth)?;
        }
        Ok(())
    }

    /// Any other blank node: "class: Person; min count: 1". Its type is told only if there is nothing else to tell.
    fn facts(&mut self, facts: &Facts, depth: usize) -> Result<()> {
        let has_more = facts.iter().any(|(property, _)| property != iri!(rdf:type));
        for (at, (property, value)) in facts.iter().filter(|fact| !has_more || fact.0 != iri!(rdf:type)).enumerate() {
            let name = self.graph.property(property).map(|id| self.graph.properties[id as usize].shown_name());
            self.after(&format!("{}{}: ", if at > 0 { "; " } else { "" }, name.unwrap_or_default()), value, depth)?;
        }
        self.text.extend(facts.0.is_empty().then_some("something"));
        Ok(())
    }

    fn after(&mut self, words: &str, value: &Value, depth: usize) -> Result<()> {
        self.text.push_str(words);
        self.value(value, depth + 1)
    }
}
