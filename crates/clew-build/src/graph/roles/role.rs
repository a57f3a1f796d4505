//! The roles that a property can have.

use crate::vocabulary;

/// Makes a role from a position in a list.
type ByPreference<T> = fn(u16) -> T;

/// The role of a literal, or of an IRI that stands for a picture or a licence. Names come first, best first, and a
/// number is the preference within one role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// By `--label-property`.
    Given(u16),
    Label(u16),
    /// The text of a name node. No property has this role, or the next, for its own values.
    FromNameNode(u16),
    FromDeclarer,
    /// This and the next five are guessed from what the property is called, and count only where its values fit.
    WholeName,
    GivenName,
    FamilyName,
    Title,
    /// The name of something, which may be the subject: `lakeName`, `fileName`.
    QualifiedName,
    Code,
    /// The text of a node that is a name or a value.
    Content(u16),
    Alias(u16),
    Identifier,
    Description(u16),
    Image(u16),
    /// It counts only for the address of a picture file.
    LikelyImage,
    Licence(u16),
    Credit(u16),
}

impl Role {
    /// The preference of a property that no vocabulary lists.
    pub(crate) const UNLISTED: u16 = u16::MAX;

    pub(crate) fn is_label(self) -> bool {
        matches!(self, Self::Given(_) | Self::Label(_))
    }

    /// Whether the values of each class decide what it is good for.
    pub(crate) fn needs_evidence(self) -> bool {
        matches!(
            self,
            Self::WholeName | Self::Title | Self::QualifiedName | Self::Code | Self::Identifier | Self::Description(_)
        )
    }

    pub(crate) fn takes_iris(self) -> bool {
        matches!(self, Self::Image(_) | Self::LikelyImage | Self::Licence(_))
    }

    /// The role of a subproperty.
    pub(crate) fn inherited(self) -> Option<Self> {
        match self {
            Self::Given(_) | Self::Label(_) => Some(Self::Label(Self::UNLISTED)),
            Self::Alias(_) => Some(Self::Alias(Self::UNLISTED)),
            Self::Identifier => Some(Self::Identifier),
            Self::Description(_) => Some(Self::Description(Self::UNLISTED)),
            _ => None,
        }
    }

    /// Every property that a vocabulary gives a role, with that role.
    pub(crate) fn well_known() -> impl Iterator<Item = (&'static str, Self)> {
        let lists: [(&[&[&str]], ByPreference<Self>); 8] = [
            (&[vocabulary::LABEL, vocabulary::FIELD_LABEL], Self::Label),
            (&[vocabulary::ALIAS, vocabulary::FIELD_ALIAS], Self::Alias),
            (&[vocabulary::IDENTIFIER], |_| Self::Identifier),
            (&[vocabulary::CONTENT], Self::Content),
            (&[vocabulary::DESCRIPTION], Self::Description),
            (&[vocabulary::IMAGE, vocabulary::FIELD_IMAGE], Self::Image),
            (&[vocabulary::LICENCE], Self::Licence),
            (&[vocabulary::CREDIT], Self::Credit),
        ];
        lists.into_iter().flat_map(|(lists, role)| lists.concat().into_iter().zip((0..).map(role)))
    }
}

/// The role of a link along which a name passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LinkRole {
    /// The object is a name of the subject, with this preference.
    Name(u16),
    /// The subject is a name of the object.
    NameOf(u16),
    Synonym,
    Identifier,
    /// The object is a property's IRI, and goes by the name of the subject.
    Declaration,
}

impl LinkRole {
    pub(crate) fn of(property: &str) -> Option<Self> {
        let lists: [(&[&str], ByPreference<Self>); 5] = [
            (vocabulary::NAME_LINK, Self::Name),
            (vocabulary::NAME_OF_LINK, Self::NameOf),
            (vocabulary::SYNONYM_LINK, |_| Self::Synonym),
            (vocabulary::IDENTIFIER_LINK, |_| Self::Identifier),
            (vocabulary::DECLARATION_LINK, |_| Self::Declaration),
        ];
        lists.into_iter().find_map(|(list, role)| Some(role(list.iter().position(|&iri| iri == property)? as u16)))
    }

    /// The node that has the text and the node that gets it.
    pub(crate) fn source_and_target<T>(self, subject: T, object: T) -> (T, T) {
        if matches!(self, Self::NameOf(_) | Self::Declaration) { (subject, object) } else { (object, subject) }
    }
}
