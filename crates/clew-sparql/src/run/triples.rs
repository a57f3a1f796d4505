//! Triples on their way from the index to a pattern.

use clew_index::{Direction, PropertyId};

use crate::terms::TermId;

/// One end of the triples that are wanted.
#[derive(Default)]
pub(super) struct End {
    /// The terms that it may be, sorted, unless it may be any.
    pub among: Option<Vec<TermId>>,
    /// Whether it matters which term it is. If not, triples that differ only here may come as one, with a weight.
    pub is_read: bool,
}

/// What a pattern asks for. Where an end may be one of several terms, it may be given others too.
pub(super) struct Wanted {
    pub subjects: End,
    pub objects: End,
    /// Sorted.
    pub properties: Option<Vec<PropertyId>>,
    pub excluded: Vec<PropertyId>,
    /// Whether weights must be right.
    pub counts: bool,
}

impl Wanted {
    /// The end that lists in a direction are keyed by, and the other.
    pub(super) fn ends(&self, direction: Direction) -> (&End, &End) {
        match direction {
            Direction::Out => (&self.subjects, &self.objects),
            Direction::In => (&self.objects, &self.subjects),
        }
    }

    pub(super) fn only_property(&self) -> Option<PropertyId> {
        if let Some(&[property]) = self.properties.as_deref() { Some(property) } else { None }
    }

    #[inline]
    pub(super) fn has_property(&self, property: PropertyId) -> bool {
        self.properties.as_ref().is_none_or(|all| all.binary_search(&property).is_ok())
            && !self.excluded.contains(&property)
    }
}

/// An end that is not read may have no column.
#[derive(Default)]
pub(super) struct Triples {
    pub subjects: Vec<TermId>,
    pub properties: Vec<PropertyId>,
    pub objects: Vec<TermId>,
    /// Empty if each is one.
    pub weights: Vec<u64>,
}

impl Triples {
    /// For triples whose `subjects` were filled with the nodes that lists in `direction` are keyed by.
    pub(super) fn taken(mut self, direction: Direction) -> Self {
        if direction == Direction::In {
            std::mem::swap(&mut self.subjects, &mut self.objects);
        }
        self
    }
}
