//! Tells apart the things of one name in an answer: by class, then by a fact or two, and failing those by IRI.

mod facts;

use clew_index::vocabulary::WELL_KNOWN_PREFIXES;
use clew_index::{CardId, NodeId, Result, names};
use clew_wire::{Thing, ThingKind};
use futures::future::try_join_all;

use self::facts::alike;
use crate::context::Context;

/// Facts cost a few fetches for each node, so an answer reads those of this many, the best connected.
const MOST_READ: usize = 48;

impl Context<'_> {
    /// `things` are in the order of their IDs.
    pub(crate) async fn tell_apart(&self, things: &mut [(CardId, Thing)]) -> Result<()> {
        let is_property = |at: usize| things[at].1.kind == ThingKind::Property;
        let groups = alike((0..things.len()).collect(), |at| (&things[at].1.label, is_property(at)));
        let mut words = vec![Vec::new(); if groups.is_empty() { 0 } else { things.len() }];

        // Terms of different vocabularies are best told by those.
        let (mut unread, mut to_read) = (MOST_READ, Vec::new());
        for group in &groups {
            let is_term = group.iter().all(|&at| things[at].1.kind != ThingKind::Entity);
            let namespace = |at: usize| things[at].1.node.rsplit_once(['/', '#']).map(|(start, _)| start);
            if is_property(group[0]) || is_term && alike(group.clone(), namespace).is_empty() {
                continue;
            }
            if group.iter().any(|&at| things[at].1.class != things[group[0]].1.class) {
                group.iter().for_each(|&at| words[at].extend(things[at].1.class.clone()));
            }
            for mut same in alike(group.clone(), |at| &things[at].1.class) {
                same.truncate(unread);
                unread -= same.len();
                to_read.extend((same.len() > 1).then_some(same));
            }
        }
        let nodes: Vec<Vec<NodeId>> =
            to_read.iter().map(|same| same.iter().map(|&at| things[at].0).collect()).collect();
        let facts = try_join_all(nodes.iter().map(|nodes| Box::pin(self.telling_facts(nodes)))).await?;
        to_read.into_iter().flatten().zip(facts.into_iter().flatten()).for_each(|(at, facts)| words[at].extend(facts));

        for group in groups {
            let mut untold = alike(group.clone(), |at| &words[at]).concat();
            untold.extend(group.iter().filter(|&&at| words[at].is_empty()));
            untold.sort_unstable();
            untold.dedup();
            let short = |at: usize| names::short_form(&things[at].1.node);
            let are_short_forms_enough = alike(untold.clone(), short).is_empty();
            for at in untold {
                let Thing { node, label, .. } = &things[at].1;
                let is_enough = are_short_forms_enough && names::lookup_key(&short(at)) != names::lookup_key(label);
                let name = self.prefixed(node).unwrap_or_else(|| match is_enough && !node.starts_with("_:") {
                    true => short(at).into_owned(),
                    false => node.split_once("://").map_or(&node[..], |(_, rest)| rest).to_owned(),
                });
                words[at].push(name);
            }
            group.into_iter().for_each(|at| things[at].1.distinction = Some(words[at].join(", ")));
        }
        Ok(())
    }

    /// An IRI with the longest namespace that has a prefix in place of that.
    fn prefixed(&self, iri: &str) -> Option<String> {
        let declared = self.head().prefixes.iter().map(|(prefix, namespace)| (&prefix[..], &namespace[..]));
        let names =
            declared.chain(WELL_KNOWN_PREFIXES).filter_map(|(prefix, start)| Some((prefix, iri.strip_prefix(start)?)));
        let names = names.map(|(prefix, rest)| (rest.len(), format!("{prefix}:{rest}")));
        names.filter(|(_, name)| self.expand(name).as_deref() == Some(iri)).min().map(|(_, name)| name)
    }
}
