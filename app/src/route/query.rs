//! The Query view's keys.

use super::state::{State, VIEW};
use super::view::View;

pub const QUERY: &str = "query";
pub const EXPLAIN: &str = "explain";

/// Goes to a query, which is run at once.
pub fn run(state: &mut State, sparql: &str) {
    state.set(VIEW, View::Query);
    state.set(QUERY, sparql);
}
