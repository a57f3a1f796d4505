//! What to mine. Whatever the reader has not chosen, the engine suits to the graph.

use clew_wire::text::{counted, grouped};
use clew_wire::{PatternSettings, TailKind};
use leptos::prelude::*;

use super::facets::{Choice, Count, tail_name};
use super::list::List;
use crate::parts::{Chip, Icon, IconButton, Menu};
use crate::route::pattern_filter::{self, CHOSEN};
use crate::route::patterns::*;

#[component]
pub fn Settings() -> impl IntoView {
    let List { page, file, .. } = List::get();
    let close = move |_| {
        page.go(pattern_filter::reset);
        file.set(None);
    };
    move || {
        match file.get() {
        None => view! { <Mining /> }.into_any(),
        Some(name) => view! {
            <div class="chip"><bdi>{name}</bdi><IconButton icon=Icon::Close label="Close the file and mine the graph" on:click=close /></div>
        }
        .into_any(),
    }
    }
}

#[component]
fn Mining() -> impl IntoView {
    let List { page, mining, .. } = List::get();
    let used = Memo::new(move |_| mining.with(|found| found.settings.clone()));
    let value = move |pick: fn(&PatternSettings) -> u32| Signal::derive(move || used.read().as_ref().map(pick));
    let set = move |key: &'static str, values: Vec<String>| {
        page.go(|state| {
            // Naming a support ends the suiting, which must not change the depth and length on show.
            if let Some(used) = used.get_untracked().filter(|_| key == SUPPORT && !values.is_empty()) {
                state.set(DEPTH, used.max_depth);
                state.set(LENGTH, used.max_length);
            }
            state.set_all(key, values);
            state.remove(CHOSEN);
        });
    };
    let set_one = move |key| Callback::new(move |value: Option<String>| set(key, Vec::from_iter(value)));
    let classes = Signal::derive(move || {
        let named = |class: &clew_wire::Counted| {
            (class.thing.node.clone(), format!("{} ({})", class.thing.label, grouped(class.count)))
        };
        mining.with(|found| found.classes.iter().map(named).collect()).unwrap_or_default()
    });
    let class = page.param::<String>(CLASS);
    let tails = move || used.read().as_ref().map_or(TailKind::ALL.to_vec(), |used| used.tails.clone());
    let switch = move |kind: TailKind| {
        let turn = move |on: bool| {
            let kept = tails().into_iter().filter(|other| *other != kind).chain(on.then_some(kind));
            set(TAIL, kept.map(|kind| kind.name().to_owned()).collect());
        };
        view! {
            <label>
                <input type="checkbox" prop:checked=move || tails().contains(&kind) disabled=move || tails() == [kind] on:change:target=move |event| turn(event.target().checked()) />
                {tail_name(kind)}
            </label>
        }
    };
    let summary = move || {
        value(|used| used.max_length)
            .get()
            .map_or("Settings".to_owned(), |length| format!("Up to {}", counted(length.into(), "clause")))
    };
    let has_focus = Memo::new(move |_| page.state.read().get(FOCUS).is_some());
    let focus = move || {
        let label = used.get().and_then(|used| used.focus).unwrap_or("…".to_owned());
        has_focus.get().then(|| view! { <Chip label on_remove=move |()| set(FOCUS, Vec::new()) /> })
    };
    view! {
        {focus}
        <Choice label="Mine" any="every class" options=classes value=class on_pick=set_one(CLASS) />
        <Menu label=Signal::derive(summary)>
            <Count label="Least support" value=value(|used| used.min_support) on_set=set_one(SUPPORT) />
            <p class="muted">"Support is how many things must match. Unless you set it, each class gets one that suits its size."</p>
            <Count label="Most clauses" most=8 value=value(|used| used.max_length) on_set=set_one(LENGTH) />
            <Count label="Longest chain of clauses" most=8 value=value(|used| used.max_depth) on_set=set_one(DEPTH) />
            <Count label="Most clauses about one thing" most=8 value=value(|used| used.max_width) on_set=set_one(WIDTH) />
            <Count label="Seed" least=0 value=value(|used| used.seed) on_set=set_one(SEED) />
            <p class="muted">"A clause may ask for"</p>
            {TailKind::ALL.map(switch)}
        </Menu>
    }
}
