//! The Rankings view: what matters most in the graph, and what is most like one entity.

mod controls;
mod importance;
mod plots;
mod row;
mod similar;
mod standing;
mod words;

use clew_wire::Step;
use leptos::prelude::*;

use self::importance::Importance;
use self::similar::Similarity;
pub use self::standing::EntityStanding;
use crate::frame::View;
use crate::page::{Basics, Page};
use crate::state::{State, VIEW};

const METRIC: &str = "metric";
const CLASS: &str = "class";
const FOCUS: &str = "focus";
const UNDIRECTED: &str = "undirected";
const STEPS: &str = "steps";
const MEAN: &str = "mean";
const SCHEMA: &str = "schema";
const AGAINST: &str = "against";
/// The entity that others are compared with. While it is present, the view is about similarity.
const LIKE: &str = "like";
const MEASURE: &str = "measure";

/// A list starts with this many rows, and "Show more" doubles them up to the most.
const FIRST_ROWS: u32 = 20;
const MOST_ROWS: u32 = 320;
const MOST_SAVED: u32 = 20_000;

/// Goes to the most important nodes of a focus.
pub fn of_focus(state: &mut State, steps: Vec<Step>) {
    state.set(VIEW, View::Rankings);
    state.set_all(FOCUS, steps.into_iter().flatten());
    [CLASS, LIKE].into_iter().for_each(|key| state.remove(key));
}

fn like(state: &mut State, entity: &str) {
    state.set(VIEW, View::Rankings);
    state.set(LIKE, entity);
}

#[component]
pub fn RankingsView() -> impl IntoView {
    let (page, info) = (Page::get(), Basics::get().info);
    let chosen = page.param::<String>(LIKE);
    let is_similarity = Memo::new(move |_| chosen.read().is_some());
    let entity = Memo::new(move |_| {
        let example = info.with(|info| {
            let best_connected = info.best_connected.first().map(|counted| &counted.thing);
            info.examples.first().map(|pair| &pair[0]).or(best_connected).map(|thing| thing.node.clone())
        });
        chosen.get().filter(|chosen| !chosen.is_empty()).or(example.flatten())
    });
    let mode = move |title: &'static str, similarity: bool| {
        let choose =
            move |_| page.go(|state| state.set_all(LIKE, similarity.then(|| chosen.get().unwrap_or_default())));
        view! { <button type="button" aria-pressed=move || (is_similarity.get() == similarity).to_string() on:click=choose>{title}</button> }
    };
    view! {
        <div class="view rankings">
            <div class="segments" role="group" aria-label="Kind of ranking">
                {mode("Most important", false)}
                {mode("Most similar", true)}
            </div>
            {move || if is_similarity.get() { view! { <Similarity entity /> }.into_any() } else { view! { <Importance /> }.into_any() }}
        </div>
    }
}
