//! The Rankings view: what matters most in the graph, and what is most like one entity.

mod controls;
mod importance;
mod plots;
mod row;
mod similar;
mod words;

use leptos::prelude::*;

use self::importance::Importance;
use self::similar::Similarity;
use crate::basics::Basics;
use crate::page::Page;
use crate::route::rankings::LIKE;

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
