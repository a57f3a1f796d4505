//! Reads a saved file's N-Triples, a piece at a time.

use clew_index::iri;
use std::rc::Rc;

use oxrdf::{Term, Triple};
use oxttl::NTriplesParser;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) const CLEW: &str = "urn:clew:patterns:";
/// The version of the files that this code writes, and the newest that it reads.
pub(super) const FORMAT: u32 = 1;
/// No line of a pattern file comes near this.
const LONGEST_LINE: usize = 4 << 20;

/// What a file says of one subject. An object is its IRI, its blank node label or its lexical form.
#[derive(Default)]
pub(super) struct Resource(pub Vec<(Rc<str>, Box<str>)>);

impl Resource {
    pub(super) fn all<'a>(&'a self, namespace: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
        let named = self.0.iter().filter(move |(property, _)| property.strip_prefix(namespace) == Some(name));
        named.map(|(_, object)| &**object)
    }

    pub(super) fn text<'a>(&'a self, namespace: &'a str, name: &'a str) -> Option<&'a str> {
        self.all(namespace, name).next()
    }

    pub(super) fn number<T: std::str::FromStr>(&self, namespace: &str, name: &str) -> Option<T> {
        self.text(namespace, name)?.parse().ok()
    }

    pub(super) fn is_a(&self, class: &str) -> bool {
        self.all(iri!(rdf), "type").any(|iri| iri.strip_prefix(CLEW) == Some(class))
    }
}

#[derive(Default)]
pub(super) struct Reader {
    /// In the order of the file.
    pub resources: Vec<Resource>,
    pub positions: FxHashMap<Box<str>, usize>,
    pub skipped: u32,
    /// About how much memory all this takes.
    pub bytes: usize,
    properties: FxHashSet<Rc<str>>,
    unfinished: String,
}

impl Reader {
    pub(super) fn read(&mut self, piece: &str, last: bool) {
        let text = std::mem::take(&mut self.unfinished) + piece;
        let (whole, rest) = text.split_at(if last { text.len() } else { text.rfind('\n').unwrap_or(0) });
        for line in whole.lines().map(|line| line.trim_start_matches('\u{feff}').trim()) {
            if !line.is_empty() && !line.starts_with('#') && self.statement(line).is_none() {
                self.skipped = self.skipped.saturating_add(1);
            }
        }
        if rest.len() <= LONGEST_LINE {
            rest.clone_into(&mut self.unfinished);
        }
    }

    fn statement(&mut self, line: &str) -> Option<()> {
        // A parser for each line, so that a broken one costs no other.
        let Triple { subject, predicate, object } = NTriplesParser::new().lenient().for_slice(line).next()?.ok()?;
        let (subject, property, object) = (text_of(subject.into()), predicate.into_string(), text_of(object));
        self.bytes += object.len() + 64;
        let property = self.properties.get(&*property).cloned().unwrap_or_else(|| {
            let property: Rc<str> = property.into();
            self.properties.insert(property.clone());
            property
        });
        let at = *self.positions.entry(subject.into()).or_insert(self.resources.len());
        self.resources.resize_with(self.resources.len().max(at + 1), Resource::default);
        self.resources[at].0.push((property, object.into()));
        Some(())
    }
}

fn text_of(term: Term) -> String {
    match term {
        Term::NamedNode(iri) => iri.into_string(),
        Term::Literal(literal) => literal.value().to_owned(),
        blank => blank.to_string(),
    }
}
