//! Short names for IRIs in a query that someone is writing.

use std::collections::BTreeMap;

use clew_index::names::Iri;
use clew_index::vocabulary::WELL_KNOWN_PREFIXES;
use clew_index::{Head, iri};
use clew_sparql::Draft;

use crate::sparql::is_valid;

/// The prefixes that a query need not declare. The graph's own come last, and so hold.
pub(super) fn known(head: &Head) -> impl Iterator<Item = (&str, &str)> {
    WELL_KNOWN_PREFIXES.into_iter().chain(head.prefixes.iter().map(|(name, namespace)| (&**name, &**namespace)))
}

#[derive(Clone)]
pub(super) struct Prefixes {
    /// By name: the namespace, and how far the query has taken it up.
    all: BTreeMap<String, (String, Use)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Offered,
    Undeclared,
    Declared,
}

impl Prefixes {
    pub(super) fn new(head: &Head, draft: &Draft) -> Self {
        let entry = |taken| move |(name, namespace): (&str, &str)| (name.to_owned(), (namespace.to_owned(), taken));
        let mut all = BTreeMap::from_iter(known(head).filter(|it| is_valid(it.1)).map(entry(Use::Offered)));
        draft.prefixes().for_each(|name| all.get_mut(name).into_iter().for_each(|it| it.1 = Use::Undeclared));
        all.extend(draft.declared().map(entry(Use::Declared)));
        Self { all }
    }

    fn fitting<'a>(&self, iri: &'a str) -> Option<(&str, &'a str)> {
        let fits = self.all.iter().filter_map(|(name, it)| Some((it.1, &**name, iri.strip_prefix(&it.0)?)));
        let (_, name, local) = fits.filter(|&(.., local)| is_local_name(local)).max()?;
        Some((name, local))
    }

    /// By a prefix that is known already.
    pub(super) fn short(&self, iri: &str) -> Option<String> {
        self.fitting(iri).map(|(name, local)| format!("{name}:{local}"))
    }

    /// By a prefix that is made up if need be, and that the query is then taken to use.
    pub(super) fn write(&mut self, iri: &str) -> String {
        let (name, local) = match (self.fitting(iri), iri.rfind(['/', '#']).map(|at| iri.split_at(at + 1))) {
            (Some((name, local)), _) => (name.to_owned(), local),
            (None, Some((namespace, local))) if is_local_name(local) && is_valid(namespace) => {
                (self.invent(namespace), local)
            }
            _ => return Iri(iri).to_string(),
        };
        self.all.get_mut(&name).into_iter().for_each(|it| it.1 = it.1.max(Use::Undeclared));
        format!("{name}:{local}")
    }

    pub(super) fn property(&mut self, iri: &str) -> String {
        if iri == iri!(rdf:type) { "a".to_owned() } else { self.write(iri) }
    }

    /// After the last word of the namespace that says anything.
    fn invent(&mut self, namespace: &str) -> String {
        const IDLE: [&str; 12] = ["http", "https", "www", "org", "com", "net", "ns", "id", "owl", "rdf", "ttl", "io"];
        let lower = namespace.to_ascii_lowercase();
        let mut words = lower.rsplit(|c: char| !c.is_ascii_alphabetic());
        let stem = words.find(|word| word.len() > 1 && !IDLE.contains(word)).unwrap_or("ns");
        let is_free = |name: &String| self.all.get(name).is_none_or(|it| it.1 == Use::Offered);
        let name =
            [stem.to_owned()].into_iter().chain((2..).map(|n| format!("{stem}{n}"))).find(is_free).unwrap_or_default();
        self.all.insert(name.clone(), (namespace.to_owned(), Use::Offered));
        name
    }

    /// Those of the prefixes that are used and not declared.
    pub(super) fn declarations(&self) -> String {
        let lacking = self.all.iter().filter(|(_, it)| it.1 == Use::Undeclared);
        lacking.map(|(name, it)| format!("PREFIX {name}: {}\n", Iri(&it.0))).collect()
    }
}

fn is_local_name(name: &str) -> bool {
    name.starts_with(|c: char| c != '-') && name.bytes().all(|it| it.is_ascii_alphanumeric() || b"_-".contains(&it))
}
