//! Bar charts of a *focus*: a set of nodes that a [`Chain`] of filters and hops picks out.
//!
//! Every bar counts distinct nodes. Four engines draw the same chart:
//!
//! | engine | how | memory |
//! | --- | --- | --- |
//! | [`Engine::Exact`] | forward along the chain, a set at a time | 4 bytes a node of the focus |
//! | [`Engine::Ctj`] | Cached Trie Join: backward from each counted node, remembering suffixes | a bounded cache |
//! | [`Engine::Wander`] | Wander Join: random walks, a biased baseline | the pairs that it has seen |
//! | [`Engine::Audit`] | Audit Join: walks that are finished exactly, unbiased | a bounded cache |

mod auto;
mod bars;
mod chain;
mod exact;
mod filter;
mod histogram;
mod members;
mod sampling;
mod trie_join;
mod values;

use clew_index::{Direction, Index, NodeId, Result};
use clew_task::Pace;

pub use crate::chain::{Chain, Hop};
pub use crate::exact::focus;
pub use crate::filter::{Filter, Value};
pub use crate::histogram::Bin;
pub use crate::members::{Order, Page, members};
pub use crate::values::{Values, values};

/// What the bars stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Categories {
    /// The classes directly below one, or the top classes.
    Subclasses(Option<NodeId>),
    /// Every class that a counted node is a member of.
    Classes,
    Properties(Direction),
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

/// A number of distinct nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Count {
    pub value: f64,
    /// The half-width of a 95% interval.
    pub error: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    pub exact: bool,
    /// A class or a property with its count, largest first. An estimate has only those that some walk reached.
    pub bars: Vec<(u32, Count)>,
    /// All the counted nodes, in a bar or not.
    pub total: Count,
    pub walks: u64,
}

/// Draws a chart, and passes estimates to `report`. When time runs out, a sampling engine gives its last estimate.
pub async fn chart(
    index: &Index,
    query: &ChartQuery,
    pace: &Pace<'_>,
    report: impl AsyncFnMut(Chart) -> Result<()>,
) -> Result<Chart> {
    match query.engine {
        Engine::Auto => auto::chart(index, query, pace, report).await,
        Engine::Exact => exact::chart(index, query, pace).await,
        Engine::Ctj => trie_join::chart(index, query, pace).await,
        Engine::Wander | Engine::Audit => sampling::chart(index, query, pace, report).await,
    }
}
