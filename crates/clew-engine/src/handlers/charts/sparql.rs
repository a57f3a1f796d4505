//! The queries that give charts, and what is inside their bars.

use std::ops::Range;

use clew_charts::{Attribute, Categories, Hop, Statistic};
use clew_index::values::Scale;
use clew_index::{Direction, Literal, PropertyId};

use crate::focus::{FocusQuery, is_node, range_words};
use crate::sparql::{Selection, block, string};

const LARGEST_FIRST: &str = "\nORDER BY DESC(?count)";

/// The patterns in which `?category` takes the bars of each node of a focus.
#[derive(Clone)]
pub(super) struct BarQuery<'a> {
    focus: FocusQuery<'a>,
    patterns: String,
    /// What `?category` must pass. It is dear, so it is tested once for each bar, after the counting.
    test: Option<String>,
}

impl<'a> BarQuery<'a> {
    /// `parent` is the IRI of the class whose subclasses are charted.
    pub(super) fn of_categories(mut focus: FocusQuery<'a>, categories: Categories, parent: Option<String>) -> Self {
        let node = focus.node.clone();
        let patterns = match categories {
            Categories::Properties(Direction::Out) => format!("{node} ?category ?value ."),
            Categories::Properties(Direction::In) => format!("?source ?category {node} .\n{}", is_node(&node)),
            Categories::Classes | Categories::Subclasses(_) => {
                format!(
                    "{node} {}/{}* ?category .\n{}",
                    focus.type_path(),
                    focus.subclass_path(),
                    focus.is_class("?category")
                )
            }
        };
        let test = matches!(categories, Categories::Subclasses(_)).then(|| {
            let below = focus.subclass_path();
            if let Some(parent) = parent {
                let parent = focus.terms.node(&parent);
                return format!("{}\nFILTER(?category != {parent})", focus.terms.pattern("?category", &below, &parent));
            }
            let outside_its_cycle = format!("FILTER NOT EXISTS {{ ?above {below}+ ?category }}");
            block(
                "FILTER NOT EXISTS ",
                &format!("?category {below}+ ?above .\n{}\n{outside_its_cycle}", focus.is_class("?above")),
            )
        });
        Self { focus, patterns, test }
    }

    pub(super) fn of_values(mut focus: FocusQuery<'a>, hop: Hop, among: Option<Selection>) -> Self {
        let mut patterns = focus.link(hop, "?category");
        patterns.extend(among.map(|among| format!("\n{}", focus.terms.nest(&among, "?category"))));
        Self { focus, patterns, test: None }
    }

    /// Keeps the values that a text picked out. SPARQL cannot fold text as the search does.
    pub(super) fn keep_only(&mut self, nodes: &[String], values: &[Literal]) {
        self.patterns = format!("{}\n{}", self.patterns, self.focus.terms.one_of("?category", nodes, values));
    }

    pub(super) fn of_ranges(mut focus: FocusQuery<'a>, hop: Hop, scale: Scale, ranges: &[Range<f64>]) -> Self {
        let pattern = focus.link(hop, "?value");
        let (bindings, conditions) = focus.within("?value", scale, ranges);
        let case = |(range, condition)| format!("IF({condition}, {}, ?none)", string(&range_words(scale, range)));
        let cases = ranges.iter().zip(conditions).map(case).collect::<Vec<_>>().join(",\n  ");
        let patterns =
            format!("{pattern}{bindings}\nBIND(COALESCE(\n  {cases}\n) AS ?category)\nFILTER(BOUND(?category))");
        Self { focus, patterns, test: None }
    }

    /// A histogram's bars keep the order of their ranges, which a query cannot give.
    pub(super) fn counts(self, is_largest_first: bool) -> String {
        let head = format!("SELECT ?category (COUNT(DISTINCT {}) AS ?count) WHERE ", self.focus.node);
        let counts = block(&head, &self.focus.with(&self.patterns)) + "\nGROUP BY ?category";
        self.finish("?count", counts, if is_largest_first { LARGEST_FIRST } else { "" })
    }

    pub(super) fn parts(mut self, by: Attribute) -> String {
        let head = format!("SELECT ?category ?part (COUNT(DISTINCT {}) AS ?count) WHERE ", self.focus.node);
        let patterns = format!("{}\n{}", self.members(), self.focus.attribute(by, "?part"));
        self.finish("?part ?count", block(&head, &patterns) + "\nGROUP BY ?category ?part", LARGEST_FIRST)
    }

    pub(super) fn figures(mut self, statistic: Statistic, property: PropertyId) -> String {
        let mut numbers = |number: &str| {
            let pattern = self.focus.attribute(Attribute { via: None, property }, number);
            // Infinity and NaN are the numbers that do not cancel themselves.
            format!("{}\n{pattern}\nFILTER(isNumeric({number}) && {number} - {number} = 0)", self.members())
        };
        let (figure, rows) = match statistic {
            Statistic::Sum => ("SUM(?number)", numbers("?number")),
            Statistic::Mean => ("AVG(?number)", numbers("?number")),
            Statistic::Min => ("MIN(?number)", numbers("?number")),
            Statistic::Max => ("MAX(?number)", numbers("?number")),
            // SPARQL has no median: it lies midway between the numbers that have at most half of all on either side.
            Statistic::Median => {
                let distinct = block("", &block("SELECT DISTINCT ?category ?number WHERE ", &numbers("?number")));
                let others = block("", &block("SELECT ?category ?other WHERE ", &numbers("?other")));
                let head = "SELECT ?category ?number (SUM(IF(?other < ?number, 2, 0)) AS ?below) \
                            (SUM(IF(?other > ?number, 2, 0)) AS ?above) (COUNT(?other) AS ?all) WHERE ";
                let sides = block(head, &format!("{distinct}\n{others}")) + "\nGROUP BY ?category ?number";
                ("(MIN(?number) + MAX(?number)) / 2", block("", &sides) + "\nFILTER(?below <= ?all && ?above <= ?all)")
            }
        };
        let figures = block(&format!("SELECT ?category ({figure} AS ?figure) WHERE "), &rows) + "\nGROUP BY ?category";
        self.finish("?figure", figures, "")
    }

    /// Each node once in each of its bars.
    fn members(&self) -> String {
        block(
            "",
            &block(&format!("SELECT DISTINCT ?category {} WHERE ", self.focus.node), &self.focus.with(&self.patterns)),
        )
    }

    fn finish(self, columns: &str, query: String, order: &str) -> String {
        let tested =
            |test| block(&format!("SELECT ?category {columns} WHERE "), &format!("{}\n{test}", block("", &query)));
        self.focus.terms.finish(&(self.test.as_ref().map_or(query.clone(), tested) + order))
    }
}
