//! The engine that runs SPARQL, and nothing else.

#[path = "../engine/mod.rs"]
pub mod engine;

const WORKERS: u8 = clew_wire::Worker::Query.bit();

fn main() {
    clew_workers::report_panics();
}
