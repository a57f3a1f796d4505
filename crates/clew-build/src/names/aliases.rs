//! Some files make a code readable by giving it a prefix of its own: `@prefix part_of: <…/BFO_0000050>`.

use std::collections::BTreeMap;

use clew_index::names;

use super::choice::Name;
use super::iri_shape::is_code;

/// The words of each such prefix, by its IRI.
pub(crate) struct Aliases(BTreeMap<String, String>);

impl Aliases {
    pub(crate) fn of(prefixes: &BTreeMap<String, String>) -> Self {
        let codes = prefixes.iter().filter(|(_, iri)| iri.ends_with(|c: char| c.is_ascii_digit()) && is_code(iri));
        let words = |(prefix, iri): (&String, &String)| {
            // `nidm_Peak` starts with the name of its namespace.
            let in_the_iri =
                |(start, _): &(&str, &str)| start.len() > 2 && iri.split(['/', '#']).any(|part| part == *start);
            let name = prefix.split_once('_').filter(in_the_iri).map_or(&prefix[..], |(_, rest)| rest);
            (name.len() > 2).then(|| (iri.clone(), names::from_iri(name)))
        };
        Self(codes.filter_map(words).collect())
    }

    pub(crate) fn name(&self, iri: &str) -> Option<Name> {
        self.0.get(iri).cloned().map(Name::composed)
    }
}
