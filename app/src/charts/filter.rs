//! Choosing a property and a value to filter a pane by.

use clew_wire::text::{grouped, readable};
use clew_wire::{Bar, ChartRequest, Expansion, Step};
use leptos::prelude::*;

use crate::ask::ask;
use crate::parts::{Dialog, RunNotice};

const SUGGESTIONS: u32 = 30;

/// Whether the dialog is open, and on which property.
#[derive(Clone, Copy)]
pub struct Filtering {
    is_open: RwSignal<bool>,
    property: RwSignal<Option<String>>,
}

impl Filtering {
    pub fn new() -> Self {
        Self { is_open: RwSignal::default(), property: RwSignal::default() }
    }

    pub fn open(self, property: Option<String>) {
        self.property.set(property);
        self.is_open.set(true);
    }
}

#[component]
pub fn FilterDialog(
    filtering: Filtering,
    steps: Memo<Vec<Step>>,
    #[prop(into)] on_filter: Callback<Step>,
) -> impl IntoView {
    view! { <Dialog title="Filter" open=filtering.is_open><Choices filtering steps on_filter /></Dialog> }
}

#[component]
fn Choices(filtering: Filtering, steps: Memo<Vec<Step>>, on_filter: Callback<Step>) -> impl IntoView {
    let properties =
        ask(move || Some(ChartRequest { steps: steps.get(), expansion: Expansion::Out, ..ChartRequest::default() }));
    let property = Memo::new(move |_| {
        filtering.property.get().or_else(|| properties.with(|chart| Some(chart.bars.first()?.category.clone()))?)
    });
    let text = RwSignal::new(String::new());
    let values = ask(move || {
        let steps = [steps.get(), vec![vec!["out".to_owned(), property.get()?]]].concat();
        Some(ChartRequest {
            steps,
            expansion: Expansion::Values,
            text: Some(text.get()),
            top: Some(SUGGESTIONS),
            ..ChartRequest::default()
        })
    });
    let option = move |bar: &Bar| {
        let (value, iri) = (bar.category.clone(), bar.category.clone());
        view! { <option value=value prop:selected=move || property.read().as_ref() == Some(&iri)>{format!("{} ({})", bar.label, grouped(bar.count as u64))}</option> }
    };
    let suggestion = move |bar: &Bar| {
        let (step, count) =
            (bar.step(Expansion::Values, &property.get_untracked().unwrap_or_default()), grouped(bar.count as u64));
        let choose = move |_| {
            on_filter.run(step.clone());
            filtering.is_open.set(false);
        };
        view! { <li><button type="button" disabled=move || values.run.is_stale() on:click=choose><bdi>{readable(&bar.label)}</bdi> " " <span class="number muted">{count}</span></button></li> }
    };
    let remark = move || match values.with(|chart| (chart.bars.len() as u64, chart.bar_count))? {
        (0, _) => Some("No value holds that text.".to_owned()),
        (shown, all) => {
            (shown < all).then(|| format!("The {shown} commonest of {}. Type to find others.", grouped(all)))
        }
    };
    view! {
        <label class="field">
            "Keep those whose"
            <select on:change:target=move |event| _ = (filtering.property.set(Some(event.target().value())), text.set(String::new()))>
                {move || properties.with(|chart| chart.bars.iter().map(option).collect_view())}
            </select>
        </label>
        <label class="field">"is" <input type="search" placeholder="Find a value" bind:value=text /></label>
        <RunNotice run=properties.run />
        <RunNotice run=values.run />
        <ul class="suggestions" aria-label="Values">{move || values.with(|chart| chart.bars.iter().filter(|bar| bar.count > 0.0).map(suggestion).collect_view())}</ul>
        <p class="muted" role="status">{remark}</p>
    }
}
