//! Importance and similarity of the nodes of an index.
//!
//! A [`Metric`] of importance runs over all the links, held in an [`Adjacency`]. The dear ones are *anytime*: they
//! report estimates until the exact [`Scores`] are done or time is up. [`similar`] reads only around one node.
//!
//! ```
//! use clew_task::Executor;
//! use clew_rank::{Adjacency, Metric, RankQuery};
//!
//! // 0 → 1 → 2
//! let mut links = Adjacency::default();
//! links.extend(0, &[1]);
//! links.extend(1, &[2]);
//! let (query, pace) = (RankQuery::new(Metric::Betweenness), clew_task::Pace::default());
//! let ranking = clew_rank::rank(links.finish(3), &query, Executor::new(&pace, None), async |_| Ok(()));
//! assert_eq!(futures::executor::block_on(ranking)?.values, [0.0, 1.0, 0.0]);
//! # Ok::<(), clew_index::Error>(())
//! ```

mod access;
mod adjacency;
mod betweenness;
mod order;
mod pagerank;
mod query;
mod scores;
mod scratch;
pub mod similar;
pub mod statistics;

pub use adjacency::Adjacency;
use clew_index::Result;
use clew_task::{Executor, Helper};
pub use order::best;
pub use pagerank::PageRank;
pub use query::{MOST_STEPS, Metric, RankQuery};
pub use scores::Scores;

/// Scores every node. `links` run in the metric's [direction](Metric::direction).
///
/// Estimates go to `report` on the way. If the executor's pace expires, the latest one is the answer.
pub async fn rank(
    links: Adjacency,
    query: &RankQuery,
    executor: Executor<'_, '_>,
    report: impl AsyncFn(Scores) -> Result<()>,
) -> Result<Scores> {
    let links = if query.undirected { links.with_reverses(executor.pace()).await } else { links };
    match query.metric {
        Metric::PageRank => Ok(Scores::exact(pagerank::in_memory(&links, executor.pace()).await)),
        Metric::Load => betweenness::rank(links, betweenness::Split::Equally, query.seed, executor, report).await,
        Metric::Betweenness => {
            betweenness::rank(links, betweenness::Split::ByPaths, query.seed, executor, report).await
        }
        Metric::Accessibility(direction) => access::rank(links, direction, query, executor, report).await,
    }
}

/// A helper worker's reply to a message, if it is about rankings.
pub fn serve(helper: &mut Helper, message: &[u8]) -> Option<Vec<u8>> {
    helper.serve::<betweenness::Routes>(message).or_else(|| helper.serve::<access::Walks>(message))
}
