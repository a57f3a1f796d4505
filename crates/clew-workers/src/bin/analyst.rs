//! The engine of the worker that mines and ranks, and of its helpers.

#[path = "../engine/mod.rs"]
pub mod engine;

const WORKERS: u8 = clew_wire::Worker::Engine.bit() | clew_wire::Worker::Analyst.bit();

fn main() {
    clew_workers::report_panics();
}
