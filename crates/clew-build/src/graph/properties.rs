//! The properties of a graph, and what they mean to Clew.

use clew_index::format::{Naming, Roles};
use clew_index::{PropertyId, names};

use super::interner::Interner;
use super::roles::{LinkRole, Role, role_by_name};
use crate::{Error, RoleProperties, vocabulary};

pub(crate) struct Properties {
    /// Sorted, so that a property's ID is its position.
    pub iris: Vec<String>,
    pub type_of: Vec<PropertyId>,
    pub subclass: Vec<PropertyId>,
    /// By property, as are the next two.
    pub roles: Vec<Option<Role>>,
    pub link_roles: Vec<Option<LinkRole>>,
    /// See [`Naming::secondary`].
    pub are_primary: Vec<bool>,
    /// Whether a role comes from an option or a vocabulary, and not from a guess.
    are_known: Vec<bool>,
}

impl Properties {
    /// Numbers the properties. Also gives the ID of each provisional number.
    pub(super) fn new(seen: &Interner, chosen: &RoleProperties) -> Result<(Self, Vec<PropertyId>), Error> {
        let mut sorted: Vec<u32> = (0..seen.len()).collect();
        sorted.sort_unstable_by_key(|&number| seen.get(number));
        let mut ids = vec![0; sorted.len()];
        (0..).zip(&sorted).for_each(|(id, &number)| ids[number as usize] = id);
        let iris: Vec<String> = sorted.iter().map(|&number| String::from_utf8_lossy(seen.get(number)).into()).collect();

        let used = |defaults: &[&str]| defaults.iter().filter_map(|iri| position(&iris, iri)).collect::<Vec<_>>();
        let chosen_or = |role: &'static str, chosen: &[String], defaults: &[&str]| {
            let find = |iri: &String| position(&iris, iri).ok_or(Error::UnusedProperty { role, iri: iri.clone() });
            if chosen.is_empty() { Ok(used(defaults)) } else { chosen.iter().map(find).collect() }
        };
        let type_of = chosen_or("type-property", &chosen.type_of, vocabulary::TYPE)?;
        let subclass = chosen_or("subclass-property", &chosen.subclass, vocabulary::SUBCLASS)?;
        let labels = chosen_or("label-property", &chosen.label, &[])?;
        let images = chosen_or("image-property", &chosen.image, &[])?;

        let is_wanted = |role: &Role| images.is_empty() || !matches!(role, Role::Image(_) | Role::LikelyImage);
        let given = labels.iter().copied().zip((0..=u16::MAX).map(Role::Given));
        let given = given.chain(images.iter().copied().zip((0..=u16::MAX).map(Role::Image)));
        let well_known = Role::well_known().filter(|(_, role)| is_wanted(role));
        let mut roles = vec![None; iris.len()];
        for (property, role) in given.chain(well_known.filter_map(|(iri, role)| Some((position(&iris, iri)?, role)))) {
            roles[property as usize].get_or_insert(role);
        }
        let mut are_known: Vec<bool> = roles.iter().map(Option::is_some).collect();
        used(vocabulary::NOT_A_NAME).into_iter().for_each(|property| are_known[property as usize] = true);
        for ((role, iri), _) in roles.iter_mut().zip(&iris).zip(&are_known).filter(|(_, is_known)| !**is_known) {
            *role = role_by_name(&names::from_iri(iri)).filter(is_wanted);
        }

        let mut are_primary = vec![false; iris.len()];
        let primary = [if labels.is_empty() { used(vocabulary::LABEL) } else { labels }, used(vocabulary::ALIAS)];
        primary.into_iter().flatten().for_each(|property| are_primary[property as usize] = true);
        let link_roles = iris.iter().map(|iri| LinkRole::of(iri)).collect();
        Ok((Self { iris, type_of, subclass, roles, link_roles, are_primary, are_known }, ids))
    }

    pub(crate) fn len(&self) -> u32 {
        self.iris.len() as u32
    }

    pub(super) fn find(&self, iri: &str) -> Option<PropertyId> {
        position(&self.iris, iri)
    }

    /// Gives a property the role that it has as a subproperty, unless its own is known.
    pub(super) fn inherit(&mut self, property: PropertyId, role: Role) {
        let (own, is_known) = (&mut self.roles[property as usize], &mut self.are_known[property as usize]);
        // A vocabulary may put its synonyms below `rdfs:label`, as SKOS does.
        if !*is_known && !matches!((*own, role), (Some(Role::Alias(_)), Role::Label(_))) {
            (*own, *is_known) = (Some(role), true);
        }
    }

    /// Gives the properties whose IRIs suggest no role those that their labels suggest.
    pub(super) fn adopt(&mut self, suggested: Vec<Option<Role>>) {
        for ((role, suggested), is_known) in self.roles.iter_mut().zip(suggested).zip(&self.are_known) {
            *role = role.or(suggested.filter(|_| !is_known));
        }
    }

    /// The properties with a role of one kind, best first.
    pub(crate) fn with(&self, is_wanted: impl Fn(Role) -> bool) -> Vec<PropertyId> {
        let roles = self.roles.iter().zip(0..).filter_map(|(role, property)| Some(((*role)?, property)));
        let mut wanted: Vec<(Role, PropertyId)> = roles.filter(|&(role, _)| is_wanted(role)).collect();
        wanted.sort_unstable();
        wanted.into_iter().map(|(_, property)| property).collect()
    }

    /// What the head says of them. Which properties gave names and identifiers is found later.
    pub(crate) fn for_head(&self) -> (Roles, Naming) {
        let roles = Roles {
            type_of: self.type_of.clone(),
            subclass: self.subclass.clone(),
            label: self.with(Role::is_label),
            alias: self.with(|role| matches!(role, Role::Alias(_))),
            description: self.with(|role| matches!(role, Role::Description(_))),
            image: self.with(|role| matches!(role, Role::Image(_))),
        };
        let secondary = roles.label.iter().chain(&roles.alias).copied().filter(|&p| !self.are_primary[p as usize]);
        let (given, secondary) = (self.with(|role| matches!(role, Role::Given(_))), secondary.collect());
        (roles, Naming { given, secondary, ..Naming::default() })
    }
}

fn position(sorted: &[String], iri: &str) -> Option<PropertyId> {
    sorted.binary_search_by(|other| other.as_str().cmp(iri)).ok().map(|id| id as PropertyId)
}
