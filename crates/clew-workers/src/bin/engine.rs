//! The engine that a first screen loads. Mining and ranking are left out, to keep it small.

#[path = "../engine/mod.rs"]
pub mod engine;

const IS_ANALYST: bool = false;

fn main() {
    clew_workers::report_panics();
}
