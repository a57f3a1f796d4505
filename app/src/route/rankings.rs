//! The Rankings view's keys.

use clew_wire::Step;

use super::state::{State, VIEW};
use super::view::View;

pub const METRIC: &str = "metric";
pub const CLASS: &str = "class";
pub const FOCUS: &str = "focus";
pub const UNDIRECTED: &str = "undirected";
pub const STEPS: &str = "steps";
pub const MEAN: &str = "mean";
pub const SCHEMA: &str = "schema";
pub const AGAINST: &str = "against";
/// The entity that others are compared with. While it is present, the view is about similarity.
pub const LIKE: &str = "like";
pub const MEASURE: &str = "measure";

/// Goes to the most important nodes of a focus.
pub fn of_focus(state: &mut State, steps: Vec<Step>) {
    state.set(VIEW, View::Rankings);
    state.set_all(FOCUS, steps.into_iter().flatten());
    [CLASS, LIKE].into_iter().for_each(|key| state.remove(key));
}

/// Goes to what is most like an entity.
pub fn like(state: &mut State, entity: &str) {
    state.set(VIEW, View::Rankings);
    state.set(LIKE, entity);
}
