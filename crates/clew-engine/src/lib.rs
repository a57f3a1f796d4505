//! Answers questions about a knowledge graph. This is Clew as a Rust library.
//!
//! The engine turns names into IDs on the way in, runs an analysis, and turns IDs into labels on the way out. The
//! command line, the JavaScript API and the page all go through it.
//!
//! ```
//! use std::rc::Rc;
//!
//! use clew_engine::Graph;
//! use clew_engine::wire::PathsRequest;
//!
//! let index = clew_build::from_turtle(
//!     "@prefix : <http://example.org/> . :Spain :borders :France . :France :borders :Italy .",
//! )?;
//! let paths = futures::executor::block_on(async {
//!     let graph = Graph::open(Rc::new(index)).await?;
//!     graph.answer(PathsRequest { entities: vec!["Spain".into(), "Italy".into()], ..Default::default() }).await
//! })?;
//! assert_eq!(paths.paths[0].nodes[1], "http://example.org/France");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blanks;
mod bookkeeping;
mod caches;
mod caller;
mod context;
mod coordinates;
mod dispatch;
mod distinction;
mod dullness;
mod entry;
mod export;
mod failure;
mod focus;
mod graph;
mod handler;
mod handlers;
mod hierarchies;
mod labels;
mod matched;
mod names;
mod places;
mod qualifiers;
mod readings;
mod sparql;
mod tidied;

pub use clew_index::{Error as ReadError, source};
#[doc(hidden)]
pub use clew_task::{Helper, Helpers};
pub use clew_wire as wire;

#[deprecated(note = "it is called `Caller`")]
pub use crate::caller::Caller as Host;
pub use crate::caller::Caller;
#[doc(hidden)]
pub use crate::dispatch::help;
pub use crate::export::ExportFormat;
pub use crate::failure::read_error;
pub use crate::graph::Graph;
