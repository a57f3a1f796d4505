//! The builder for RDF.

use clew_read::Families;
use clew_workers::builder::{self, Input, Output};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn build(inputs: Vec<Input>, options: &str, output: &Output) -> Result<String, JsValue> {
    builder::build(&inputs, options, output, Families::NONE)
}

fn main() {
    clew_workers::report_panics();
}
