//! The engine that a first screen loads. Mining and ranking are left out, to keep it small.

#[path = "../answering/mod.rs"]
pub mod answering;

const IS_WHOLE: bool = false;

fn main() {
    clew_worker::report_panics();
}
