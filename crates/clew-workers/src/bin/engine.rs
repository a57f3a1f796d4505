//! The engine that a first screen loads. Mining, ranking and SPARQL are left out, to keep it small.

#[path = "../engine/mod.rs"]
pub mod engine;

const WORKERS: u8 = clew_wire::Worker::Engine.bit();

fn main() {
    clew_workers::report_panics();
}
