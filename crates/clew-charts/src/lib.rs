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

mod answer;
mod auto;
mod bars;
mod breakdown;
mod chain;
mod exact;
mod filter;
mod hierarchy;
mod histogram;
mod members;
mod order;
mod places;
mod query;
mod sampling;
mod terms;
mod tree;
mod trie_join;
mod values;

use clew_index::{Index, Result};
use clew_task::Pace;

pub use crate::answer::{Chart, Count};
pub use crate::breakdown::{Bars, Contents, Statistic, breakdown};
pub use crate::chain::{Chain, Hop};
pub use crate::exact::focus;
pub use crate::filter::{Filter, Value};
pub use crate::hierarchy::subclass_counts;
pub use crate::histogram::Bin;
pub use crate::members::{Page, members};
pub use crate::order::Order;
pub use crate::places::{Coordinates, Place, places, wkt_point};
pub use crate::query::{Categories, ChartQuery, Engine};
pub use crate::terms::{Attribute, Profile, Term, profile};
pub use crate::tree::{Hierarchy, under};
pub use crate::values::{Values, values};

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
