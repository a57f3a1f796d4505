//! The words that head an edge list's columns.

use super::sample_row::SampleRow;
use crate::property::{RELATION, key};

const SOURCE: &str = "source subject from head src start origin parent node1 entity1 subj sourcenode fromnode \
    startnode quelle von origen";
const TARGET: &str = "target object to tail dst dest destination end child node2 entity2 obj targetnode tonode \
    endnode ziel nach cible destino";
/// Headers of tables of things, not of links.
const ATTRIBUTE: &str = "id name firstname lastname age date time year email phone price amount total quantity \
    count value score description title address weight latitude longitude";

/// The columns that `words` name, best first. `source_id` and `SourceName` count as `source`.
fn columns(row: &SampleRow, words: &str) -> Vec<usize> {
    let keys: Vec<_> = row.cells.iter().map(|cell| key(cell)).collect();
    let named = |word: &str, suffix: &str| keys.iter().position(|key| key.strip_suffix(suffix) == Some(word));
    ["", "id", "name"].iter().flat_map(|suffix| words.split(' ').filter_map(|word| named(word, suffix))).collect()
}

/// The source and target columns, if the row names both.
pub(super) fn roles(row: &SampleRow) -> Option<(usize, usize)> {
    let short = [&["s", "p", "o"][..], &["h", "r", "t"]]
        .iter()
        .any(|names| row.cells.iter().map(|cell| key(cell)).eq(names.iter().copied()));
    if short { Some((0, 2)) } else { Some((*columns(row, SOURCE).first()?, *columns(row, TARGET).first()?)) }
}

pub(super) fn relations(row: &SampleRow) -> Vec<usize> {
    columns(row, RELATION)
}

pub(super) fn is_attribute(cell: &str) -> bool {
    let key = key(cell);
    ATTRIBUTE.split(' ').any(|word| word == key)
}
