//! Runs a plan. Batches of rows are pushed from step to step, and each step asks the index once for a whole batch.

mod aggregate;
mod compute;
mod context;
mod graphs;
mod group;
mod join;
mod matching;
mod modifiers;
mod order;
mod pipeline;
mod reading;
mod triples;
mod walk;

pub(crate) use context::{Feed, Run, Sink};
pub(crate) use matching::extend;
pub(crate) use pipeline::run;
