//! The queries that give charts.

use clew_charts::{Bin, Categories, Hop};
use clew_index::values::Scale;
use clew_index::{Direction, Literal};

use crate::focus::{FocusQuery, is_node, range_words};
use crate::sparql::{block, string};

const LARGEST_FIRST: &str = "\nORDER BY DESC(?count)";

fn counting(query: &FocusQuery, patterns: &str) -> String {
    let head = format!("SELECT ?category (COUNT(DISTINCT {}) AS ?count) WHERE ", query.node);
    block(&head, &query.with(patterns)) + "\nGROUP BY ?category"
}

/// `parent` is the IRI of the class whose subclasses are charted.
pub(super) fn categories(mut query: FocusQuery, categories: Categories, parent: Option<String>) -> String {
    let node = query.node.clone();
    let text = match categories {
        Categories::Properties(Direction::Out) => counting(&query, &format!("{node} ?category ?value .")),
        Categories::Properties(Direction::In) => {
            counting(&query, &format!("?source ?category {node} .\n{}", is_node(&node)))
        }
        Categories::Classes | Categories::Subclasses(_) => {
            let (typed, below) = (query.type_path(), query.subclass_path());
            let patterns = format!("{node} {typed}/{below}* ?category .\n{}", query.is_class("?category"));
            let counts = counting(&query, &patterns);
            // These tests are dear, so they are made once for each class, after the counting.
            let test = match (categories, parent) {
                (Categories::Classes, _) => None,
                (_, Some(parent)) => {
                    let parent = query.terms.node(&parent);
                    Some(format!(
                        "{}\nFILTER(?category != {parent})",
                        query.terms.pattern("?category", &below, &parent)
                    ))
                }
                (_, None) => {
                    let is_class = query.is_class("?above");
                    let outside_its_cycle = format!("FILTER NOT EXISTS {{ ?above {below}+ ?category }}");
                    Some(block(
                        "FILTER NOT EXISTS ",
                        &format!("?category {below}+ ?above .\n{is_class}\n{outside_its_cycle}"),
                    ))
                }
            };
            test.map_or(counts.clone(), |test| {
                block("SELECT ?category ?count WHERE ", &format!("{}\n{test}", block("", &counts)))
            })
        }
    };
    query.terms.finish(&(text + LARGEST_FIRST))
}

/// `only` has the entities and the literals that a text picked out. SPARQL cannot fold text as the search does.
pub(super) fn commonest(mut query: FocusQuery, hop: Hop, only: Option<(&[String], &[Literal])>) -> String {
    let mut pattern = query.link(hop, "?category");
    if let Some((nodes, values)) = only {
        pattern = format!("{pattern}\n{}", query.terms.one_of("?category", nodes, values));
    }
    let text = counting(&query, &pattern) + LARGEST_FIRST;
    query.terms.finish(&text)
}

pub(super) fn histogram(mut query: FocusQuery, hop: Hop, scale: Scale, bins: &[Bin]) -> String {
    let pattern = query.link(hop, "?value");
    let ranges: Vec<_> = bins.iter().map(|bin| bin.range.clone()).collect();
    let (bindings, conditions) = query.within("?value", scale, &ranges);
    let case = |(range, condition)| format!("IF({condition}, {}, ?none)", string(&range_words(scale, range)));
    let cases = ranges.iter().zip(conditions).map(case).collect::<Vec<_>>().join(",\n  ");
    let binned = format!("{pattern}{bindings}\nBIND(COALESCE(\n  {cases}\n) AS ?category)\nFILTER(BOUND(?category))");
    let text = counting(&query, &binned);
    query.terms.finish(&text)
}
