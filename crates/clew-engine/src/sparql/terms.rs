//! The terms and patterns of a query.

use clew_index::iri;
use clew_index::vocabulary::WELL_KNOWN_PREFIXES;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use clew_index::names::Iri;
use clew_index::{Literal, LiteralKind};

const RDF_TYPE: &str = iri!(rdf:type);

/// Names terms for one query, and remembers the prefixes that it used.
#[derive(Clone)]
pub(crate) struct Terms<'a> {
    declared: &'a BTreeMap<String, String>,
    /// Their declarations.
    used: BTreeSet<String>,
    variables: u32,
    /// Filters that the next pattern needs beside it.
    pending: Vec<String>,
}

/// A query for the nodes that one variable takes.
pub(crate) struct Selection {
    variable: String,
    query: String,
    prefixes: BTreeSet<String>,
}

impl Selection {
    pub(crate) fn into_query(self) -> String {
        self.prefixes.into_iter().collect::<String>() + &self.query
    }
}

/// A SPARQL string.
pub(crate) fn string(text: &str) -> String {
    Literal { tag: "", lexical: text }.to_string()
}

/// The graph keeps odd IRIs, which a query cannot name.
pub(crate) fn is_valid(iri: &str) -> bool {
    oxiri::Iri::parse(iri).is_ok()
}

fn is_plain(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

impl<'a> Terms<'a> {
    /// `declared` are the graph's own prefixes.
    pub(crate) fn new(declared: &'a BTreeMap<String, String>) -> Self {
        Self { declared, used: BTreeSet::new(), variables: 0, pending: Vec::new() }
    }

    /// A variable that nothing else has.
    pub(crate) fn variable(&mut self, stem: &str) -> String {
        self.variables += 1;
        format!("?{stem}{}", self.variables)
    }

    /// A node's place in a pattern. One that cannot be written becomes a variable with a filter.
    pub(crate) fn node(&mut self, name: &str) -> String {
        if is_valid(name) {
            return self.iri(name);
        }
        let variable = self.variable("odd_");
        self.pending.push(match name.starts_with("_:") {
            true => format!("FILTER(isBlank({variable})) # a query cannot say which blank node"),
            false => format!("FILTER(isIRI({variable}) && STR({variable}) = {})", string(name)),
        });
        variable
    }

    /// Like [`node`](Self::node), but `a` for `rdf:type`.
    pub(crate) fn property(&mut self, iri: &str) -> String {
        if iri == RDF_TYPE { "a".to_owned() } else { self.node(iri) }
    }

    pub(crate) fn literal(&mut self, value: Literal) -> String {
        let (part, text) = match value.kind() {
            LiteralKind::Typed(datatype) if is_valid(datatype) => {
                return format!("{}^^{}", string(value.lexical), self.iri(datatype));
            }
            LiteralKind::Typed(datatype) => ("DATATYPE", datatype),
            LiteralKind::Language(tag) if oxilangtag::LanguageTag::parse(tag).is_err() => {
                ("LANG", tag.split("--").next().unwrap_or(tag))
            }
            _ => return value.to_string(),
        };
        let variable = self.variable("odd_");
        self.pending.push(format!(
            "FILTER(STR({variable}) = {} && STR({part}({variable})) = {})",
            string(value.lexical),
            string(text)
        ));
        variable
    }

    /// A triple pattern, with the filters that its terms need.
    pub(crate) fn pattern(&mut self, subject: impl Display, property: impl Display, object: impl Display) -> String {
        self.pending.drain(..).fold(format!("{subject} {property} {object} ."), |lines, filter| lines + "\n" + &filter)
    }

    /// The pattern in which `variable` takes just these nodes and values.
    pub(crate) fn one_of(&mut self, variable: &str, nodes: &[String], values: &[Literal]) -> String {
        let mut written: Vec<String> = nodes.iter().map(|node| self.node(node)).collect();
        written.extend(values.iter().map(|&value| self.literal(value)));
        if written.is_empty() {
            // rdflib fails on an empty `VALUES`.
            return "FILTER(0 = 1)".to_owned();
        } else if std::mem::take(&mut self.pending).is_empty() {
            return block(&format!("VALUES {variable} "), &written.join("\n"));
        }
        // Some cannot be written, but their text can.
        let texts = nodes.iter().map(String::as_str).chain(values.iter().map(|value| value.lexical));
        format!("FILTER(STR({variable}) IN ({}))", texts.map(string).collect::<Vec<_>>().join(", "))
    }

    pub(crate) fn select(self, variable: String, patterns: &str) -> Selection {
        let query = block(&format!("SELECT DISTINCT {variable} WHERE "), patterns);
        Selection { variable, query, prefixes: self.used }
    }

    /// The pattern in which `variable` takes the nodes of another query, whose own variable must differ from it.
    pub(crate) fn nest(&mut self, selection: &Selection, variable: &str) -> String {
        self.used.extend(selection.prefixes.iter().cloned());
        block("", &block(&format!("SELECT ({} AS {variable}) WHERE ", selection.variable), &selection.query))
    }

    /// The whole query, after the prefixes that it uses.
    pub(crate) fn finish(self, query: &str) -> String {
        self.used.into_iter().collect::<String>() + query
    }

    fn iri(&mut self, iri: &str) -> String {
        let declared = self.declared.iter().map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()));
        let well_known = WELL_KNOWN_PREFIXES.into_iter().filter(|known| !self.declared.contains_key(known.0));
        for (prefix, namespace) in declared.chain(well_known) {
            if let Some(local) = iri.strip_prefix(namespace).filter(|local| is_plain(local))
                && is_plain(prefix)
                && !prefix.starts_with(|c: char| !c.is_ascii_alphabetic())
                && is_valid(namespace)
            {
                self.used.insert(format!("PREFIX {prefix}: {}\n", Iri(namespace)));
                return format!("{prefix}:{local}");
            }
        }
        Iri(iri).to_string()
    }
}

/// `head { body }`, with the body indented.
pub(crate) fn block(head: &str, body: &str) -> String {
    format!("{head}{{\n  {}\n}}", body.replace('\n', "\n  "))
}
