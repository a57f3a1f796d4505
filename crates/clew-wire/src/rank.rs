//! What matters in a graph.

use crate::{Step, Things};

request! {
    /// The most important nodes by some metric.
    pub struct RankRequest {
        /// What makes a node important
        #[cfg_attr(feature = "cli", arg(value_enum, default_value = "pagerank"))]
        pub metric: Metric,
        /// For accessibility, the length of a walk, from 1 to 6
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().steps))]
        pub steps: u32,
        /// For accessibility, average the scores for all lengths up to that
        #[cfg_attr(feature = "cli", arg(long))]
        pub mean: bool,
        /// Take links in both directions
        #[cfg_attr(feature = "cli", arg(long))]
        pub undirected: bool,
        /// List only this class's members, with the scores that they have in the whole graph
        #[cfg_attr(feature = "cli", arg(long))]
        pub class: Option<String>,
        /// List only the nodes that a chart's steps lead to
        #[cfg_attr(feature = "cli", arg(skip))]
        pub focus: Vec<Step>,
        /// Leave out classes and properties, unless nothing else is left
        #[cfg_attr(feature = "cli", arg(long))]
        pub hide_schema: bool,
        /// How many to list
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().top))]
        pub top: u32,
        /// List every node with a score above 0
        #[cfg_attr(feature = "cli", arg(long, conflicts_with = "top"))]
        pub all: bool,
        /// Do the whole computation, however long it takes
        #[cfg_attr(feature = "cli", arg(long))]
        pub exact: bool,
        /// Settle for an estimate after this many seconds
        #[cfg_attr(feature = "cli", arg(long, value_name = "SECONDS", default_value_t = Self::default().timeout))]
        pub timeout: f64,
        /// Decides what an estimate samples
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = 0))]
        pub seed: u32,
        /// Compute the scores even if they are stored
        #[cfg_attr(feature = "cli", arg(long))]
        pub fresh: bool,
        /// Also give the distribution of the scores
        #[cfg_attr(feature = "cli", arg(long))]
        pub distribution: bool,
        /// Also compare with this metric
        #[cfg_attr(feature = "cli", arg(long, value_name = "METRIC"))]
        pub against: Option<Metric>,
        /// Rather than fetch more than this for a metric, say how much it would take
        #[cfg_attr(feature = "cli", arg(long, value_name = "BYTES"))]
        pub max_download: Option<u64>,
    }
}

impl Default for RankRequest {
    fn default() -> Self {
        Self {
            metric: Metric::Pagerank,
            steps: 3,
            mean: false,
            undirected: false,
            class: None,
            focus: Vec::new(),
            hide_schema: false,
            top: 20,
            all: false,
            exact: false,
            timeout: 10.0,
            seed: 0,
            fresh: false,
            distribution: false,
            against: None,
            max_download: None,
            language: None,
            tidy: false,
        }
    }
}

data! {
    /// What makes a node important.
    #[derive(Copy, Default, Eq)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    pub enum Metric {
        /// Pointed to by what is itself much pointed to
        #[default]
        Pagerank,
        /// Touched by the most links
        Degree,
        /// On many shortest paths
        Betweenness,
        /// Passed by the most traffic, when all nodes send to each other
        Load,
        /// Leads to many different nodes in a few steps
        Accessibility,
        /// Reached from many different nodes in a few steps
        #[serde(rename = "accessibility-in")]
        AccessibilityIn,
    }

    /// Nodes in the order of their scores.
    #[derive(Default)]
    pub struct Ranking {
        /// If not, the scores are estimates or are missing, as `note` says.
        pub exact: bool,
        /// What an estimate rests on, or why scores are missing.
        pub note: Option<String>,
        /// What is being done, in a partial answer.
        pub doing: Option<String>,
        /// The share of that which is over.
        pub progress: f64,
        /// Highest first.
        pub items: Vec<RankedItem>,
        /// Whether more nodes with a score above 0 follow.
        pub more: bool,
        /// How many nodes the class and the focus leave.
        pub count: u64,
        /// The label of the class.
        pub class: Option<String>,
        /// The focus in words.
        pub focus: Option<String>,
        /// How many classes and properties were left out from among the items.
        pub hidden: u32,
        /// The bytes that the rest of the answer would take, if that is more than `maxDownload`.
        pub download: Option<u64>,
        /// How long the computation took once the links were read. 0 for scores that were known.
        pub seconds: f64,
        /// If it was asked for.
        pub distribution: Option<Distribution>,
        /// If it was asked for.
        pub comparison: Option<Comparison>,
        /// The items, and the leaders of the comparison.
        pub things: Things,
    }

    /// One node of a ranking.
    pub struct RankedItem {
        /// Its IRI or blank node label.
        pub node: String,
        /// By the metric that was asked for.
        pub score: f64,
        /// How far off an estimate may be. 0 if the score is exact.
        pub error: f64,
        /// From 1. Equal scores share a place.
        pub place: u32,
        /// Whether another node has this score, listed or not.
        pub tied: bool,
    }

    /// The scores above 0, in bins of equal width on a log scale.
    pub struct Distribution {
        /// Where the first bin starts.
        pub lowest: f64,
        /// Where the last bin ends.
        pub highest: f64,
        /// The nodes in each bin.
        pub counts: Vec<u32>,
        /// The nodes that score 0.
        pub zeros: u64,
    }

    /// How a ranking agrees with another metric.
    pub struct Comparison {
        /// The other metric.
        pub metric: Metric,
        /// Whether the other metric's scores are exact.
        pub exact: bool,
        /// Spearman's, over all the nodes that the class and the focus leave. None if a metric scores them all alike.
        pub correlation: Option<f64>,
        /// The leaders by either metric, then an even sample of the rest.
        pub points: Vec<ScorePair>,
    }

    /// One node's scores by two metrics.
    pub struct ScorePair {
        /// Only leaders are named.
        pub node: Option<String>,
        /// By the ranking's metric.
        pub score: f32,
        /// By the metric that it is compared with.
        pub other: f32,
    }
}

impl Metric {
    /// Every one, in the order that they are offered in.
    pub const ALL: [Self; 6] =
        [Self::Pagerank, Self::Degree, Self::Betweenness, Self::Load, Self::Accessibility, Self::AccessibilityIn];

    /// As it is written in a request.
    pub fn word(self) -> &'static str {
        ["pagerank", "degree", "betweenness", "load", "accessibility", "accessibility-in"][self as usize]
    }

    /// As it is known in the field.
    pub fn name(self) -> &'static str {
        ["PageRank", "degree", "betweenness", "Load", "outward Accessibility", "inward Accessibility"][self as usize]
    }
}
