//! Which chart is wanted, and from which engine.

use clew_index::{Direction, Index, NodeId};

use crate::Chain;

/// What the bars stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Categories {
    /// The classes directly below one, or the top classes.
    Subclasses(Option<NodeId>),
    /// Every class that a counted node is a member of.
    Classes,
    Properties(Direction),
}

impl Categories {
    /// Whether they are classes that the index does not list under each member.
    pub(crate) fn are_inherited(self, index: &Index) -> bool {
        index.head().direct_classes && !matches!(self, Self::Properties(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// Stored counts if there are any, and otherwise estimates until the exact chart is done.
    Auto,
    Exact,
    Ctj,
    Wander,
    Audit,
}

#[derive(Clone, Debug)]
pub struct ChartQuery {
    /// The nodes at its end are the ones counted.
    pub chain: Chain,
    pub categories: Categories,
    pub engine: Engine,
    /// The most walks to take, failed ones included.
    pub walks: u64,
    /// Audit Join finishes a walk exactly once what remains is estimated to be smaller than this.
    pub tipping: u64,
    pub seed: u64,
    /// [`Engine::Auto`] estimates only if the exact chart is expected to handle more nodes and links than this.
    pub estimate_above: u64,
}

impl ChartQuery {
    /// Asks for the exact chart, with estimates on the way if it is slow.
    pub fn new(chain: Chain, categories: Categories) -> Self {
        Self {
            chain,
            categories,
            engine: Engine::Auto,
            walks: u64::MAX,
            tipping: 100_000,
            seed: 0,
            estimate_above: 150_000,
        }
    }
}
