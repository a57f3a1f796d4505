//! Patterns as SPARQL 1.1 queries that give exactly their members.

use clew_index::values::Scale;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::rc::Rc;

use clew_index::{Literal, Result, names};
use clew_patterns::{Bound, Clause, Tail, Test};
use clew_wire::Thing;

use super::words::Words;
use crate::context::Context;
use crate::sparql::{Position, Selection, Terms, is_valid, string};

/// What a graph's queries have in common.
pub(super) struct Vocabulary {
    prefixes: BTreeMap<String, String>,
    type_properties: Vec<String>,
    /// The only nodes that count as roots.
    focus: Option<Selection>,
}

impl Vocabulary {
    pub(super) async fn of(context: &Context<'_>, focus: Option<Selection>) -> Result<Self> {
        let head = context.head();
        let cards: Vec<u32> = head.roles.type_of.iter().map(|&property| head.property_card(property)).collect();
        Ok(Self {
            prefixes: head.prefixes.clone(),
            focus,
            type_properties: context.index.cards(&cards).await?.into_iter().map(|card| card.iri).collect(),
        })
    }

    pub(super) fn query(&self, class: &Thing, body: &[Rc<Clause>], tests: &[Test], words: &[Words]) -> Selection {
        let mut fanning = 0;
        Clause::walk(body, &mut |_, clause| fanning += usize::from(fans_out(&tests[clause.test as usize])));
        let (terms, (variables, text)) = (Terms::new(&self.prefixes), Default::default());
        let mut query = Query { vocabulary: self, tests, words, nest: fanning > 1, terms, variables, indent: 0, text };
        let root = query.variable(&class.label);
        if let Some(focus) = &self.focus {
            query.text = query.terms.nest(focus, &root) + "\n";
        }
        query.typed(&root, &class.node);
        query.body(&root, body);
        query.terms.select(root, query.text.trim_end())
    }
}

fn fans_out(test: &Test) -> bool {
    test.many && !matches!(test.tail, Tail::Node(_) | Tail::Value { .. })
}

struct Query<'a> {
    vocabulary: &'a Vocabulary,
    tests: &'a [Test],
    words: &'a [Words],
    /// Whether clauses with several matches get subqueries, or else their matches would multiply.
    nest: bool,
    terms: Terms<'a>,
    variables: Vec<String>,
    indent: usize,
    text: String,
}

impl Query<'_> {
    fn line(&mut self, line: std::fmt::Arguments) {
        _ = writeln!(self.text, "{:1$}{line}", "", 2 * self.indent);
    }

    fn variable(&mut self, label: &str) -> String {
        let folded = names::fold(label);
        let word = folded.split(|c: char| !c.is_ascii_alphabetic()).rfind(|word| word.len() > 2).unwrap_or("x");
        let count = self.variables.iter().filter(|other| *other == word).count();
        self.variables.push(word.to_owned());
        if count == 0 { format!("?{word}") } else { format!("?{word}{}", count + 1) }
    }

    fn pattern(&mut self, subject: &str, property: &str, object: &str) {
        self.terms.pattern(subject, property, object).split('\n').for_each(|line| self.line(format_args!("{line}")));
    }

    fn typed(&mut self, variable: &str, class: &str) {
        let properties = self.vocabulary.type_properties.iter();
        let path: Vec<String> = properties.map(|iri| self.terms.property(iri)).collect();
        let class = self.terms.node(class);
        self.pattern(variable, &path.join("|"), &class);
    }

    fn body(&mut self, subject: &str, body: &[Rc<Clause>]) {
        for clause in body {
            let nested = self.nest && body.len() > 1 && fans_out(&self.tests[clause.test as usize]);
            if nested {
                self.line(format_args!("{{ SELECT DISTINCT {subject} WHERE {{"));
                self.indent += 1;
            }
            self.clause(subject, clause);
            if nested {
                self.indent -= 1;
                self.line(format_args!("}} }}"));
            }
        }
    }

    fn clause(&mut self, subject: &str, clause: &Clause) {
        let (tail, words) = (&self.tests[clause.test as usize].tail, &self.words[clause.test as usize]);
        let property = self.terms.node(&words.property.node);
        let object = match tail {
            Tail::Node(_) => self.terms.node(&words.tail.node),
            Tail::Value { tag, lexical } => self.terms.literal(Literal { tag, lexical }),
            Tail::Class(_) => self.variable(&words.tail.label),
            _ => self.variable(&words.property.label),
        };
        self.pattern(subject, &property, &object);
        let filter = match tail {
            Tail::Node(_) | Tail::Value { .. } => return,
            Tail::Class(_) => {
                self.typed(&object, &words.tail.node);
                return self.body(&object, &clause.body);
            }
            Tail::Datatype(iri) if is_valid(iri) => format!("DATATYPE({object}) = {}", self.terms.node(iri)),
            Tail::Datatype(iri) => format!("STR(DATATYPE({object})) = {}", string(iri)),
            Tail::Shape(shape) => format!("REGEX({object}, {})", string(&shape.regex())),
            Tail::Range(range) if range.scale == Scale::Number => {
                let within =
                    |[low, high]: &[Bound; 2]| format!("{object} >= {} && {object} <= {}", low.lexical, high.lexical);
                match &range.bounds.iter().map(within).collect::<Vec<_>>()[..] {
                    [only] => format!("isNumeric({object}) && {only}"),
                    several => format!("isNumeric({object}) && ({})", several.join(" || ")),
                }
            }
            Tail::Range(range) => {
                let mut types: Vec<_> = range.time_types().collect();
                types.dedup();
                let position = Position::of(&mut self.terms, &object, &types, range.span);
                position
                    .bindings
                    .iter()
                    .flat_map(|binding| binding.lines())
                    .for_each(|line| self.line(format_args!("{line}")));
                position.is_within(&mut self.terms, range.span)
            }
        };
        self.line(format_args!("FILTER({filter})"));
    }
}
