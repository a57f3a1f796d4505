//! What tidying took out of the graph and is still shown: a triple's qualifiers, and a member's place in its list.
//!
//! Both readings use one table. So its records name nodes by IRI, and not by ID.

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::Reading;
use crate::Literal;

/// A triple without its subject, and what is said of it. It is stored as JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct QualifiedTriple {
    #[serde(rename = "p")]
    pub property: String,
    #[serde(rename = "o")]
    pub object: StoredTerm,
    /// Present if the object is a member of a list.
    #[serde(rename = "at", default, skip_serializing_if = "Option::is_none")]
    pub place: Option<ListPlace>,
    /// Properties and their values.
    #[serde(rename = "q", default, skip_serializing_if = "Vec::is_empty")]
    pub qualifiers: Vec<(String, StoredTerm)>,
}

/// Where a member stands in its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ListPlace {
    /// Tells apart the lists of one subject.
    pub list: u32,
    /// From 0.
    pub position: u32,
    pub length: u32,
}

/// A literal's [tag](Literal::tag) and text, or `None` and a node's [name](super::Card::name).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StoredTerm(pub Option<String>, pub String);

impl StoredTerm {
    pub fn node(&self) -> Option<&str> {
        self.0.is_none().then_some(&self.1)
    }

    pub fn literal(&self) -> Option<Literal<'_>> {
        self.0.as_deref().map(|tag| Literal { tag, lexical: &self.1 })
    }
}

impl QualifiedTriple {
    /// The owner and the tag under which the triples of a subject are stored: 62 bits of the hash of its name.
    pub fn address(subject: &str) -> (u32, u32) {
        let hash = xxh3_64(subject.as_bytes());
        ((hash >> 33) as u32, hash as u32 >> 1)
    }

    /// The type tag of a record that holds in one reading only. That of any other is empty.
    pub fn tag(reading: Reading) -> &'static str {
        match reading {
            Reading::Stated => "stated",
            Reading::Tidy => "tidy",
        }
    }
}
