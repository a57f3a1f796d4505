//! A plan in words.

use clew_index::Literal;

use super::steps::{Action, Side, Source, Step};
use crate::algebra::{Query, Slot, Var};
use crate::terms::OwnedTerm;

/// A step of the plan that a query was run by.
#[derive(Clone, Debug)]
pub struct PlanLine {
    /// How many steps it is a part of.
    pub depth: usize,
    /// IRIs are whole, in angle brackets.
    pub text: String,
    /// The solutions that were expected to leave it.
    pub estimated: f64,
    /// Those that did. Where only their presence matters, repeats may not be counted.
    pub actual: u64,
}

pub(crate) fn explain(query: &Query, steps: &[Step]) -> Vec<PlanLine> {
    let mut words = Words { query, lines: Vec::new() };
    words.steps(steps, 0);
    words.lines
}

struct Words<'a> {
    query: &'a Query,
    lines: Vec<PlanLine>,
}

impl Words<'_> {
    fn steps(&mut self, steps: &[Step], depth: usize) {
        for step in steps {
            let (text, parts) = self.action(&step.action);
            self.lines.push(PlanLine { depth, text, estimated: step.estimate, actual: step.actual.get() });
            for part in &parts {
                if let (Some(last), [_, _, ..]) = (part.last(), &parts[..]) {
                    let (estimated, actual) = (last.estimate, last.actual.get());
                    self.lines.push(PlanLine { depth: depth + 1, text: "Branch".to_owned(), estimated, actual });
                }
                self.steps(part, depth + parts.len().min(2));
            }
        }
    }

    fn action<'s, 'q>(&self, action: &'s Action<'q>) -> (String, Vec<&'s [Step<'q>]>) {
        let text = match action {
            Action::Walk(walk) => {
                let [from, to] = [walk.from, 1 - walk.from].map(|end| self.slot(walk.closure.ends[end]));
                return (format!("Follow a path from {from} to {to}, by"), vec![&walk.step]);
            }
            Action::Join(side) => return self.side("Join with", side),
            Action::Minus(side, _) => return self.side("Drop what agrees with", side),
            Action::Union(branches) => return ("Union".to_owned(), branches.iter().map(|it| &it[..]).collect()),
            Action::Optional(steps, _) => return ("Optionally".to_owned(), vec![steps]),
            Action::Test(test) => {
                let text = if test.outcome.is_some() { "Test for" } else { "Drop what has" };
                return (text.to_owned(), vec![&test.steps]);
            }
            Action::Match(triple) => {
                let slots = [triple.subject, triple.predicate, triple.object].map(|slot| self.slot(slot));
                let graph = triple.graph.map(|graph| format!(" in graph {}", self.slot(graph)));
                format!("Match {}{}", slots.join(" "), graph.unwrap_or_default())
            }
            Action::Filter(formula) => format!("Filter by {}", formula.text),
            Action::Bind(variable, formula) => format!("Bind {} to {}", self.variables([*variable]), formula.text),
            Action::Rename(_, new) => format!("Take those as {}", self.variables([*new])),
            Action::Group([], _) => "Aggregate".to_owned(),
            Action::Group(keys, _) => format!("Group by {}", self.variables(keys.iter().copied())),
            Action::Order(keys, top) => {
                let top = top.map(|top| format!(", keeping the first {top}")).unwrap_or_default();
                format!("Order by {}{top}", self.variables(keys.iter().map(|key| key.0)))
            }
            Action::Project(variables) => format!("Select {}", self.variables(variables.iter().copied())),
            Action::Distinct(_) => "Drop repeats".to_owned(),
            Action::Slice { offset, limit: None } => format!("Skip {offset}"),
            Action::Slice { offset: 0, limit: Some(limit) } => format!("Stop after {limit}"),
            Action::Slice { offset, limit: Some(limit) } => format!("Skip {offset}, and stop after {limit}"),
        };
        (text, Vec::new())
    }

    fn side<'s, 'q>(&self, verb: &str, side: &'s Side<'q>) -> (String, Vec<&'s [Step<'q>]>) {
        match &side.source {
            Source::Steps(steps) => (verb.to_owned(), vec![steps]),
            Source::EachGraph(steps, _) => (format!("{verb}, for each graph"), vec![steps]),
            Source::Values(variables, _) => {
                (format!("{verb} the values of {}", self.variables(variables.iter().copied())), Vec::new())
            }
            Source::Graphs(_) => (format!("{verb} the names of the graphs"), Vec::new()),
        }
    }

    fn variables(&self, variables: impl IntoIterator<Item = Var>) -> String {
        Vec::from_iter(variables.into_iter().map(|variable| self.slot(Slot::Variable(variable)))).join(" ")
    }

    fn slot(&self, slot: Slot) -> String {
        match slot {
            Slot::Variable(variable) => match &self.query.variables[variable] {
                Some(name) => format!("?{name}"),
                None => format!("_:v{variable}"),
            },
            Slot::Constant(at) => match &self.query.constants[at] {
                OwnedTerm::Node(iri) | OwnedTerm::Property(iri) => format!("<{iri}>"),
                OwnedTerm::Literal { tag, lexical } => Literal { tag, lexical }.to_string(),
            },
        }
    }
}
