//! The question: a metric, whom to list, and how links are taken.

use clew_wire::text::counted;
use clew_wire::{Metric, RankRequest, Ranking, Thing};
use leptos::prelude::*;

use super::words::Words;
use crate::ask::Asked;
use crate::page::Page;
use crate::parts::{Chip, Menu, Picker, Slider};
use crate::route::rankings::{CLASS, FOCUS, MEAN, STEPS, UNDIRECTED};

/// Cards that each explain one choice, and store it under `key`.
pub fn choices(label: &'static str, key: &'static str, all: Vec<Words>, chosen: Signal<&'static str>) -> impl IntoView {
    let page = Page::get();
    let card = move |Words { word, plain, technical, meaning }| {
        view! {
            <button type="button" aria-pressed=move || (chosen.get() == word).to_string() on:click=move |_| page.go(|state| state.set(key, word))>
                <span><b>{plain}</b> " " <small>{technical}</small></span>
                " "
                <span class="meaning">{meaning}</span>
            </button>
        }
    };
    view! { <div class="choices" role="group" aria-label=label>{all.into_iter().map(card).collect_view()}</div> }
}

#[component]
pub fn Controls(request: Memo<RankRequest>, found: Asked<Ranking>) -> impl IntoView {
    let page = Page::get();
    let chip = move |key: &'static str, label: Option<String>| {
        let label = label.unwrap_or_else(|| "…".to_owned());
        view! { <Chip label on_remove=move |()| page.go(|state| state.remove(key)) /> }
    };
    let class = Memo::new(move |_| {
        let asked = request.read().class.clone()?;
        Some(found.with(|found| found.class.clone()).flatten().or((!found.run.is_running()).then_some(asked)))
    });
    let focus =
        Memo::new(move |_| (!request.read().focus.is_empty()).then(|| found.with(|f| f.focus.clone()).flatten()));
    let switch = move |key: &'static str, label: &'static str| {
        let is_on = page.param::<bool>(key);
        let turn = move |on: bool| page.go(|state| state.set_all(key, on.then(|| on.to_string())));
        view! {
            <label>
                <input type="checkbox" prop:checked=move || is_on.get() == Some(true) on:change:target=move |event| turn(event.target().checked()) />
                {label}
            </label>
        }
    };
    let walks = Memo::new(move |_| {
        let is_walked = |metric| matches!(metric, Metric::Accessibility | Metric::AccessibilityIn);
        is_walked(request.read().metric) || request.read().against.is_some_and(is_walked)
    });
    let summary = move || if request.read().undirected { "Links both ways" } else { "Links one way" }.to_owned();
    view! {
        <div class="controls">
            <Picker label="Filter by class" classes_only=true on_pick=move |class: Thing| page.go(|state| state.set(CLASS, class.node)) />
            {move || class.get().map(|label| chip(CLASS, label))}
            {move || focus.get().map(|label| chip(FOCUS, label))}
            <Menu label=Signal::derive(summary)>
                <p class="muted">"Links lead from subject to object, which is often just how the data was written."</p>
                {switch(UNDIRECTED, "Follow links both ways")}
            </Menu>
            <Show when=move || walks.get()>
                <Slider
                    label="Walks of"
                    stops=6
                    position=Signal::derive(move || request.read().steps as usize - 1)
                    words=Signal::derive(move || counted(request.read().steps.into(), "step"))
                    on_move=move |stop: usize| page.adjust(|state| state.set(STEPS, stop + 1))
                />
                {switch(MEAN, "Average with shorter walks")}
            </Show>
        </div>
    }
}
