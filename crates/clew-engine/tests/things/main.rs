//! What a reader is shown of a graph: names, search, entries, hierarchies, named graphs and the inside of bars.
#![allow(clippy::unwrap_used)]

mod browse;
mod entry;
mod graphs;
mod names;
mod search;
mod support;
