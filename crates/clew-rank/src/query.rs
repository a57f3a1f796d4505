//! What a ranking is asked for.

use clew_index::Direction;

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

    /// The way in which [`rank`](crate::rank) needs the links listed.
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
