//! A link to a list or a container becomes a link to each member, and the order is kept beside the graph.
//! Where a member alone would be false, as one step of a property chain is, the whole becomes one text.

use clew_index::format::ListPlace;
use clew_index::{Direction, List, Literal, NodeId, Reading, Rule, iri};

use crate::collection::{CONTAINER_CLASSES, Collection, position};
use crate::editor::Editor;
use crate::error::Result;
use crate::graph::members;
use crate::value::{Statement, Value};
use crate::words;

/// Every list in these vocabularies is a formula: a chain, a key, a union, a choice, a path or a rule's body.
const FORMULA_NAMESPACES: [&str; 4] = [iri!(owl), iri!(sh), iri!(swrl), iri!(sp)];
/// Numbers under a property with one of these in its name are one value.
const TUPLE_WORDS: [&str; 9] = ["coord", "bbox", "box", "point", "position", "location", "latl", "lonl", "vector"];
/// A list that many share is left as it is, if spelling it out for each would multiply its triples by more than this.
const MOST_GROWTH: usize = 100;

pub(crate) fn apply(editor: &mut Editor) -> Result<()> {
    let graph = editor.graph;
    let mut heads = graph.holders(Direction::Out, &[iri!(rdf:first)])?;
    heads.difference_with(&graph.holders(Direction::In, &[iri!(rdf:rest)])?);
    for head in members(&heads) {
        if !editor.is_removed(head)
            && let Some(list) = Collection::list(graph, head)?
        {
            replace(editor, &list)?;
        }
    }
    replace_containers(editor)?;
    remove_empty_lists(editor)
}

fn replace_containers(editor: &mut Editor) -> Result<()> {
    let graph = editor.graph;
    let numbered = Vec::from_iter(graph.properties().filter(|(_, iri)| position(iri).is_some()));
    let mut containers = graph.holders(Direction::Out, &Vec::from_iter(numbered.iter().map(|(_, iri)| *iri)))?;
    containers |= graph.instances(&CONTAINER_CLASSES)?;
    let (classes, mut kept) = (graph.nodes(&CONTAINER_CLASSES)?, Vec::new());
    for node in members(&containers) {
        let facts = graph.facts(node)?;
        let is_own_class = |property, value: &Value| {
            property == iri!(rdf:type) && value.node().is_some_and(|it| classes.contains(&it))
        };
        let is_bare =
            facts.iter().all(|(property, value)| position(property).is_some() || is_own_class(property, value));
        if !(editor.is_removed(node) || is_bare && replace(editor, &Collection::container(node, &facts))?) {
            kept.push(node);
        }
    }
    // A container that is a thing in its own right has one property for its members, and not one for each.
    for node in kept {
        let container = Collection::container(node, &graph.facts(node)?);
        if !container.members.is_empty() && !editor.is_removed(node) {
            link_members(editor, (node, iri!(rdfs:member)), &container, &[Reading::Tidy])?;
            editor.count(Rule::Lists, [1, 0]);
        }
    }
    numbered.into_iter().for_each(|(id, _)| _ = editor.remove_property(id));
    Ok(())
}

fn remove_empty_lists(editor: &mut Editor) -> Result<()> {
    let graph = editor.graph;
    let Some(nil) = graph.node(iri!(rdf:nil))? else { return Ok(()) };
    let is_holder = |property: &str| !matches!(property, iri!(rdf:rest) | iri!(rdf:first));
    let properties = graph.properties().filter(|(_, iri)| is_holder(iri));
    let holders = graph.union(properties.map(|(id, _)| List::Neighbours(Direction::In, nil, id)))?;
    let count = members(&holders).filter(|&node| !editor.is_removed(node)).count();
    if count > 0 {
        editor.remove_links(is_holder, [nil as usize].into_iter().collect());
        editor.count(Rule::Lists, [count, 0]);
    }
    Ok(())
}

/// Replaces a collection wherever it is used. False if it stays: nothing points to it, or it is part of another.
fn replace(editor: &mut Editor, collection: &Collection) -> Result<bool> {
    let (graph, Some(&node)) = (editor.graph, collection.nodes.first()) else { return Ok(false) };
    let (holders, length) = (editor.incoming(node)?, collection.members.len());
    let is_nested = holders.iter().any(|&(_, property)| property == iri!(rdf:first) || position(property).is_some());
    let is_too_shared = holders.len().saturating_mul(length) > MOST_GROWTH.saturating_mul(holders.len() + length);
    if is_nested || is_too_shared || (holders.is_empty() && graph.incoming(node)?.is_empty()) {
        return Ok(false);
    }
    let mut has_parts = false;
    for member in &collection.members {
        has_parts = has_parts || words::is_structure(graph, member)?;
    }
    let mut is_all_text = true;
    for &(subject, property) in &holders {
        let is_formula = FORMULA_NAMESPACES.iter().any(|namespace| property.starts_with(namespace));
        if length > 0 && (has_parts || is_formula || is_tuple(property, &collection.members)) {
            editor.add(&Statement::new(subject, property, words::of_members(graph, node)?))?;
            editor.count(Rule::Lists, [0, 1]);
        } else {
            link_members(editor, (subject, property), collection, &[Reading::Stated, Reading::Tidy])?;
            editor.count(Rule::Lists, [1, 0]);
            is_all_text = false;
        }
    }
    editor.count(Rule::Lists, [0, 0]);
    collection.nodes.iter().for_each(|&node| _ = editor.remove(node));
    if is_all_text {
        remove_parts(editor, &collection.members)?;
    }
    Ok(true)
}

fn link_members(
    editor: &mut Editor,
    holder: (NodeId, &str),
    collection: &Collection,
    readings: &[Reading],
) -> Result<()> {
    for (at, member) in (0..).zip(&collection.members) {
        let statement = Statement::new(holder.0, holder.1, member.clone());
        editor.add(&statement)?;
        let place =
            Some(ListPlace { list: collection.nodes[0], position: at, length: collection.members.len() as u32 });
        readings.iter().try_for_each(|&reading| editor.qualify(reading, &statement, place, &[]))?;
    }
    Ok(())
}

/// Coordinates, and other numbers that mean something only together.
fn is_tuple(property: &str, members: &[Value]) -> bool {
    let is_number = |literal: Literal| literal.lexical.parse::<f64>().is_ok();
    let name = property.rsplit(['/', '#', ':']).next().unwrap_or(property).to_ascii_lowercase();
    let all = |test: &dyn Fn(Literal) -> bool| members.iter().all(|member| member.literal().is_some_and(test));
    let looks_like_a_place = matches!(members.len(), 2 | 3) && all(&|literal| literal.lexical.contains('.'));
    all(&is_number) && (looks_like_a_place || TUPLE_WORDS.iter().any(|word| name.contains(word)))
}

/// Removes the blank nodes that have been said in words, unless something else points to them too.
fn remove_parts(editor: &mut Editor, parts: &[Value]) -> Result<()> {
    let graph = editor.graph;
    let mut pending = Vec::from_iter(parts.iter().filter_map(Value::node));
    while let Some(node) = pending.pop() {
        if !editor.is_removed(node) && graph.is_anonymous(node)? && editor.incoming(node)?.is_empty() {
            editor.remove(node);
            pending.extend(graph.facts(node)?.iter().filter_map(|(_, value)| value.node()));
        }
    }
    Ok(())
}
