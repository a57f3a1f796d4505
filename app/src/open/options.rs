//! How the reader wants files to be understood. The fields are the flags of `clew build`.

use std::collections::BTreeMap;

use clew_wire::ReadingChoice;
use serde::Serialize;

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct ReadOptions {
    pub columns: Option<String>,
    pub encoding: Option<String>,
    pub qualifiers: bool,
    pub label_property: Vec<String>,
    /// In these two, a later entry overrules an earlier one.
    pub table: Vec<String>,
    pub column: Vec<String>,
    pub decimal: Option<String>,
    pub dates: Option<String>,
    pub context: BTreeMap<String, String>,
}

impl ReadOptions {
    pub(super) fn choose(&mut self, ReadingChoice { option, values, .. }: ReadingChoice) {
        match &option[..] {
            "table" => self.table.extend(values),
            "column" => self.column.extend(values),
            "decimal" => self.decimal = values.into_iter().next(),
            _ => self.dates = values.into_iter().next(),
        }
    }
}
