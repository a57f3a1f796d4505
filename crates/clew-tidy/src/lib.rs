//! Derives a graph's tidy reading: its things, without the scaffolding that its model needs.
//!
//! Triples come from an index of the graph as stated, which gives random access within a bounded cache, and statistics
//! by which a graph with nothing to tidy is known at once. They go to a [`Sink`], from which the builder makes a second
//! index. The manual's `tidy.md` gives each rule with an example.
//!
//! A pass has three steps:
//!
//! 1. The rules that change triples one at a time decide what they will change (`rewrite`).
//! 2. The rules that take scaffolding apart run in turn. Each marks nodes as removed, and adds triples in their place
//!    (`editor`).
//! 3. If anything has changed, all triples that are left are passed on.
//!
//! One pass can uncover work for another, as when a list's members turn out to be numbers in strings. So the builder
//! repeats it until nothing changes. Beside the cache, a pass holds a few bits for each node, and the facts of one node
//! or the members of one list at a time.

mod collection;
mod editor;
mod error;
mod graph;
mod pass;
mod rewrite;
mod rules;
mod sink;
mod triple_term;
mod value;
mod wait;
mod wikibase;
mod words;

pub use error::Error;
pub use pass::{Changes, copy, tidy};
pub use sink::{Qualified, Sink, Term, Triple};
pub use wait::wait;
