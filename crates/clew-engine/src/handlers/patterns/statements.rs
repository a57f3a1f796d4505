//! Reads a saved file's N-Triples, a piece at a time.
//!
//! The full parsers would double the engine's download for the sake of a file that only two programs write.

use clew_index::iri;
use std::rc::Rc;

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
        let (subject, rest) = term(line.strip_suffix('.')?)?;
        let (property, rest) = term(rest)?;
        let (object, _) = term(rest)?;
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

/// The term that `text` starts with, and what follows its closing mark.
pub(super) fn term(text: &str) -> Option<(String, &str)> {
    let text = text.trim_start();
    let mut chars = text.chars();
    let close = match chars.next()? {
        '<' => '>',
        '"' => '"',
        '_' => {
            let (label, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
            return Some((label.to_owned(), rest));
        }
        _ => return None,
    };
    let mut value = String::new();
    loop {
        match chars.next()? {
            c if c == close => return Some((value, chars.as_str())),
            '\\' => value.push(match chars.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'b' => '\u{8}',
                'f' => '\u{c}',
                u @ ('u' | 'U') => {
                    let (digits, rest) = chars.as_str().split_at_checked(if u == 'u' { 4 } else { 8 })?;
                    chars = rest.chars();
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                }
                c => c,
            }),
            c => value.push(c),
        }
    }
}
