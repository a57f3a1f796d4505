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
mod scratch;
pub mod similar;
pub mod statistics;

pub use adjacency::Adjacency;
use clew_index::{Direction, Result};
use clew_task::{Executor, Helper};
pub use order::best;
pub use pagerank::PageRank;

/// The longest walk that Accessibility takes.
pub const MOST_STEPS: u32 = 6;

/// The metrics that take a computation. Degrees follow from IDs; see [`clew_index::Degrees`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    PageRank,
    Load,
    Betweenness,
    /// How many places walks from a node end in (`Out`), or walks to it start in (`In`).
    Accessibility(Direction),
}

impl Metric {
    pub const ALL: [Self; 5] = [
        Self::PageRank,
        Self::Load,
        Self::Betweenness,
        Self::Accessibility(Direction::Out),
        Self::Accessibility(Direction::In),
    ];

    /// The name under which an index stores the answer to [`RankQuery::new`].
    pub fn name(self) -> &'static str {
        match self {
            Self::PageRank => "pagerank",
            Self::Load => "load",
            Self::Betweenness => "betweenness",
            Self::Accessibility(Direction::Out) => "accessibility",
            Self::Accessibility(Direction::In) => "accessibility-in",
        }
    }

    /// The way in which [`rank`] needs the links listed.
    pub fn direction(self) -> Direction {
        match self {
            Self::PageRank | Self::Load => Direction::In,
            Self::Betweenness | Self::Accessibility(_) => Direction::Out,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RankQuery {
    pub metric: Metric,
    /// Adds the reverse of every link but a self-loop.
    pub undirected: bool,
    /// For Accessibility: the length of a walk, from 1 to [`MOST_STEPS`].
    pub steps: u32,
    /// For Accessibility: average the scores for all lengths up to `steps`.
    pub mean: bool,
    /// Decides what is sampled first.
    pub seed: u64,
}

impl RankQuery {
    pub fn new(metric: Metric) -> Self {
        Self { metric, undirected: false, steps: 3, mean: false, seed: 0 }
    }
}

/// A finite score, 0 or more, for every node.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scores {
    pub values: Vec<f32>,
    /// How far off each value may be. Empty if all are exact.
    pub errors: Vec<f32>,
    /// The share of the exact computation that is done.
    pub progress: f64,
}

impl Scores {
    pub fn exact(values: Vec<f32>) -> Self {
        Self { values, errors: Vec::new(), progress: 1.0 }
    }

    pub fn is_exact(&self) -> bool {
        self.errors.is_empty()
    }
}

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
