//! The words of headers and of file names.

use clew_index::names::{self, Wording};
use clew_wire::english;

/// The earlier wins if a table has several.
pub(crate) const RELATION: &str = "relation relationship predicate property relationtype relationshiptype edgetype rel \
    pred interaction edge link verb beziehung label type";
const ID: &str = "id nodeid vertexid key uid uuid identifier node vertex";
const CLASS: &str = "category categories type types kind class classes labels labelv nodetype nodelabel entitytype";
const NODES: &str = "node nodes nodelist vertex vertices entity entities";
/// A column with one of these in its header refers to its own table.
const RELATIVE: &str =
    "parent manager boss supervisor mother father spouse previous next predecessor successor broader";

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// A header's letters and digits, in lower case.
pub(crate) fn key(header: &str) -> String {
    header.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A header as words: `boatId` and `boat_id` alike.
pub(super) fn spaced(header: &str) -> String {
    let words = header.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    Vec::from_iter(words.map(names::split_camel_case)).join(" ").to_lowercase()
}

pub(super) fn wording(header: &str) -> Option<Wording> {
    names::wording(&spaced(header))
}

pub(crate) fn is_id(header: &str) -> bool {
    is_among(&key(header), ID)
}

pub(super) fn is_class(header: &str) -> bool {
    is_among(&key(header), CLASS)
}

pub(super) fn is_relative(header: &str) -> bool {
    spaced(header).split(' ').any(|word| is_among(word, RELATIVE)) || key(header).starts_with("reportsto")
}

pub(super) fn is_direction(cell: &str) -> bool {
    ["directed", "undirected", "mutual"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub(super) fn is_undirected(cell: &str) -> bool {
    ["undirected", "mutual", "false", "0"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// A file's name without its folder and its suffixes.
pub(crate) fn stem(path: &str) -> &str {
    let mut name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let is_suffix =
        |it: &str| it.len() <= 7 && it.starts_with(char::is_alphabetic) && it.chars().all(char::is_alphanumeric);
    while let Some((rest, _)) = name.rsplit_once('.').filter(|(rest, suffix)| !rest.is_empty() && is_suffix(suffix)) {
        name = rest;
    }
    name
}

/// Whether a table's name says that it holds a graph's nodes.
pub(super) fn says_nodes(stem: &str) -> bool {
    spaced(stem).split(' ').any(|word| is_among(word.trim_end_matches(char::is_numeric), NODES))
}

/// Whether a header names a table: `boat`, `boat_id` and `firstBoatNo` all name `boats`.
pub(super) fn names_stem(header: &str, stem: &str) -> bool {
    let (header, stem) = (spaced(header), key(stem));
    let words = Vec::from_iter(header.split(' ').map(|word| word.trim_end_matches(char::is_numeric)));
    let is_stem = |noun: &str| {
        noun.len() > 1 && (noun == stem || english::plural(noun) == stem || stem.strip_suffix('s') == Some(noun))
    };
    // `number of boats` and `boat count` are amounts.
    let is_amount = words.iter().any(|word| is_among(word, "count total num of n"));
    let mut runs = (1..=3).flat_map(|length| words.windows(length)).map(<[&str]>::concat);
    !is_amount && runs.any(|run| is_stem(&run) || run.strip_suffix("id").is_some_and(is_stem))
}
