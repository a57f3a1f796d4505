//! A node that only describes an asserted triple goes, and what it says is kept as that triple's qualifiers.
//!
//! It stays, as a thing, if its triple is not asserted, or if anything points to it.

use std::collections::BTreeMap;

use clew_index::{Direction, LiteralKind, NodeId, Reading, Rule, iri};

use super::restrictions;
use crate::editor::Editor;
use crate::error::Result;
use crate::graph::{Graph, members};
use crate::value::{Facts, Statement, Value};
use crate::{triple_term, words};

/// The properties that give a triple's subject, property and object.
const REIFICATIONS: [[&str; 3]; 2] = [
    [iri!(rdf:subject), iri!(rdf:predicate), iri!(rdf:object)],
    [iri!(owl:annotatedSource), iri!(owl:annotatedProperty), iri!(owl:annotatedTarget)],
];
const REIFIES: &str = iri!(rdf:reifies);
/// As a qualifier, one of these would say nothing.
const CLASSES: [&str; 3] = [iri!(rdf:Statement), iri!(owl:Axiom), iri!(owl:Annotation)];

pub(crate) fn apply(editor: &mut Editor) -> Result<()> {
    let graph = editor.graph;
    let (classes, mut asserted) = (graph.nodes(&CLASSES)?, Asserted::default());
    for node in members(&graph.holders(Direction::Out, &[REIFICATIONS[0][0], REIFICATIONS[1][0], REIFIES])?) {
        let facts = graph.facts(node)?;
        let is_pointed_to = graph.degree(node) > facts.link_count() && !editor.incoming(node)?.is_empty();
        if is_pointed_to || editor.is_removed(node) {
            continue;
        }
        let found =
            |statement: Option<Statement>| statement.map_or(Ok(None), |statement| asserted.find(graph, statement));
        let statements: Option<Vec<Statement>> =
            described(graph, &facts)?.into_iter().map(found).collect::<Result<_>>()?;
        let Some(statements) = statements.filter(|statements| !statements.is_empty()) else { continue };
        let qualifiers = qualifiers(graph, &facts, &classes)?;
        for statement in statements {
            editor.qualify(Reading::Stated, &statement, None, &qualifiers)?;
            for tidy in tidy_forms(editor, statement)? {
                editor.qualify(Reading::Tidy, &tidy, None, &qualifiers)?;
            }
        }
        editor.remove(node);
        editor.count(Rule::Annotations, [1, 0]);
    }
    Ok(())
}

/// The triples that a node describes. One that is garbled, or has a node that the graph lacks, is `None`.
fn described(graph: &Graph, facts: &Facts) -> Result<Vec<Option<Statement>>> {
    let mut statements = Vec::new();
    for parts in REIFICATIONS.iter().filter(|parts| facts.has(parts[0])) {
        statements.push(match parts.map(|part| facts.only(part)) {
            [Some(&Value::Node(subject)), Some(&Value::Node(property)), Some(object)] => {
                Some(Statement { subject, property: graph.card(property)?.iri, object: object.clone() })
            }
            _ => None,
        });
    }
    for value in facts.all(REIFIES) {
        let term = value.literal().filter(|literal| literal.kind() == LiteralKind::TripleTerm);
        statements.push(term.map_or(Ok(None), |term| triple_term::statement(graph, term.lexical))?);
    }
    Ok(statements)
}

fn qualifiers(graph: &Graph, facts: &Facts, classes: &[NodeId]) -> Result<Vec<(String, Value)>> {
    let mut qualifiers = Vec::new();
    for (property, value) in facts.iter() {
        let is_own_class = property == iri!(rdf:type) && value.node().is_some_and(|class| classes.contains(&class));
        if !is_own_class && property != REIFIES && !REIFICATIONS.as_flattened().contains(&property) {
            qualifiers.push((property.to_owned(), in_words(graph, value)?.unwrap_or_else(|| value.clone())));
        }
    }
    Ok(qualifiers)
}

/// What the rules that run later will make of a statement.
fn tidy_forms(editor: &Editor, statement: Statement) -> Result<Vec<Statement>> {
    let graph = editor.graph;
    Ok(match (in_words(graph, &statement.object)?, statement.object.node()) {
        (Some(_), Some(node))
            if editor.rules.contains(&Rule::Restrictions) && words::is_expression(&graph.facts(node)?) =>
        {
            restrictions::restate(graph, statement.subject, &statement.property, node)?.into_statements().collect()
        }
        (Some(object), _) if editor.rules.contains(&Rule::Lists) => vec![Statement { object, ..statement }],
        _ => vec![statement],
    })
}

fn in_words(graph: &Graph, value: &Value) -> Result<Option<Value>> {
    let is_structure = words::is_structure(graph, value)?;
    value.node().filter(|_| is_structure).map(|node| words::of(graph, node)).transpose()
}

/// Finds asserted triples. It remembers the values of the last subject and property, whose annotations mostly come
/// together.
#[derive(Default)]
struct Asserted {
    of: Option<(NodeId, String)>,
    /// Literals, and the words for expressions and lists, each with the value as it is asserted.
    values: BTreeMap<(bool, Value), Value>,
}

impl Asserted {
    /// OWL annotates a copy of an anonymous expression or list, so these are told by their words.
    fn find(&mut self, graph: &Graph, statement: Statement) -> Result<Option<Statement>> {
        let Statement { subject, property, object } = &statement;
        let key =
            |value: &Value| Ok(in_words(graph, value)?.map_or_else(|| (false, value.clone()), |words| (true, words)));
        if let Some(node) = object.node() {
            if graph.has_link(*subject, property, node)? {
                return Ok(Some(statement));
            } else if !words::is_structure(graph, object)? {
                return Ok(None);
            }
        }
        if self.of.as_ref().is_none_or(|of| of.0 != *subject || of.1 != *property) {
            let keyed = |value: Value| key(&value).map(|key| (key, value));
            self.values = graph.values(*subject, property)?.into_iter().map(keyed).collect::<Result<_>>()?;
            self.of = Some((*subject, property.clone()));
        }
        let asserted = self.values.get(&key(object)?).cloned();
        Ok(asserted.map(|object| Statement { object, ..statement }))
    }
}
