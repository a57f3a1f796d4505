//! Finds the properties whose links nearly form a forest some levels deep.

use std::cmp::Reverse;

use clew_index::dag::{Dag, Heap};
use clew_index::format::Roles;
use clew_index::{NodeId, PropertyId, PropertyStats, iri};

/// These are hierarchies however tangled or shallow.
const KNOWN: [&str; 9] = [
    iri!(skos:broader),
    iri!(obo:BFO_0000050),
    iri!(dcterms:isPartOf),
    iri!(schema:isPartOf),
    iri!(schema_http:isPartOf),
    iri!(gn:parentFeature),
    iri!(wdt:P131),
    iri!(wdt:P171),
    iri!(wdt:P361),
];
/// So many links of a property are searched for cycles, and so many of all.
const SEARCHED: usize = 2048;
const SEARCHED_IN_ALL: usize = 1 << 18;
const MOST_HIERARCHIES: usize = 12;

/// What has been seen of one property's links between IRIs.
#[derive(Clone, Default)]
struct Seen {
    links: u64,
    children: u64,
    last_child: Option<NodeId>,
    /// The links from nodes that are parents themselves, and the first of them.
    inner: u64,
    first_inner: Vec<[NodeId; 2]>,
}

pub(super) struct Forests {
    properties: Vec<Seen>,
    kept: usize,
}

impl Forests {
    pub(super) fn new(properties: usize) -> Self {
        Self { properties: vec![Seen::default(); properties], kept: 0 }
    }

    /// Takes a link between two IRIs. Links come by subject, and `arriving` are the properties that reach that.
    #[inline]
    pub(super) fn see_link(&mut self, [child, property, parent]: [u32; 3], arriving: &[PropertyId]) {
        let seen = &mut self.properties[property as usize];
        seen.links += 1;
        seen.children += u64::from(seen.last_child.replace(child) != Some(child));
        if child != parent && arriving.binary_search(&property).is_ok() {
            seen.inner += 1;
            if seen.first_inner.len() < SEARCHED && self.kept < SEARCHED_IN_ALL {
                seen.first_inner.push([child, parent]);
                self.kept += 1;
            }
        }
    }

    /// The main one first, each with the number of nodes that have a parent by it.
    pub(super) fn finish(self, iris: &[String], roles: &Roles, stats: &[PropertyStats]) -> Vec<(PropertyId, u64)> {
        let weigh = |(property, seen): (PropertyId, &Seen)| {
            let is_known = roles.subclass.contains(&property) || KNOWN.contains(&iris[property as usize].as_str());
            let is_found = || !roles.type_of.contains(&property) && seen.is_a_forest(stats[property as usize].objects);
            // One that is meant as a hierarchy, and one with depth, is more likely the main one.
            let weight = seen.children * if is_known { 4 } else { 1 } * if seen.inner > 0 { 4 } else { 1 };
            (seen.links > 0 && (is_known || is_found())).then_some((Reverse(weight), property, seen.children))
        };
        let mut found: Vec<_> = (0..).zip(&self.properties).filter_map(weigh).collect();
        found.sort_unstable();
        found.into_iter().take(MOST_HIERARCHIES).map(|(_, property, children)| (property, children)).collect()
    }
}

impl Seen {
    /// Nearly every child has one parent, parents have several children, many have parents too, and few links close a cycle.
    fn is_a_forest(&self, parents: u64) -> bool {
        self.inner >= 3
            && 10 * self.links <= 13 * self.children
            && 20 * parents <= 17 * self.children
            && 20 * self.inner >= parents
            && 10 * self.in_cycles() <= self.first_inner.len()
    }

    fn in_cycles(&self) -> usize {
        let mut nodes = self.first_inner.as_flattened().to_vec();
        nodes.sort_unstable();
        nodes.dedup();
        let edges =
            self.first_inner.iter().map(|link| link.map(|node| nodes.partition_point(|&other| other < node) as u32));
        let Ok(dag) = Dag::new(nodes.len() as u32, edges.clone(), &Heap);
        edges.filter(|&[child, parent]| dag.component(child) == dag.component(parent)).count()
    }
}
