//! What mining is asked for, and how it reports.

use clew_index::{NodeId, PropertyId};

use crate::pattern::{Kind, Pattern, Test};

/// The most clauses that a pattern may have.
pub const LONGEST: u8 = 8;

/// Which patterns are wanted.
#[derive(Clone, Debug)]
pub struct MiningQuery {
    /// At least 1.
    pub min_support: u32,
    /// If given, only these classes are mined, each down to the least support that a fair share of a fixed effort
    /// reaches, and no lower than `min_support`.
    pub suited: Option<Vec<NodeId>>,
    /// The properties that give names, identifiers or bookkeeping, in rising order.
    pub dull: Vec<PropertyId>,
    /// The one class to mine, or else all.
    pub class: Option<NodeId>,
    /// If given, only these nodes count as roots. They are in rising order.
    pub roots: Option<Vec<NodeId>>,
    pub max_depth: u8,
    /// From 1 to [`LONGEST`].
    pub max_length: u8,
    pub max_width: u8,
    pub tails: Vec<Kind>,
    pub seed: u64,
    /// In bytes. Each pattern counts for what it takes to write it out.
    pub memory: usize,
}

/// Why mining ended. Whatever the reason, every pattern that was reported is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Complete,
    TimedOut,
    OutOfMemory,
}

/// What has been found since the batch before.
#[derive(Debug, Default)]
pub struct Batch {
    /// The tests of all batches, one after another, are what [`Clause::test`](crate::Clause::test) counts in.
    pub tests: Vec<Test>,
    pub patterns: Vec<Pattern>,
    /// The length of the patterns now being sought. All shorter ones have been reported.
    pub length: u8,
    /// A rough share of the work on this length that is done.
    pub done: f64,
    /// For a [suited](MiningQuery::suited) query, the classes whose patterns are now whole down to a lower support.
    pub supports: Vec<(NodeId, u32)>,
}
