//! The nodes that are most like one node. Only its neighbourhood is read, within a [`Budget`].

mod features;
mod icpr;
mod ldsd;
mod overlap;
mod weights;

use clew_index::{Direction, Index, NodeId, PropertyId, Result};
use clew_task::Pace;

pub use self::weights::FeatureWeights;

/// Only this many of the first results get their reasons.
const EXPLAINED: usize = 500;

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

/// One of a node's links, as that node sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Feature {
    pub direction: Direction,
    pub property: PropertyId,
    pub other: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Both have this feature.
    Shared(Feature),
    /// The asked node has this link to the other.
    Linked(Feature),
    /// Both have this class.
    Class(NodeId),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Alike {
    pub node: NodeId,
    pub score: f32,
    /// The most telling first.
    pub reasons: Vec<Reason>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// Whether no node that was passed over could be among these, and their scores are whole.
    pub exact: bool,
    /// Highest first, and all above 0.
    pub alike: Vec<Alike>,
}

pub async fn search(index: &Index, query: &SimilarityQuery, pace: &Pace<'_>) -> Result<Found> {
    match query.measure {
        Measure::Overlap => overlap::search(index, query, pace).await,
        Measure::Ldsd => ldsd::search(index, query, pace).await,
        Measure::Icpr => icpr::search(index, query, pace).await,
    }
}

async fn explained(best: Vec<(NodeId, f32)>, pace: &Pace<'_>, reasons: &dyn Fn(NodeId) -> Vec<Reason>) -> Vec<Alike> {
    let mut alike = Vec::with_capacity(best.len());
    for (node, score) in best {
        alike.push(Alike { node, score, reasons: if alike.len() < EXPLAINED { reasons(node) } else { Vec::new() } });
        pace.yield_now().await;
    }
    alike
}
