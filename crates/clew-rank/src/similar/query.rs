//! Which likeness is wanted, and what it may cost.

use clew_index::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Overlap,
    Ldsd,
    Icpr,
}

/// What may be read before the answer becomes an estimate.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Of the node's own links.
    pub features: u64,
    /// Of the nodes that share them, in all. The longest lists, which are hubs', are only probed.
    pub holders: u64,
    /// The nodes that are looked for in those, and weighed.
    pub candidates: usize,
}

impl Budget {
    pub const UNLIMITED: Self = Self { features: u64::MAX, holders: u64::MAX, candidates: usize::MAX };
    pub const MODEST: Self = Self { features: 300, holders: 100_000, candidates: 400 };
}

#[derive(Clone, Copy, Debug)]
pub struct SimilarityQuery {
    pub node: NodeId,
    pub measure: Measure,
    pub top: usize,
    pub budget: Budget,
}
