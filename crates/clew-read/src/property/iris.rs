//! The IRIs of things, classes and properties.

use clew_index::iri;
use clew_index::vocabulary::{OBO_PREFIXES, TABLE_PREFIXES, WELL_KNOWN_PREFIXES};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::{FxHashMap, FxHashSet};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

/// Replaces `iri` with a name under a namespace. A cell that is an IRI stands for itself, and the result is false.
#[inline]
pub(super) fn append(namespace: &str, cell: &str, iri: &mut String) -> bool {
    iri.clear();
    if cell.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b'.')) {
        iri.push_str(namespace);
        iri.push_str(cell);
        return true;
    }
    let bare = cell.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(cell);
    if ["http://", "https://", "urn:"].iter().any(|scheme| bare.starts_with(scheme))
        && !bare.contains(char::is_whitespace)
    {
        iri.push_str(bare);
        return false;
    }
    iri.push_str(namespace);
    iri.extend(utf8_percent_encode(cell, ESCAPED));
    true
}

/// Gives each set of keys a namespace of its own.
pub(super) struct Namespaces {
    base: String,
    taken: FxHashSet<String>,
}

impl Namespaces {
    pub(super) fn new(base: &str) -> Self {
        Self { base: base.to_owned(), taken: ["class", "property", "term"].map(String::from).into_iter().collect() }
    }

    pub(super) fn fresh(&mut self, name: &str) -> String {
        let numbered = (2..).map(|number| format!("{name}-{number}"));
        let name = [name.to_owned()].into_iter().chain(numbered).find(|name| self.taken.insert(name.clone()));
        format!("{}{}/", self.base, utf8_percent_encode(&name.unwrap_or_default(), ESCAPED))
    }
}

pub(super) struct Iris {
    pub classes: String,
    pub properties: String,
    /// Each prefix with its namespace, and whether it has been used.
    prefixes: FxHashMap<&'static str, (String, bool)>,
}

impl Iris {
    pub(super) fn new(base: &str) -> Self {
        let known = WELL_KNOWN_PREFIXES.into_iter().chain(TABLE_PREFIXES).map(|(prefix, iri)| (prefix, iri.to_owned()));
        let obo = OBO_PREFIXES.split(' ').map(|prefix| (prefix, format!("{}{prefix}_", iri!(obo))));
        let prefixes = known.chain(obo).map(|(prefix, namespace)| (prefix, (namespace, false))).collect();
        Self { classes: format!("{base}class/"), properties: format!("{base}property/"), prefixes }
    }

    /// As [`append`], but a compact IRI with a well-known prefix is expanded.
    #[inline]
    pub(super) fn resolve(&mut self, namespace: &str, cell: &str, iri: &mut String) -> bool {
        let is_local = |name: &str| !name.is_empty() && !name.contains(|c: char| c <= ' ' || "<>\"{}|^`\\".contains(c));
        if let Some(colon) = cell.bytes().take(12).position(|byte| byte == b':')
            && let Some((namespace, is_used)) = self.prefixes.get_mut(&cell[..colon])
            && is_local(&cell[colon + 1..])
        {
            *is_used = true;
            iri.clear();
            iri.extend([namespace, &cell[colon + 1..]]);
            return false;
        }
        append(namespace, cell, iri)
    }

    pub(super) fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.prefixes
            .iter()
            .filter(|(_, (_, is_used))| *is_used)
            .map(|(prefix, (namespace, _))| (*prefix, &namespace[..]))
    }
}
