//! SPARQL 1.1 queries over a Clew index.
//!
//! The index may be a network away, so the evaluator works on batches of rows, as columns of numbers, and each step
//! of a plan asks for all that a batch needs at once. Text is fetched only where an expression or the caller reads it.
//!
//! ```
//! use std::rc::Rc;
//!
//! use clew_sparql::{Options, Query, Term};
//!
//! let bytes = clew_build::from_turtle("<urn:bern> <urn:capitalOf> <urn:switzerland> .")?;
//! let query = Query::parse("SELECT ?city { ?city :capitalOf [] }", None, [("", "urn:")])?;
//! futures::executor::block_on(async {
//!     let index = clew_index::Index::open(Rc::new(bytes)).await?;
//!     let results = query.run(&index, &Default::default(), Options::default(), async |_| {}).await?;
//!     results.read(&index, 0..results.len(), async || {}).await?;
//!     assert_eq!(results.cells().get(0, 0), Some(Term::Iri("urn:bern")));
//!     Ok::<(), clew_sparql::Error>(())
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
mod dataset;
mod error;
mod evaluate;
mod expression;
mod forms;
mod keys;
mod plan;
mod results;
mod rows;
mod run;
mod syntax;
mod terms;

pub use algebra::Query;
pub use error::{Error, Limit};
pub use evaluate::Options;
pub use plan::PlanLine;
pub use results::{Cells, Results, Shape};
pub use syntax::{Draft, Expected};
pub use terms::Term;
