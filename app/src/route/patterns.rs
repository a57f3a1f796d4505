//! The keys that say what to mine.

use clew_wire::{PatternsRequest, Step, TailKind};

use super::pattern_filter::{self, CHOSEN};
use super::state::{State, VIEW};
use super::view::View;

/// Present when the likely errors are on show.
pub const ERRORS: &str = "errors";
pub const CLASS: &str = "mine";
pub const FOCUS: &str = "within";
pub const SUPPORT: &str = "support";
pub const DEPTH: &str = "depth";
pub const LENGTH: &str = "clauses";
pub const WIDTH: &str = "width";
pub const TAIL: &str = "tail";
pub const SEED: &str = "seed";

pub fn request(state: &State) -> PatternsRequest {
    let number = |key| state.get(key)?.parse().ok();
    PatternsRequest {
        class: state.get(CLASS).map(str::to_owned),
        focus: state.steps(FOCUS),
        min_support: number(SUPPORT),
        max_depth: number(DEPTH),
        max_length: number(LENGTH),
        max_width: number(WIDTH),
        tails: state.all(TAIL).iter().filter_map(|name| TailKind::named(name)).collect(),
        seed: number(SEED).unwrap_or(0),
        ..PatternsRequest::default()
    }
}

pub fn reset(state: &mut State) {
    [CLASS, FOCUS, SUPPORT, DEPTH, LENGTH, WIDTH, TAIL, SEED, CHOSEN].into_iter().for_each(|key| state.remove(key));
}

/// Goes to the patterns of a focus, with settings that suit it.
pub fn of_focus(state: &mut State, steps: Vec<Step>) {
    reset(state);
    pattern_filter::reset(state);
    state.remove(ERRORS);
    state.set(VIEW, View::Patterns);
    state.set_all(FOCUS, steps.into_iter().flatten());
}
