//! The role that a property's name suggests.

use clew_index::names::{self, Wording};

use super::role::Role;

/// `name` is the words of a property's IRI, or its label.
pub(crate) fn role_by_name(name: &str) -> Option<Role> {
    Some(match names::wording(name)? {
        Wording::GivenName => Role::GivenName,
        Wording::FamilyName => Role::FamilyName,
        Wording::WholeName => Role::WholeName,
        Wording::Title => Role::Title,
        Wording::Alias => Role::Alias(Role::UNLISTED),
        Wording::Code => Role::Code,
        Wording::QualifiedName => Role::QualifiedName,
        Wording::Description => Role::Description(Role::UNLISTED),
        Wording::Image => Role::LikelyImage,
    })
}
