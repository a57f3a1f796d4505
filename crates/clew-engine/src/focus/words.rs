//! A focus in words: "People that influenced Philosophers".

use std::ops::Range;

use clew_charts::{Hop, Value};
use clew_index::values::Scale;
use clew_index::{Direction, Head, NodeId};
use clew_wire::english::{Usage, conjugated, members, plural, usage};
use clew_wire::text::readable;

use super::{Focus, Move, bound_text};
use crate::labels::Labelled;

/// What is said of the nodes at one end of a property, given those at the other.
fn clause(label: &str, direction: Direction, other: Option<&str>) -> String {
    let verb = match usage(label) {
        Usage::Verb(verb, rest) => conjugated(verb, true) + rest,
        Usage::State(state) => format!("are {state}"),
        Usage::Noun(noun) => {
            let is = if plural(noun) == noun { "are" } else { "is" };
            return match (direction, other) {
                (Direction::Out, None) => format!("with any {noun}"),
                (Direction::Out, Some(other)) => format!("whose {noun} {is} {other}"),
                (Direction::In, other) => format!("that are the {noun} of {}", other.unwrap_or("something")),
            };
        }
        Usage::Heading(heading) => {
            return match (direction, other) {
                (Direction::Out, None) => format!("with a value for “{heading}”"),
                (Direction::Out, Some(other)) => format!("· {heading}: {other}"),
                (Direction::In, other) => format!("given as “{heading}” for {}", other.unwrap_or("something")),
            };
        }
    };
    match direction {
        Direction::Out => format!("that {verb} {}", other.unwrap_or("something")),
        Direction::In => format!("that {} {verb}", other.unwrap_or("other things")),
    }
}

impl Focus {
    /// The whole focus as a phrase, and each step in a word or two.
    pub(crate) fn words(&self, head: &Head, labelled: &Labelled) -> (String, Vec<String>) {
        let label = |property| labelled.get(head.property_card(property)).label;
        let class = |class: Option<NodeId>| class.map_or("anything".to_owned(), |class| labelled.get(class).label);
        let nouns =
            |class: Option<NodeId>| class.map_or("things".to_owned(), |class| members(&labelled.get(class).label));
        // A clause that only says that there is a property gives way to one that says more of it.
        let (mut noun, mut clauses, mut trail) = (nouns(None), Vec::<(Option<Hop>, String)>::new(), Vec::new());
        let mut last_hop = None;
        for step in &self.moves {
            let (hop, other) = match *step {
                Move::Class(named) => {
                    noun = if named.is_some() { nouns(named) } else { noun };
                    trail.push(class(named));
                    continue;
                }
                Move::Holds(hop) => {
                    last_hop = Some(hop);
                    clauses.push((last_hop, clause(&label(hop.property), hop.direction, None)));
                    let arrow = if hop.direction == Direction::Out { "→" } else { "←" };
                    trail.push(format!("{arrow} {}", label(hop.property)));
                    continue;
                }
                Move::Cross(direction, named) => {
                    clauses.retain(|(bare, _)| *bare != last_hop);
                    let relation = last_hop.map(|hop| label(hop.property)).unwrap_or_default();
                    let among = if matches!((usage(&relation), direction), (Usage::Noun(_), Direction::In)) {
                        "among "
                    } else {
                        ""
                    };
                    let before = format!("{among}{}", phrase(&noun, &clauses));
                    (noun, clauses) =
                        (nouns(named), vec![(None, clause(&relation, direction.reversed(), Some(&before)))]);
                    trail.push(class(named));
                    continue;
                }
                Move::Match(ref matched) => {
                    noun = nouns(Some(matched.class));
                    clauses.push((None, matched.predicate.clone()));
                    trail.push(format!("{} in a pattern", nouns(Some(matched.class))));
                    continue;
                }
                Move::Under(property, top, _) => {
                    let under = format!("under {}", labelled.get(top).label);
                    clauses.push((None, format!("{under} (by “{}”)", label(property))));
                    trail.push(under);
                    continue;
                }
                Move::Inside(_, [south, west, north, east], _) => {
                    let angle = |degrees: f64, [plus, minus]: [char; 2]| {
                        format!("{}°{}", degrees.abs(), if degrees < 0.0 { minus } else { plus })
                    };
                    let ([south, north], [west, east]) =
                        ([south, north].map(|at| angle(at, ['N', 'S'])), [west, east].map(|at| angle(at, ['E', 'W'])));
                    clauses.push((None, format!("from {south} to {north} and {west} to {east}")));
                    trail.push("in a box on the map".to_owned());
                    continue;
                }
                Move::Reaches(hop, other) => (hop, labelled.get(other).label),
                Move::Has(property, ref value) => (Hop { direction: Direction::Out, property }, value_words(value)),
            };
            clauses.retain(|(bare, _)| *bare != Some(hop));
            clauses.push((None, clause(&label(hop.property), hop.direction, Some(&other))));
            trail.push(format!(
                "{}{} {other}",
                label(hop.property),
                if hop.direction == Direction::Out { ":" } else { " of" }
            ));
        }
        let whole = phrase(&noun, &clauses);
        let mut letters = whole.chars();
        let capitalised = clew_index::names::upper_case(&String::from_iter(letters.next())) + letters.as_str();
        (if whole == "things" { "Everything".to_owned() } else { capitalised }, trail)
    }
}

fn phrase(noun: &str, clauses: &[(Option<Hop>, String)]) -> String {
    let joint = |at: usize, clause: &str| if at == 0 || clause.starts_with('·') { " " } else { ", and " };
    let clauses = clauses.iter().enumerate().flat_map(|(at, (_, clause))| [joint(at, clause), clause]);
    [noun].into_iter().chain(clauses).collect()
}

fn value_words(value: &Value) -> String {
    match value {
        Value::Literal { lexical, .. } if lexical.chars().count() > 60 => {
            format!("“{}…”", lexical.chars().take(60).collect::<String>())
        }
        Value::Literal { lexical, .. } => format!("“{lexical}”"),
        Value::Within(scale, range) => range_words(*scale, range),
    }
}

/// "10,000 to under 20,000", "1990 to 1999".
pub(crate) fn range_words(scale: Scale, range: &Range<f64>) -> String {
    let [from, to] = [range.start, range.end].map(|value| bound_text(scale, value));
    if range.end == f64::INFINITY {
        let from = from.strip_suffix("-01-01").unwrap_or(&from);
        return if scale == Scale::Time { format!("{from} or later") } else { format!("{} or more", readable(from)) };
    } else if scale != Scale::Time {
        return format!("{} to under {}", readable(&from), readable(&to));
    }
    let last = bound_text(scale, range.end - 1.0);
    // As much of a date as the ends share being round in.
    let cut =
        ["-01-01", "-01"].into_iter().find(|round| from.ends_with(round) && to.ends_with(round)).map_or(0, str::len);
    let [from, last] = [&from, &last].map(|date| &date[..date.len() - cut]);
    if from == last { from.to_owned() } else { format!("{from} to {last}") }
}
