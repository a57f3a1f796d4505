//! The changes that the rules make, and the triples that are left after them.

use std::collections::BTreeMap;

use clew_index::format::ListPlace;
use clew_index::{Direction, NodeId, PropertyId, Reading, Rule};
use fixedbitset::FixedBitSet;
use futures::TryStreamExt;

use crate::error::Result;
use crate::graph::{Graph, contains};
use crate::rewrite::{Plan, Rewrite};
use crate::sink::{Qualified, Sink, Term, Triple};
use crate::value::{Statement, Value};
use crate::wait::wait;

/// Added triples go to the sink at once. Removals are only marked, so that every rule reads the graph as it was.
pub(crate) struct Editor<'a> {
    pub graph: &'a Graph<'a>,
    pub rules: &'a [Rule],
    pub rewrite: Rewrite,
    /// What each rule has done; see [`Rule`] for what it counts.
    pub counts: BTreeMap<Rule, [u64; 2]>,
    sink: &'a mut dyn Sink,
    removed_nodes: FixedBitSet,
    removed_properties: FixedBitSet,
    /// Links by any of some properties to any of some nodes.
    removed_links: Vec<(FixedBitSet, FixedBitSet)>,
}

impl<'a> Editor<'a> {
    pub(crate) fn new(graph: &'a Graph<'a>, rules: &'a [Rule], sink: &'a mut dyn Sink) -> Result<Self> {
        Ok(Self {
            graph,
            rules,
            rewrite: Rewrite::decide(graph, rules)?,
            counts: BTreeMap::new(),
            sink,
            removed_nodes: graph.no_nodes(),
            removed_properties: FixedBitSet::with_capacity(graph.properties.len()),
            removed_links: Vec::new(),
        })
    }

    /// Records that a rule has changed something. Unless one does, the graph is taken to be tidy already.
    pub(crate) fn count(&mut self, rule: Rule, done: [usize; 2]) {
        let counts = self.counts.entry(rule).or_default();
        *counts = [counts[0] + done[0] as u64, counts[1] + done[1] as u64];
    }

    /// Removes every triple that a node is in. False if that has been done before.
    pub(crate) fn remove(&mut self, node: NodeId) -> bool {
        !self.removed_nodes.put(node as usize)
    }

    /// Gives the number of triples that the property has.
    pub(crate) fn remove_property(&mut self, property: PropertyId) -> usize {
        self.removed_properties.insert(property as usize);
        self.graph.stats[property as usize].triples() as usize
    }

    pub(crate) fn remove_links(&mut self, by: impl Fn(&str) -> bool, to: FixedBitSet) {
        let properties = self.graph.properties().filter(|(_, iri)| by(iri)).map(|(id, _)| id as usize);
        self.removed_links.push((properties.collect(), to));
    }

    pub(crate) fn is_removed(&self, node: NodeId) -> bool {
        contains(&self.removed_nodes, node)
    }

    /// The links to a node that are left, as subjects and properties.
    pub(crate) fn incoming(&self, node: NodeId) -> Result<Vec<(NodeId, &'a str)>> {
        let is_removed =
            |iri: &str| self.graph.property(iri).is_some_and(|id| self.removed_properties.contains(id as usize));
        let mut incoming = self.graph.incoming(node)?;
        incoming.retain(|&(subject, property)| subject != node && !self.is_removed(subject) && !is_removed(property));
        Ok(incoming)
    }

    /// Adds a triple, unless one of its nodes has been removed.
    pub(crate) fn add(&mut self, Statement { subject, property, object }: &Statement) -> Result<()> {
        if self.is_removed(*subject) || object.node().is_some_and(|node| self.is_removed(node)) {
            return Ok(());
        }
        let plan = self.rewrite.plan(property, self.graph.property(property));
        self.emit((*subject, &plan, object.term())).map(drop)
    }

    /// Keeps what was said of a statement, for one reading, if there is anything to keep.
    pub(crate) fn qualify(
        &mut self,
        reading: Reading,
        Statement { subject, property, object }: &Statement,
        place: Option<ListPlace>,
        qualifiers: &[(String, Value)],
    ) -> Result<()> {
        if place.is_none() && qualifiers.is_empty() {
            return Ok(());
        }
        let qualifiers = Vec::from_iter(qualifiers.iter().map(|(property, value)| (property.as_str(), value.term())));
        let rewrite = if reading == Reading::Tidy { &self.rewrite } else { &Rewrite::default() };
        let plan = rewrite.plan(property, self.graph.property(property));
        let keep =
            |triple: Triple, _| self.sink.qualified(Qualified { reading, triple, place, qualifiers: &qualifiers });
        Ok(rewrite.apply((*subject, &plan, object.term()), keep)?)
    }

    /// Passes on the stated triples that are left, and gives the number of those that are just as they were.
    pub(crate) fn emit_rest(&mut self, progress: &dyn Fn(f64)) -> Result<u64> {
        let (index, mut unchanged, mut seen) = (self.graph.index, 0, 0);
        let plan =
            |(id, iri)| (!self.removed_properties.contains(id as usize)).then(|| self.rewrite.plan(iri, Some(id)));
        let plans: Vec<Option<Plan>> = self.graph.properties().map(plan).collect();
        let report = |seen: usize| progress(seen as f64 / index.head().triples as f64);

        let mut batches = index.scan_links(Direction::Out);
        while let Some(links) = wait(batches.try_next())? {
            for (subject, property, objects) in links.all() {
                seen += objects.len();
                let Some(plan) = plans[property as usize].as_ref().filter(|_| !self.is_removed(subject)) else {
                    continue;
                };
                for &object in objects {
                    if !self.is_removed(object) && !self.is_link_removed(property, object) {
                        unchanged += u64::from(self.emit((subject, plan, Term::Node(object)))?);
                    }
                }
            }
            report(seen);
        }
        let mut batches = index.scan_literals();
        while let Some(literals) = wait(batches.try_next())? {
            for (property, subject, literal) in literals.all() {
                seen += 1;
                if let Some(plan) = plans[property as usize].as_ref().filter(|_| !self.is_removed(subject)) {
                    unchanged += u64::from(self.emit((subject, plan, Term::Literal(literal)))?);
                }
            }
            report(seen);
        }
        Ok(unchanged)
    }

    fn is_link_removed(&self, property: PropertyId, object: NodeId) -> bool {
        self.removed_links.iter().any(|(by, to)| by.contains(property as usize) && contains(to, object))
    }

    /// Whether the triple has gone to the sink unchanged.
    #[inline]
    fn emit(&mut self, triple: (NodeId, &Plan, Term)) -> Result<bool> {
        let changed_by = self.rewrite.apply(triple, |triple, rules| self.sink.triple(triple).map(|()| rules))?;
        changed_by.into_iter().flatten().for_each(|rule| self.count(rule, [1, 0]));
        Ok(changed_by == [None, None])
    }
}
