//! A focus as SPARQL. Each step is a nested `SELECT DISTINCT`, or else the matches of the steps would multiply.

use clew_index::iri;
use clew_index::vocabulary::EVERYTHING;
use std::ops::Range;

use clew_charts::{Attribute, Coordinates, Hop, Value};
use clew_index::values::{Scale, TimeType};
use clew_index::{Direction, Head, Literal, NodeId, PropertyId};

use super::{Focus, Move, bound_text};
use crate::labels::Labelled;
use crate::sparql::{Position, Selection, Terms, block, string};

/// A query under construction, in which [`node`](Self::node) takes each node of a focus once.
#[derive(Clone)]
pub(crate) struct FocusQuery<'a> {
    pub terms: Terms<'a>,
    pub node: String,
    head: &'a Head,
    labelled: &'a Labelled,
    /// Empty while the focus is all nodes.
    selection: String,
}

impl<'a> FocusQuery<'a> {
    pub(crate) fn new(focus: &Focus, head: &'a Head, labelled: &'a Labelled) -> Self {
        let mut terms = Terms::new(&head.prefixes);
        let mut query = Self { node: terms.variable("node"), terms, head, labelled, selection: String::new() };
        let mut last_hop = None;
        for (at, step) in focus.moves.iter().enumerate() {
            match *step {
                Move::Class(class) => query.keep_members(class),
                Move::Holds(hop) => {
                    last_hop = Some(hop);
                    if !matches!(focus.moves.get(at + 1), Some(Move::Cross(..))) {
                        let other = query.terms.variable("other");
                        let pattern = query.link(hop, &other);
                        query.keep(&pattern);
                    }
                }
                Move::Cross(_, class) => {
                    let other = query.terms.variable("node");
                    let pattern = last_hop.map(|hop| query.link(hop, &other)).unwrap_or_default();
                    query.node.clone_from(&other);
                    query.keep(&format!("{pattern}\n{}", is_node(&other)));
                    query.keep_members(class);
                }
                Move::Reaches(hop, other) => {
                    let other = query.terms.node(&labelled.name(other));
                    let pattern = query.link(hop, &other);
                    query.keep(&pattern);
                }
                Move::Has(property, ref value) => query.keep_with_value(property, value),
                Move::Under(property, top, _) => {
                    let (path, top) = (query.property(property) + "+", query.terms.node(&labelled.name(top)));
                    let pattern = query.terms.pattern(&query.node, path, top);
                    query.keep(&pattern);
                }
                Move::Inside(source, edges, _) => query.keep_inside(source, edges),
                Move::Match(ref matched) => {
                    let pattern = query.terms.nest(&matched.selection, &query.node);
                    query.keep(&pattern);
                }
            }
        }
        query
    }

    /// The focus joined with more patterns.
    pub(crate) fn with(&self, patterns: &str) -> String {
        format!("{}\n{patterns}", self.selection).trim().to_owned()
    }

    /// The focus alone.
    pub(crate) fn alone(&self) -> String {
        let Self { node, selection, .. } = self;
        let everything = || format!("{{ {node} ?p ?o }} UNION {{ ?s ?p {node} {} }}", is_node(node));
        if selection.is_empty() {
            block("", &block(&format!("SELECT DISTINCT {node} WHERE "), &everything()))
        } else {
            selection.clone()
        }
    }

    pub(crate) fn into_selection(self) -> Selection {
        let patterns = self.alone();
        self.terms.select(self.node, &patterns)
    }

    /// The pattern for a node's link or literal.
    pub(crate) fn link(&mut self, hop: Hop, other: &str) -> String {
        let property = self.property(hop.property);
        match hop.direction {
            Direction::Out => self.terms.pattern(&self.node, property, other),
            Direction::In => self.terms.pattern(other, property, &self.node) + "\n" + &is_node(&self.node),
        }
    }

    /// The pattern in which `value` takes a node's values of an attribute.
    pub(crate) fn attribute(&mut self, Attribute { via, property }: Attribute, value: &str) -> String {
        let Some(via) = via else { return self.link(Hop { direction: Direction::Out, property }, value) };
        let between = self.terms.variable("via");
        let (first, property) =
            (self.link(Hop { direction: Direction::Out, property: via }, &between), self.property(property));
        format!("{first}\n{}", self.terms.pattern(between, property, value))
    }

    pub(crate) fn type_path(&mut self) -> String {
        self.path(&self.head.roles.type_of, iri!(rdf:type))
    }

    pub(crate) fn subclass_path(&mut self) -> String {
        self.path(&self.head.roles.subclass, iri!(rdfs:subClassOf))
    }

    /// The filter that a variable is a class.
    pub(crate) fn is_class(&mut self, variable: &str) -> String {
        format!(
            "FILTER(isIRI({variable}) && {variable} NOT IN ({}))",
            EVERYTHING.map(|iri| self.terms.node(iri)).join(", ")
        )
    }

    /// The lines that follow the pattern of a value, and for each range the condition that the value lies in it.
    pub(crate) fn within(&mut self, value: &str, scale: Scale, ranges: &[Range<f64>]) -> (String, Vec<String>) {
        if scale != Scale::Time {
            let condition = |range: &Range<f64>| {
                let [from, to] = [range.start, range.end].map(|bound| bound_text(scale, bound));
                let end = if range.end.is_finite() { format!(" && {value} < {to}") } else { String::new() };
                format!("isNumeric({value}) && {value} >= {from}{end}")
            };
            return (String::new(), ranges.iter().map(condition).collect());
        }
        let span = ranges.iter().fold([0.0f64; 2], |[low, high], range| [low.min(range.start), high.max(range.end)]);
        let position = Position::of(&mut self.terms, value, &TimeType::MOMENTS, span);
        let conditions = ranges.iter().map(|range| position.is_from_until(&mut self.terms, [range.start, range.end]));
        (position.bindings.iter().flat_map(|line| ["\n", line]).collect(), conditions.collect())
    }

    fn property(&mut self, property: PropertyId) -> String {
        self.terms.property(&self.labelled.name(self.head.property_card(property)))
    }

    fn keep_inside(&mut self, source: Coordinates, [south, west, north, east]: [f64; 4]) {
        let [first, second] = ["position", "position"].map(|stem| self.terms.variable(stem));
        let (patterns, texts) = match source {
            Coordinates::Pair { via, latitude, longitude } => {
                let patterns = [(latitude, &first), (longitude, &second)]
                    .map(|(property, value)| self.attribute(Attribute { via, property }, value));
                (patterns.join("\n"), [&first, &second].map(|value| format!("STR({value})")))
            }
            Coordinates::Point(attribute) => {
                let form = string(r"^(<[^>]*CRS84>)? *[Pp][Oo][Ii][Nn][Tt] *\( *([^ ]+) +([^ )]+).*$");
                (
                    self.attribute(attribute, &first),
                    [3, 2].map(|group| format!("REPLACE(STR({first}), {form}, \"${group}\")")),
                )
            }
        };
        let double = self.terms.node(iri!(xsd:double));
        let within =
            |text: &String, [low, high]: [f64; 2]| format!("{double}({text}) >= {low} && {double}({text}) <= {high}");
        self.keep(&format!(
            "{patterns}\nFILTER({} &&\n  {})",
            within(&texts[0], [south, north]),
            within(&texts[1], [west, east])
        ));
    }

    fn keep(&mut self, patterns: &str) {
        self.selection = block("", &block(&format!("SELECT DISTINCT {} WHERE ", self.node), &self.with(patterns)));
    }

    fn keep_members(&mut self, class: Option<NodeId>) {
        let Some(class) = class else { return };
        let (path, class) =
            (format!("{}/{}*", self.type_path(), self.subclass_path()), self.terms.node(&self.labelled.name(class)));
        let pattern = self.terms.pattern(&self.node, path, class);
        self.keep(&pattern);
    }

    fn keep_with_value(&mut self, property: PropertyId, value: &Value) {
        let variable = self.terms.variable("value");
        let (object, filter) = match value {
            Value::Literal { lexical, tag: Some(tag) } => (self.terms.literal(Literal { tag, lexical }), String::new()),
            Value::Literal { lexical, tag: None } => {
                (variable.clone(), format!("\nFILTER(STR({variable}) = {})", string(lexical)))
            }
            Value::Within(scale, range) => {
                let (bindings, conditions) = self.within(&variable, *scale, std::slice::from_ref(range));
                (variable, format!("{bindings}\nFILTER({})", conditions.concat()))
            }
        };
        let pattern = self.link(Hop { direction: Direction::Out, property }, &object);
        self.keep(&(pattern + &filter));
    }

    fn path(&mut self, properties: &[PropertyId], default: &str) -> String {
        let iris: Vec<String> =
            properties.iter().map(|&property| self.labelled.name(self.head.property_card(property))).collect();
        match &iris[..] {
            [] => self.terms.property(default),
            [iri] => self.terms.property(iri),
            _ => format!("({})", iris.iter().map(|iri| self.terms.property(iri)).collect::<Vec<_>>().join("|")),
        }
    }
}

pub(crate) fn is_node(variable: &str) -> String {
    format!("FILTER(isIRI({variable}) || isBlank({variable}))")
}
