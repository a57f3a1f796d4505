//! What a graph is, and what to ask of it first.

use crate::{Counted, Thing};

request! {
    #[derive(Default)]
    pub struct InfoRequest {}
}

data! {
    pub struct Info {
        pub triples: u64,
        /// Triples whose object is a node.
        pub links: u64,
        pub nodes: u64,
        pub classes: u64,
        pub properties: u64,
        /// The size of the index.
        pub bytes: u64,
        /// A hash of the index's content.
        pub build: String,
        /// This and the next three are what the graph says of itself.
        pub title: Option<String>,
        pub description: Option<String>,
        pub licence: Option<String>,
        pub credit: Option<String>,
        /// The language tags of the labels, commonest first.
        pub languages: Vec<String>,
        /// The names of the rankings that are stored, and so come at once.
        pub rankings: Vec<String>,
        /// With their members.
        pub main_classes: Vec<Counted>,
        /// With their triples.
        pub main_properties: Vec<Counted>,
        /// With their degrees.
        pub best_connected: Vec<Counted>,
        /// Pairs of entities that have paths between them.
        pub examples: Vec<[Thing; 2]>,
    }
}

data! {
    /// What a build read, and what it had to skip.
    pub struct BuildReport {
        pub triples: u64,
        /// The statements that could not be read.
        pub skipped: u64,
        pub warnings: Vec<BuildWarning>,
        /// The size of the index.
        pub bytes: u64,
    }

    /// All the warnings that have one cause.
    pub struct BuildWarning {
        pub cause: String,
        pub count: u64,
        /// The first few, each with its file and line.
        pub examples: Vec<String>,
    }
}
