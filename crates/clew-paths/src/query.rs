//! Which paths are wanted.

use clew_index::{NodeId, PropertyId};

/// The most links that a path may have.
pub const LONGEST: usize = 6;

/// The most paths that an answer lists. Pairs that would together have more get an equal number each.
pub const MOST_LISTED: usize = 300_000;

/// A search keeps no more links than this, which bounds memory at about 250 MB.
pub(crate) const MOST_LINKS: usize = 3_000_000;

#[derive(Clone, Debug, Default)]
pub struct PathQuery {
    /// Distinct nodes.
    pub entities: Vec<NodeId>,
    /// From 1 to [`LONGEST`].
    pub max_length: usize,
    /// No inner node has a higher degree.
    pub max_degree: u64,
    /// At most one inner node has a higher degree.
    pub hub_degree: u64,
    pub exclude: Vec<PropertyId>,
    /// How many of the cheapest paths to list: in all, or for each pair of entities.
    pub top: usize,
    pub per_pair: bool,
    /// Whether to list only one of the paths that pass through the same nodes.
    pub one_per_route: bool,
    /// Whether only each pair's paths of the least length count, whatever `max_length` and `hub_degree` say.
    pub shortest: bool,
}
