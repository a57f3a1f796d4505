//! From the algebra to a pipeline of steps, each of which extends, drops or gathers the rows of the one before.

mod estimate;
mod explain;
mod planner;
mod prune;
mod statistics;
mod steps;

pub use explain::PlanLine;
pub(crate) use explain::explain;
pub(crate) use planner::plan;
pub(crate) use statistics::Statistics;
pub(crate) use steps::{Action, Part, Side, Source, Step, Test, Walk, depth};
