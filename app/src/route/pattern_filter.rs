//! The keys that say which of the mined patterns to show.

use clew_wire::{PatternFilter, PatternRowsRequest, PatternSort, TailKind};

use super::state::State;

/// The pattern in detail. Mining is repeatable, so a number means the same to whoever gets the link.
pub const CHOSEN: &str = "pattern";
pub const TEXT: &str = "find";
pub const CLASS: &str = "only-class";
pub const LEAST: &str = "only-from";
pub const MOST: &str = "only-to";
pub const DEPTH: &str = "only-depth";
pub const LENGTH: &str = "only-length";
pub const WIDTH: &str = "only-width";
pub const TAIL: &str = "only-tail";
pub const EXCEPTIONS: &str = "exceptions";
pub const UNFOLDED: &str = "unfolded";
pub const SORT: &str = "order";

pub const SORTS: [(&str, PatternSort); 3] =
    [("support", PatternSort::Support), ("share", PatternSort::Share), ("length", PatternSort::Length)];

pub fn request(state: &State) -> PatternRowsRequest {
    let number = |key| state.get(key)?.parse().ok();
    let filter = PatternFilter {
        text: state.get(TEXT).unwrap_or_default().to_owned(),
        class: state.get(CLASS).map(str::to_owned),
        min_support: number(LEAST),
        max_support: number(MOST),
        depth: number(DEPTH),
        length: number(LENGTH),
        width: number(WIDTH),
        tail: state.get(TAIL).and_then(TailKind::named),
        exceptions: state.get(EXCEPTIONS).is_some(),
    };
    let sort = SORTS.into_iter().find(|sort| Some(sort.0) == state.get(SORT)).map(|sort| sort.1).unwrap_or_default();
    PatternRowsRequest { filter, sort, unfolded: state.get(UNFOLDED).is_some(), ..Default::default() }
}

pub fn reset(state: &mut State) {
    [TEXT, CLASS, LEAST, MOST, DEPTH, LENGTH, WIDTH, TAIL, EXCEPTIONS, CHOSEN]
        .into_iter()
        .for_each(|key| state.remove(key));
}
