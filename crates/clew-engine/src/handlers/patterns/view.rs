//! What a list of patterns remembers of how it was last shown.

use clew_wire::{PatternFacets, PatternFilter, PatternSort};

/// The rows that were last asked for, so that scrolling costs nothing.
#[derive(Default)]
pub(super) struct View {
    /// The filter, the order, whether unfolded, and the number of patterns.
    pub made_for: Option<(PatternFilter, PatternSort, bool, usize)>,
    /// Each row's pattern, and the number folded under it.
    pub rows: Vec<(u32, u32)>,
    pub matching: u32,
    pub facets: PatternFacets,
    /// The sentences in the form that is searched, by ID. They are made at the first search.
    pub searched: Vec<Box<str>>,
}
