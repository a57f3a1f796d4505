//! The nodes that are alike, and why.

use clew_index::{Direction, NodeId, PropertyId};
use clew_task::Pace;

/// Only this many of the first results get their reasons.
const EXPLAINED: usize = 500;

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

pub(super) async fn explained(
    best: Vec<(NodeId, f32)>,
    pace: &Pace<'_>,
    reasons: &dyn Fn(NodeId) -> Vec<Reason>,
) -> Vec<Alike> {
    let mut alike = Vec::with_capacity(best.len());
    for (node, score) in best {
        alike.push(Alike { node, score, reasons: if alike.len() < EXPLAINED { reasons(node) } else { Vec::new() } });
        pace.yield_now().await;
    }
    alike
}
