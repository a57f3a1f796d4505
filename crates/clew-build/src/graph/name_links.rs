//! What the links say about names: which nodes are names of others or pages about them, and which properties are
//! kinds of label. It is gathered in ranks.

use std::collections::VecDeque;
use std::io;

use clew_index::{NodeId, PropertyId, iri};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::Properties;
use super::dictionary::Dictionary;
use super::roles::{LinkRole, Role};
use crate::spill::{Scratch, Sorted, Sorter, Spool};
use crate::vocabulary;

/// More subproperty links than any vocabulary has are passed over, since they are held in memory.
const MOST_SUBPROPERTIES: usize = 1 << 18;

/// What a node says of itself by pointing to a well-known node.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Preferred,
    Variant,
    Identifier,
    Page,
}

const MARKS: [(&[&str], Mark); 4] = [
    (vocabulary::PREFERRED_NAME, Mark::Preferred),
    (vocabulary::VARIANT_NAME, Mark::Variant),
    (vocabulary::IDENTIFIER_NODE, Mark::Identifier),
    (vocabulary::PAGE, Mark::Page),
];

/// A text that passes from one node to another, as it is sorted.
pub(crate) struct Transfer {
    pub source: NodeId,
    pub target: NodeId,
    pub property: PropertyId,
    /// The role that the text has for its target.
    pub role: Role,
}

impl Transfer {
    const ROLES: [Role; 3] = [Role::FromDeclarer, Role::Alias(Role::UNLISTED), Role::Identifier];

    pub(crate) fn unpack([source, target, property, role]: [u32; 4]) -> Self {
        Self { source, target, property, role: Self::role(role) }
    }

    pub(crate) fn role(code: u32) -> Role {
        let count = Self::ROLES.len() as u32;
        Self::ROLES.get(code as usize).copied().unwrap_or_else(|| Role::FromNameNode((code - count) as u16))
    }

    pub(crate) fn code(role: Role) -> u32 {
        let preference = if let Role::FromNameNode(preference) = role { preference.into() } else { 0 };
        Self::ROLES.iter().position(|&other| other == role).unwrap_or(Self::ROLES.len() + preference) as u32
    }
}

pub(super) struct NameLinks {
    links: Spool<[u32; 3]>,
    markers: Vec<(u32, Mark)>,
    /// By [`Mark`], the nodes that have it. Each set grows as it is needed.
    marked: [FixedBitSet; 4],
    topic_properties: Vec<PropertyId>,
    with_topic: FixedBitSet,
    subproperty_of: Option<PropertyId>,
    /// A property, and one directly below it.
    subproperties: Vec<(u32, u32)>,
}

impl NameLinks {
    /// The IRIs that the dictionary must know the ranks of.
    pub(super) fn wanted() -> impl Iterator<Item = &'static str> {
        MARKS.into_iter().flat_map(|(iris, _)| iris).copied().chain(Role::well_known().map(|(iri, _)| iri))
    }

    pub(super) fn new(dictionary: &Dictionary, properties: &Properties, scratch: &Scratch) -> Self {
        let markers = MARKS.into_iter().flat_map(|(iris, mark)| iris.iter().map(move |iri| (iri, mark)));
        Self {
            links: Spool::new(scratch),
            markers: markers.filter_map(|(iri, mark)| Some((dictionary.rank(iri)?, mark))).collect(),
            marked: Default::default(),
            topic_properties: vocabulary::TOPIC.iter().filter_map(|iri| properties.find(iri)).collect(),
            with_topic: FixedBitSet::new(),
            subproperty_of: properties.find(iri!(rdfs:subPropertyOf)),
            subproperties: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn see(
        &mut self,
        link @ [subject, property, object]: [u32; 3],
        properties: &Properties,
    ) -> io::Result<()> {
        if let Some(&(_, mark)) = self.markers.iter().find(|&&(marker, _)| marker == object) {
            self.marked[mark as usize].grow_and_insert(subject as usize);
        }
        if self.topic_properties.contains(&property) {
            self.with_topic.grow_and_insert(subject as usize);
        } else if self.subproperty_of == Some(property) && self.subproperties.len() < MOST_SUBPROPERTIES {
            self.subproperties.push((object, subject));
        } else if properties.link_roles[property as usize].is_some() && subject != object {
            self.links.push(link)?;
        }
        Ok(())
    }

    /// Gives each property below a label, an alias, an identifier or a description the role of the nearest of those.
    pub(super) fn pass_roles_down(&mut self, dictionary: &Dictionary, properties: &mut Properties) {
        self.subproperties.sort_unstable();
        let given = properties.with(|role| matches!(role, Role::Given(_)));
        let given = given.iter().map(|&property| (&properties.iris[property as usize][..], Role::Given(0)));
        let known = given.chain(Role::well_known().map(|(iri, role)| (iri as &str, role)));
        let mut open: VecDeque<_> = known.filter_map(|(iri, role)| Some((dictionary.rank(iri)?, role))).collect();
        let mut roles: FxHashMap<u32, Role> = open.iter().copied().collect();
        while let Some((above, role)) = open.pop_front() {
            let first = self.subproperties.partition_point(|&(other, _)| other < above);
            for &(_, below) in self.subproperties[first..].iter().take_while(|&&(other, _)| other == above) {
                if let Some(role) = role.inherited().filter(|_| !roles.contains_key(&below)) {
                    roles.insert(below, role);
                    open.push_back((below, role));
                }
            }
        }
        for property in 0..properties.len() {
            let role = dictionary.rank(&properties.iris[property as usize]).and_then(|rank| roles.get(&rank));
            role.and_then(|role| role.inherited()).into_iter().for_each(|role| properties.inherit(property, role));
        }
    }

    /// The [`Transfer`]s in order of their sources, and the scaffolding, both in IDs.
    pub(super) fn finish(
        self,
        ids: &[NodeId],
        properties: &Properties,
        scratch: &Scratch,
    ) -> io::Result<(Sorted<[u32; 4]>, FixedBitSet)> {
        let (mut transfers, mut scaffolding) = (Sorter::new(scratch), FixedBitSet::with_capacity(ids.len()));
        let pages = self.marked[Mark::Page as usize].intersection(&self.with_topic);
        scaffolding.extend(pages.map(|rank| ids[rank] as usize));
        for chunk in self.links.chunks() {
            for &[subject, property, object] in chunk?.iter() {
                let Some(link) = properties.link_roles[property as usize] else { continue };
                let (source, target) = link.source_and_target(subject, object);
                let is = |mark: Mark| self.marked[mark as usize].contains(source as usize);
                let role = match link {
                    LinkRole::Declaration => Role::FromDeclarer,
                    _ if link == LinkRole::Identifier || is(Mark::Identifier) => Role::Identifier,
                    LinkRole::Name(preference) | LinkRole::NameOf(preference) if !is(Mark::Variant) => {
                        Role::FromNameNode(if is(Mark::Preferred) { 0 } else { 1 + preference })
                    }
                    _ => Role::Alias(Role::UNLISTED),
                };
                let (source, target) = (ids[source as usize], ids[target as usize]);
                scaffolding.insert(if link == LinkRole::Declaration { target } else { source } as usize);
                transfers.push([source, target, property, Transfer::code(role)])?;
            }
        }
        Ok((transfers.finish()?, scaffolding))
    }
}
