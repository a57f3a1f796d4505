//! Importance and similarity of the nodes of an index.

mod pagerank;

pub use pagerank::PageRank;
