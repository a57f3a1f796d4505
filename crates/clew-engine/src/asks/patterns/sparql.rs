//! Patterns as SPARQL 1.1 queries that give exactly their members.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::rc::Rc;

use clew_index::names::{self, Iri};
use clew_index::{Literal, LiteralKind, Result};
use clew_patterns::{Bound, Clause, Tail, Test};
use clew_wire::Thing;

use super::words::Words;
use crate::context::Context;

const RDF_TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// What a graph's queries have in common.
pub(super) struct Vocabulary {
    /// Pairs of a prefix and its namespace.
    prefixes: Vec<(String, String)>,
    type_properties: Vec<String>,
}

/// The graph keeps odd IRIs, which a query cannot name. It compares their text instead.
fn is_valid(iri: &str) -> bool {
    oxiri::Iri::parse(iri).is_ok()
}

fn is_plain(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub(super) fn string(text: &str) -> String {
    Literal { tag: "", lexical: text }.to_string()
}

impl Vocabulary {
    pub(super) async fn of(context: &Context<'_>) -> Result<Self> {
        let head = context.head();
        let usable = |(prefix, namespace): &(String, String)| {
            is_plain(prefix)
                && !prefix.starts_with(|c: char| !c.is_alphabetic())
                && prefix != "xsd"
                && is_valid(namespace)
        };
        let declared = head.prefixes.clone().into_iter().filter(usable);
        let cards: Vec<u32> = head.roles.type_of.iter().map(|&property| head.property_card(property)).collect();
        Ok(Self {
            prefixes: [("xsd".to_owned(), XSD.to_owned())].into_iter().chain(declared).collect(),
            type_properties: context.index.cards(&cards).await?.into_iter().map(|card| card.iri).collect(),
        })
    }

    pub(super) fn query(&self, class: &Thing, body: &[Rc<Clause>], tests: &[Test], words: &[Words]) -> String {
        let mut fanning = 0;
        Clause::walk(body, &mut |_, clause| fanning += usize::from(fans_out(&tests[clause.test as usize])));
        let (used, variables, text) = Default::default();
        let mut query = Query { vocabulary: self, tests, words, nest: fanning > 1, used, variables, indent: 1, text };
        let root = query.variable(&class.label);
        query.typed(&root, &class.node);
        query.body(&root, body);
        let prefixes = query.used.iter().map(|&at| &self.prefixes[at]);
        let prefixes: String =
            prefixes.map(|(prefix, namespace)| format!("PREFIX {prefix}: {}\n", Iri(namespace))).collect();
        format!("{prefixes}SELECT DISTINCT {root} WHERE {{\n{}}}", query.text)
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
    used: BTreeSet<usize>,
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

    fn iri(&mut self, iri: &str) -> String {
        for (at, (prefix, namespace)) in self.vocabulary.prefixes.iter().enumerate() {
            if let Some(local) = iri.strip_prefix(namespace).filter(|local| is_plain(local)) {
                self.used.insert(at);
                return format!("{prefix}:{local}");
            }
        }
        Iri(iri).to_string()
    }

    /// An IRI's place in a triple.
    fn term(&mut self, iri: &str) -> String {
        if is_valid(iri) {
            return self.iri(iri);
        }
        let variable = self.variable("iri");
        self.line(format_args!("FILTER(isIRI({variable}) && STR({variable}) = {})", string(iri)));
        variable
    }

    fn literal(&mut self, value: Literal) -> String {
        let (lexical, unwritable) = (
            string(value.lexical),
            match value.kind() {
                LiteralKind::Typed(datatype) if is_valid(datatype) => {
                    return format!("{}^^{}", string(value.lexical), self.iri(datatype));
                }
                LiteralKind::Typed(datatype) => ("DATATYPE", datatype),
                LiteralKind::Language(tag) if oxilangtag::LanguageTag::parse(tag).is_err() => {
                    ("LANG", tag.split("--").next().unwrap_or(tag))
                }
                _ => return value.to_string(),
            },
        );
        let (variable, (part, text)) = (self.variable("value"), unwritable);
        self.line(format_args!("FILTER(STR({variable}) = {lexical} && STR({part}({variable})) = {})", string(text)));
        variable
    }

    fn bound(&mut self, Bound { datatype, lexical, .. }: &Bound) -> String {
        match datatype.as_str() {
            "decimal" | "double" => lexical.clone(),
            _ => format!("{}^^{}", string(lexical), self.iri(&format!("{XSD}{datatype}"))),
        }
    }

    fn typed(&mut self, variable: &str, class: &str) {
        let properties = self.vocabulary.type_properties.iter();
        let path: Vec<String> =
            properties.map(|iri| if iri == RDF_TYPE { "a".to_owned() } else { self.term(iri) }).collect();
        let class = self.term(class);
        self.line(format_args!("{variable} {} {class} .", path.join("|")));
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
        let property = self.term(&words.property.node);
        let object = match tail {
            Tail::Node(_) => self.term(&words.tail.node),
            Tail::Value { tag, lexical } => self.literal(Literal { tag, lexical }),
            Tail::Class(_) => self.variable(&words.tail.label),
            _ => self.variable(&words.property.label),
        };
        self.line(format_args!("{subject} {property} {object} ."));
        let filter = match tail {
            Tail::Node(_) | Tail::Value { .. } => return,
            Tail::Class(_) => {
                self.typed(&object, &words.tail.node);
                return self.body(&object, &clause.body);
            }
            Tail::Datatype(iri) if is_valid(iri) => format!("DATATYPE({object}) = {}", self.iri(iri)),
            Tail::Datatype(iri) => format!("STR(DATATYPE({object})) = {}", string(iri)),
            Tail::Shape(shape) => format!("REGEX({object}, {})", string(&shape.regex())),
            Tail::Range(range) => {
                let within = |[low, high]: &[Bound; 2]| {
                    format!("{object} >= {} && {object} <= {}", self.bound(low), self.bound(high))
                };
                range.bounds.iter().map(within).collect::<Vec<_>>().join(" || ")
            }
        };
        self.line(format_args!("FILTER({filter})"));
    }
}
