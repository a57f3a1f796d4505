//! Tests of the reader through its public interface.
#![allow(clippy::unwrap_used)]

mod contexts;
mod forms;
mod fuzz;
mod limits;
mod networks;
mod obo;
mod packing;
mod property_tables;
mod recovery;
mod support;
mod tables;
mod terms;
mod workbooks;
