//! Reachability in a hierarchy, without its transitive closure.
//!
//! The builder and the reader share this code. It takes its arrays from an [`Allocator`], so that the builder can
//! keep them within its budget of memory.
//!
//! ```
//! use clew_index::dag::{Dag, Heap, Totals};
//!
//! // A diamond: 0 is below 1 and 2, and both of those are below 3.
//! let Ok(dag) = Dag::new(4, [[0, 1], [0, 2], [1, 3], [2, 3]].into_iter(), &Heap);
//! let Ok(mut totals) = Totals::new(&dag, [5, 1, 1, 0].into_iter(), None, &Heap);
//! while totals.step() {}
//! assert_eq!([0, 1, 2, 3].map(|vertex| totals.of(vertex)), [5, 6, 6, 7]);
//! ```

mod adjacency;
mod condensation;
mod search;
mod totals;

pub use adjacency::{Adjacency, Allocator, Heap};
pub use condensation::Dag;
pub use search::{DepthFirst, MultiSearch};
pub use totals::Totals;
