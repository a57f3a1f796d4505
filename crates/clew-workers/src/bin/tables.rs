//! The builder that also reads tables, property graphs and OBO. It gets a workbook's sheets from another module.

use clew_read::{Families, Sheet};
use clew_workers::builder::{self, Input, Output};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The worker's script sets it, to the function of `workbooks.rs`.
    #[wasm_bindgen(catch, js_name = readSheets)]
    fn read_sheets(workbook: &[u8]) -> Result<Vec<String>, JsValue>;
}

#[wasm_bindgen]
pub fn build(inputs: Vec<Input>, options: &str, output: &Output, has_workbooks: bool) -> Result<String, JsValue> {
    builder::build(&inputs, options, output, Families::tables(has_workbooks.then_some(sheets)))
}

fn sheets(workbook: &[u8]) -> Result<Vec<Sheet>, String> {
    let crashed = || "the workbook is damaged or too large; save its sheets as CSV".to_owned();
    let mut texts = read_sheets(workbook).map_err(|thrown| thrown.as_string().unwrap_or_else(crashed))?.into_iter();
    Ok(std::iter::from_fn(|| Some(Sheet { name: texts.next()?, csv: texts.next()? })).collect())
}

fn main() {
    clew_workers::report_panics();
}
