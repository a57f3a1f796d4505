//! Chooses what the first screen shows.

use std::iter::repeat_n;

use clew_index::PropertyStats;
use clew_index::format::{Highlights, Roles};

use super::classes::Classes;
use super::examples::Pool;
use super::largest::largest;
use crate::graph::Nodes;

const SHOWN: usize = 12;

/// The cards are added when they are written.
pub(super) fn choose(
    pool: Pool,
    nodes: &Nodes,
    classes: &Classes,
    roles: &Roles,
    stats: &[PropertyStats],
) -> Highlights {
    let Roles { type_of, subclass, label, alias, description, image } = roles;
    let plumbing: Vec<u32> =
        [type_of, subclass, label, alias, description, image].into_iter().flatten().copied().collect();
    let class_sizes =
        nodes.hierarchy.slots().filter_map(|slot| Some((nodes.hierarchy.class(slot), classes.members(slot)?)));
    let degrees = nodes.degree_runs.iter().flat_map(|&(degree, count)| repeat_n(u64::from(degree), count as usize));
    let named = || (0..).zip(degrees.clone()).filter(|&(node, _)| !nodes.blank[node as usize]);
    let things = named().filter(|&(node, _)| !nodes.schema[node as usize]).take(SHOWN);
    // An ontology is all schema, and then its own terms are what it is about.
    let terms = named().filter(|&(node, _)| !nodes.standard[node as usize]).take(SHOWN);
    let is_about_things = nodes.schema.count_ones(..) <= nodes.count as usize / 2;
    Highlights {
        classes: foremost(class_sizes, |class| nodes.standard[class as usize]),
        properties: foremost((0..).zip(stats.iter().map(|stats| stats.triples())), |p| plumbing.contains(&p)),
        entities: if is_about_things { things.collect() } else { terms.collect() },
        examples: pool.examples(nodes),
        ..Highlights::default()
    }
}

/// The largest that are not dull, or the largest of all if every one is.
fn foremost(counted: impl Iterator<Item = (u32, u64)> + Clone, is_dull: impl Fn(u32) -> bool) -> Vec<(u32, u64)> {
    let counted = counted.filter(|&(_, count)| count > 0);
    let telling = largest(SHOWN, counted.clone().filter(|&(id, _)| !is_dull(id)));
    if telling.is_empty() { largest(SHOWN, counted) } else { telling }
}
