//! The paths between entities.

use crate::{Counted, Things};

request! {
    /// The paths between two or more entities.
    pub struct PathsRequest {
        /// Two or more IRIs, prefixed names or labels
        #[cfg_attr(feature = "cli", arg(required = true, num_args = 2.., value_name = "ENTITY"))]
        pub entities: Vec<String>,
        /// The most links in a path, from 1 to 6
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().max_length))]
        pub max_length: u32,
        /// Find each pair's paths of the least length, however long; the limits on length and hubs then do not apply
        #[cfg_attr(feature = "cli", arg(long))]
        pub shortest: bool,
        /// Pass through no node with more links than this
        #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
        pub max_degree: Option<u64>,
        /// Pass through at most one node with more links than this
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().hub_degree))]
        pub hub_degree: u64,
        /// Do not use links by this property; may be repeated
        #[cfg_attr(feature = "cli", arg(long, value_name = "PROPERTY"))]
        pub exclude: Vec<String>,
        /// How many of the cheapest paths to list
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().top))]
        pub top: u32,
        /// List that many for each pair of entities, not in all
        #[cfg_attr(feature = "cli", arg(long))]
        pub per_pair: bool,
        /// List at most this many edges
        #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
        pub max_edges: Option<u32>,
        /// Stop after this many seconds, with what has been found
        #[cfg_attr(feature = "cli", arg(long, value_name = "SECONDS", default_value_t = Self::default().timeout))]
        pub timeout: f64,
    }
}

impl Default for PathsRequest {
    fn default() -> Self {
        Self {
            entities: Vec::new(),
            max_length: 3,
            shortest: false,
            max_degree: None,
            hub_degree: 100_000,
            exclude: Vec::new(),
            top: 20,
            per_pair: false,
            max_edges: None,
            timeout: 120.0,
            language: None,
            tidy: false,
        }
    }
}

/// A subject, a property and an object.
pub type Edge = [String; 3];

data! {
    /// The paths that were found.
    pub struct Paths {
        /// If not, what is here is right, but there may be more.
        pub complete: bool,
        /// Why the search was cut short, or what to loosen if it found nothing.
        pub note: Option<String>,
        /// All paths, listed or not. It stops at 2⁶⁴ − 1, and `note` then says so.
        pub path_count: u64,
        /// The union of the links of all paths. A partial answer, and one under `maxEdges`, lists only some.
        pub edges: Vec<Edge>,
        /// The size of that union, listed or not.
        pub edge_count: u64,
        /// Cheapest first.
        pub paths: Vec<Path>,
        /// The asked entities, by their IRIs.
        pub entities: Vec<String>,
        /// Each two of the entities.
        pub pairs: Vec<PathPair>,
        /// The properties of the edges, commonest first, each with its number of edges.
        pub properties: Vec<Counted>,
        /// The entities, the excluded properties, and all that `paths` names.
        pub things: Things,
    }

    /// One way from an asked entity to another.
    pub struct Path {
        /// The sum of ln(degree) over the inner nodes: a path through hubs says little.
        pub cost: f64,
        /// From one asked entity to another.
        pub nodes: Vec<String>,
        /// The link between each two neighbours in `nodes`. It may point either way.
        pub edges: Vec<Edge>,
    }

    /// How well two of the asked entities are joined.
    pub struct PathPair {
        /// Their IRIs.
        pub ends: [String; 2],
        /// The paths between them.
        pub path_count: u64,
    }
}
