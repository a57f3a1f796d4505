//! Tests of the reader through its public interface.
#![allow(clippy::unwrap_used)]

mod forms;
mod fuzz;
mod limits;
mod packing;
mod recovery;
mod support;
mod tables;
mod terms;
