//! The whole engine, for the worker that mines and ranks, and for its helpers.

#[path = "../answering/mod.rs"]
pub mod answering;

const IS_WHOLE: bool = true;

fn main() {
    clew_worker::report_panics();
}
