//! The properties of a graph, and what they mean to Clew.

use clew_index::PropertyId;
use clew_index::format::Roles;

use super::interner::Interner;
use crate::{Error, RoleProperties, vocabulary};

/// What a value says about its subject, beyond being a fact. The number is the property's preference, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Caption {
    Label(u16),
    Alias(u16),
    Image(u16),
    Description(u16),
    Licence(u16),
    Credit(u16),
}

impl Caption {
    const KINDS: [fn(u16) -> Self; 6] =
        [Self::Label, Self::Alias, Self::Image, Self::Description, Self::Licence, Self::Credit];

    /// Captions are sorted by their codes, which are a kind and a preference.
    pub(crate) fn from_code(code: u32) -> Self {
        Self::KINDS[(code >> 16) as usize % Self::KINDS.len()](code as u16)
    }

    /// Whether it is wanted only of the node that describes the graph.
    pub(crate) fn is_about_dataset(self) -> bool {
        matches!(self, Self::Description(_) | Self::Licence(_) | Self::Credit(_))
    }
}

pub(crate) struct Properties {
    /// Sorted, so that a property's ID is its position.
    pub iris: Vec<String>,
    pub roles: Roles,
    /// For each property, the code of the [`Caption`] that its values are.
    pub captions: Vec<Option<u32>>,
}

impl Properties {
    /// Numbers the properties. Also gives the ID of each provisional number.
    pub(super) fn new(seen: &Interner, chosen: &RoleProperties) -> Result<(Self, Vec<PropertyId>), Error> {
        let mut sorted: Vec<u32> = (0..seen.len()).collect();
        sorted.sort_unstable_by_key(|&number| seen.get(number));
        let mut ids = vec![0; sorted.len()];
        (0..).zip(&sorted).for_each(|(id, &number)| ids[number as usize] = id);
        let iris: Vec<String> = sorted.iter().map(|&number| String::from_utf8_lossy(seen.get(number)).into()).collect();

        let find = |iri: &str| iris.binary_search_by(|other| other.as_str().cmp(iri)).ok().map(|id| id as PropertyId);
        let used = |defaults: &[&str]| defaults.iter().filter_map(|iri| find(iri)).collect::<Vec<_>>();
        let role = |role: &'static str, chosen: &[String], defaults: &[&str]| match chosen {
            [] => Ok(used(defaults)),
            _ => chosen.iter().map(|iri| find(iri).ok_or(Error::UnusedProperty { role, iri: iri.clone() })).collect(),
        };
        let roles = Roles {
            type_of: role("type-property", &chosen.type_of, vocabulary::TYPE)?,
            subclass: role("subclass-property", &chosen.subclass, vocabulary::SUBCLASS)?,
            label: role("label-property", &chosen.label, vocabulary::LABEL)?,
            image: role("image-property", &chosen.image, vocabulary::IMAGE)?,
            alias: used(vocabulary::ALIAS),
            description: used(vocabulary::DESCRIPTION),
        };

        let (licence, credit) = (used(vocabulary::LICENCE), used(vocabulary::CREDIT));
        let mut captions = vec![None; iris.len()];
        // In the order of `Caption::KINDS`.
        let kinds = [&roles.label, &roles.alias, &roles.image, &roles.description, &licence, &credit];
        for (kind, properties) in (0..).zip(kinds) {
            for (preference, &property) in (0..=0xffff).zip(properties) {
                captions[property as usize].get_or_insert(kind << 16 | preference);
            }
        }
        Ok((Self { iris, roles, captions }, ids))
    }

    pub(crate) fn len(&self) -> u32 {
        self.iris.len() as u32
    }
}
