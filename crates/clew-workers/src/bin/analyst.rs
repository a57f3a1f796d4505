//! The whole engine, for the worker that mines and ranks, and for its helpers.

#[path = "../engine/mod.rs"]
pub mod engine;

const IS_ANALYST: bool = true;

fn main() {
    clew_workers::report_panics();
}
