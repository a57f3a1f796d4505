//! The named graphs that triples are in.
//!
//! A record is a text: its owner is a subject, its tag [`EVERY_PROPERTY`] or a property plus one, its type tag the
//! name of a graph, and its text an [`ObjectKey`]. A triple with no record is in the default graph alone.

use xxhash_rust::xxh3::Xxh3Default;

use crate::{Literal, NodeId};

/// The tag of a record that holds for all the triples of its subject.
pub const EVERY_PROPERTY: u32 = 0;

/// Tells apart the objects of one subject and property, so that no literal is stored twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ObjectKey(pub u64);

impl ObjectKey {
    pub const EVERY: Self = Self(u64::MAX);

    pub fn of_node(node: NodeId) -> Self {
        Self(node.into())
    }

    pub fn of_literal(Literal { tag, lexical }: Literal) -> Self {
        let mut hash = Xxh3Default::new();
        [tag.as_bytes(), &[0xff], lexical.as_bytes()].into_iter().for_each(|part| hash.update(part));
        Self(hash.digest() >> 2 | 1 << 62)
    }

    pub fn node(self) -> Option<NodeId> {
        self.0.try_into().ok()
    }

    pub fn to_text(self) -> String {
        if self == Self::EVERY { String::new() } else { format!("{:x}", self.0) }
    }

    pub(crate) fn from_text(text: &str) -> Self {
        u64::from_str_radix(text, 16).map_or(Self::EVERY, Self)
    }
}
