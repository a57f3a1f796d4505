//! Importance and similarity of the nodes of an index.
//!
//! A [`Metric`] of importance runs over all the links, held in an [`Adjacency`]. The dear ones are *anytime*: they
//! report estimates until the exact [`Scores`] are done or time is up. [`similar`] reads only around one node.
//!
//! ```
//! use clew_crew::Crew;
//! use clew_rank::{Adjacency, Metric, Question};
//!
//! // 0 → 1 → 2
//! let mut links = Adjacency::default();
//! links.extend(0, &[1]);
//! links.extend(1, &[2]);
//! let (question, pace) = (Question::new(Metric::Betweenness), clew_index::Pace::default());
//! let ranking = clew_rank::rank(links.finish(3), &question, Crew::new(&pace, None), async |_| Ok(()));
//! assert_eq!(futures::executor::block_on(ranking)?.values, [0.0, 1.0, 0.0]);
//! # Ok::<(), clew_index::Error>(())
//! ```

mod access;
mod adjacency;
mod order;
mod pagerank;
mod scratch;
pub mod similar;
pub mod statistics;
mod traffic;

pub use adjacency::Adjacency;
use clew_crew::{Crew, Hand};
use clew_index::{Direction, Result};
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

    /// The name under which an index stores the answer to [`Question::new`].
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
pub struct Question {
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

impl Question {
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
/// Estimates go to `report` on the way. If the crew's pace expires, the latest one is the answer.
pub async fn rank(
    links: Adjacency,
    question: &Question,
    crew: Crew<'_, '_>,
    report: impl AsyncFn(Scores) -> Result<()>,
) -> Result<Scores> {
    let links = if question.undirected { links.with_reverses(crew.pace()).await } else { links };
    match question.metric {
        Metric::PageRank => Ok(Scores::exact(pagerank::in_memory(&links, crew.pace()).await)),
        Metric::Load => traffic::rank(links, traffic::Split::Equally, question.seed, crew, report).await,
        Metric::Betweenness => traffic::rank(links, traffic::Split::ByPaths, question.seed, crew, report).await,
        Metric::Accessibility(direction) => access::rank(links, direction, question, crew, report).await,
    }
}

/// A helper worker's reply to a message, if it is about rankings.
pub fn serve(hand: &mut Hand, message: &[u8]) -> Option<Vec<u8>> {
    hand.serve::<traffic::Routes>(message).or_else(|| hand.serve::<access::Walks>(message))
}
