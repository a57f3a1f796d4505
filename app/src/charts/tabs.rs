//! The choices of what a pane's bars stand for, and the ways on from its focus.

use clew_wire::{Expansion, Step};
use leptos::prelude::*;

use crate::page::Page;
use crate::parts::{Icon, Menu};
use crate::route::charts::{Pane, Trail};
use crate::route::{patterns, rankings};

pub fn tabs(pane: &Pane) -> Vec<(Expansion, &'static str)> {
    let onward = match pane.property() {
        Some((Expansion::Out, _)) => vec![(Expansion::Values, "Values"), (Expansion::Object, "Kinds of value")],
        Some(_) => vec![(Expansion::Subject, "What mentions them")],
        None => Vec::from_iter(pane.has_crossed().then_some((Expansion::Links, "Most linked"))),
    };
    let has_class = pane.steps.iter().any(|step| matches!(step[0].as_str(), "sub" | "object" | "subject"));
    let own = [
        (Expansion::Sub, if has_class { "Subclasses" } else { "Classes" }),
        (Expansion::Out, "Their facts"),
        (Expansion::In, "Mentions of them"),
    ];
    onward.into_iter().chain(own).collect()
}

/// Takes a pane's focus to the other views.
#[component]
pub fn Onward(pane: Memo<Pane>, steps: Memo<Vec<Step>>) -> impl IntoView {
    let page = Page::get();
    let by_links = move |_| page.go(|state| Trail { steps: steps.get(), expansion: Expansion::Links }.store(state));
    let by_rank = move |_| page.go(|state| rankings::of_focus(state, steps.get()));
    let rank = move || {
        match pane.read().has_crossed() {
        false => view! { <button type="button" class="quiet" title="PageRank: how much points to each, in the whole graph" on:click=by_rank>{Icon::Podium.view()} "Rank these by PageRank"</button> }.into_any(),
        true => view! {
            <Menu label="Rank these">
                <ul class="suggestions">
                    <li><button type="button" data-closes on:click=by_links>"By links from the step before"</button></li>
                    <li><button type="button" on:click=by_rank>"By PageRank, in the whole graph"</button></li>
                </ul>
            </Menu>
        }
        .into_any(),
    }
    };
    view! {
        <div class="onward" hidden=move || steps.read().is_empty() || !page.has_all_views()>
            {rank}
            <button type="button" class="quiet" on:click=move |_| page.go(|state| patterns::of_focus(state, steps.get()))>{Icon::Branches.view()} "Find patterns"</button>
        </div>
    }
}
