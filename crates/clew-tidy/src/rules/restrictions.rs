//! OWL's anonymous class expressions go. What holds of every member of a class becomes a link, as in
//! `Bay partOf Sea`. Anything else (only, not, a union, a cardinality) would be false as a link, and is said in words.

use clew_index::vocabulary::EVERYTHING;
use clew_index::{Direction, NodeId, Rule, iri};
use rustc_hash::FxHashSet;

use crate::collection::{Collection, position};
use crate::editor::Editor;
use crate::error::Result;
use crate::graph::{Graph, contains, members};
use crate::value::{Facts, Statement, Value};
use crate::words::{self, CONSTRUCTORS};

const TYPE: &str = iri!(rdf:type);
const SUBCLASS: &str = iri!(rdfs:subClassOf);
const EQUIVALENT: &str = iri!(owl:equivalentClass);
const INTERSECTION: &str = iri!(owl:intersectionOf);

/// What takes the place of a link to an expression.
#[derive(Default)]
pub(crate) struct Restated {
    links: Vec<Statement>,
    texts: Vec<Statement>,
}

impl Restated {
    pub(crate) fn into_statements(self) -> impl Iterator<Item = Statement> {
        self.links.into_iter().chain(self.texts)
    }
}

pub(crate) fn apply(editor: &mut Editor) -> Result<()> {
    let graph = editor.graph;
    let constructed = graph.holders(Direction::Out, &CONSTRUCTORS)?;
    let mut expressions = graph.no_nodes();
    for node in members(&constructed) {
        if graph.is_anonymous(node)? {
            expressions.set(node as usize, editor.remove(node));
        }
    }
    for node in members(&constructed) {
        let facts = graph.facts(node)?;
        if contains(&expressions, node) {
            replace(editor, node, &facts)?;
        } else if !editor.is_removed(node) {
            replace_intersections(editor, node, &facts)?;
        }
    }
    Ok(())
}

/// Restates every triple that has an anonymous expression at one end, and something else at the other.
fn replace(editor: &mut Editor, expression: NodeId, facts: &Facts) -> Result<()> {
    let graph = editor.graph;
    let mut uses = editor.incoming(expression)?;
    // A list or container that holds an expression is said in words as a whole.
    uses.retain(|&(_, property)| property != iri!(rdf:first) && position(property).is_none());
    for (property, node) in facts.iter().filter_map(|(property, value)| Some((property, value.node()?))) {
        match property {
            EQUIVALENT | iri!(owl:disjointWith) if !editor.is_removed(node) => uses.push((node, property)),
            SUBCLASS if !editor.is_removed(node) => {
                let Value::Literal { lexical, .. } = words::of(graph, expression)? else { continue };
                let note =
                    Statement::new(node, iri!(skos:note), Value::text(format!("Includes whatever is: {lexical}")));
                add(editor, Restated { texts: vec![note], ..Restated::default() })?;
            }
            iri!(owl:unionOf) | iri!(owl:oneOf) | iri!(owl:withRestrictions) | INTERSECTION => {
                remove_list(editor, node, property)?
            }
            _ => {}
        }
    }
    for (subject, property) in uses {
        add(editor, restate(graph, subject, property, expression)?)?;
    }
    editor.count(Rule::Restrictions, [0, 0]);
    Ok(())
}

/// OWL 1 defines a class by giving it an intersection of its own.
fn replace_intersections(editor: &mut Editor, class: NodeId, facts: &Facts) -> Result<()> {
    for head in facts.all(INTERSECTION).filter_map(Value::node) {
        if let Some(list) = Collection::list(editor.graph, head)?.filter(|list| !list.nodes.is_empty()) {
            add(editor, conjuncts(editor.graph, class, SUBCLASS, list.members)?)?;
            remove_list(editor, head, INTERSECTION)?;
        }
    }
    Ok(())
}

fn add(editor: &mut Editor, restated: Restated) -> Result<()> {
    editor.count(Rule::Restrictions, [restated.links.len(), restated.texts.len()]);
    restated.into_statements().try_for_each(|statement| editor.add(&statement))
}

/// A datatype's facets go with their list.
fn remove_list(editor: &mut Editor, head: NodeId, property: &str) -> Result<()> {
    if !editor.is_removed(head)
        && let Some(Collection { nodes, members }) = Collection::list(editor.graph, head)?
    {
        let facets = members.iter().filter_map(Value::node).filter(|_| property == iri!(owl:withRestrictions));
        nodes.into_iter().chain(facets).for_each(|node| _ = editor.remove(node));
    }
    Ok(())
}

/// What `subject property expression` comes to.
pub(crate) fn restate(graph: &Graph, subject: NodeId, property: &str, expression: NodeId) -> Result<Restated> {
    if matches!(property, SUBCLASS | EQUIVALENT | TYPE) {
        return conjuncts(graph, subject, property, vec![Value::Node(expression)]);
    }
    Ok(Restated {
        texts: vec![Statement::new(subject, property, words::of(graph, expression)?)],
        ..Restated::default()
    })
}

/// Restates each of `classes`, and each member of an intersection among them, however deep.
fn conjuncts(graph: &Graph, subject: NodeId, mut property: &str, classes: Vec<Value>) -> Result<Restated> {
    let (mut restated, mut seen) = (Restated::default(), FxHashSet::from_iter([subject]));
    let mut pending = Vec::from_iter(classes.iter().filter_map(Value::node));
    while let Some(class) = pending.pop() {
        if !seen.insert(class) {
            continue;
        }
        let facts = if graph.is_anonymous(class)? { graph.facts(class)? } else { Facts(Vec::new()) };
        let intersection = facts.only(INTERSECTION).and_then(Value::node);
        if !words::is_expression(&facts) {
            restated.links.push(Statement::new(subject, property, Value::Node(class)));
        } else if let Some(list) = intersection.map_or(Ok(None), |head| Collection::list(graph, head))? {
            pending.extend(list.members.iter().filter_map(Value::node));
            // A class is equivalent to the whole, and only below each part.
            property = if property == TYPE { TYPE } else { SUBCLASS };
        } else if let Some(link) = as_link(graph, subject, &facts, property == TYPE)? {
            restated.links.push(link);
        } else {
            restated.texts.push(Statement::new(subject, property, words::of(graph, class)?));
        }
    }
    Ok(restated)
}

/// The link that a restriction supports. That an individual has some value from a class does not link it to the class.
fn as_link(graph: &Graph, subject: NodeId, restriction: &Facts, is_individual: bool) -> Result<Option<Statement>> {
    let Some(&Value::Node(property)) = restriction.only(iri!(owl:onProperty)) else { return Ok(None) };
    let object = match (restriction.only(iri!(owl:hasValue)), restriction.only(iri!(owl:someValuesFrom))) {
        (Some(value), _) if !words::is_structure(graph, value)? => value,
        (None, Some(class @ &Value::Node(node))) if !is_individual && is_named_class(graph, node)? => class,
        _ => return Ok(None),
    };
    let is_named = !graph.is_anonymous(property)?;
    is_named.then(|| Ok(Statement { subject, property: graph.card(property)?.iri, object: object.clone() })).transpose()
}

/// A link to "anything" or to a datatype would tie together classes that have nothing in common.
fn is_named_class(graph: &Graph, node: NodeId) -> Result<bool> {
    let iri = graph.card(node)?.iri;
    let is_datatype = iri.starts_with(iri!(xsd)) || iri == iri!(rdfs:Literal);
    Ok(!graph.is_anonymous(node)? && !is_datatype && !EVERYTHING.contains(&iri.as_str()))
}
