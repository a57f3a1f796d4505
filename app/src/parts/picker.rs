//! A text box that suggests things as one types: an ARIA combobox.

use clew_wire::{SearchRequest, Thing};
use leptos::ev::KeyboardEvent;
use leptos::html::Input;
use leptos::prelude::*;

use super::{Avatar, Icon};
use crate::activity::Phase;
use crate::ask::ask;
use crate::browser::unique_id;

#[component]
pub fn Picker(
    /// Names the box, and stands in it while it is empty.
    label: &'static str,
    #[prop(into)] on_pick: Callback<Thing>,
    #[prop(optional)] classes_only: bool,
    #[prop(optional)] input: NodeRef<Input>,
) -> impl IntoView {
    let (text, is_focused, active) = (RwSignal::new(String::new()), RwSignal::new(false), RwSignal::new(0usize));
    let found = ask(move || {
        let text = Some(text.get()).filter(|text| !text.trim().is_empty())?;
        Some(SearchRequest { text, top: 8, classes: classes_only, ..Default::default() })
    });
    let items = Memo::new(move |_| found.with(|found| found.items.clone()).unwrap_or_default());
    let is_open = move || is_focused.get() && !text.read().trim().is_empty();
    let pick = move |at: usize| {
        if let Some(thing) = items.get_untracked().into_iter().nth(at) {
            text.set(String::new());
            on_pick.run(thing);
        }
    };
    // A quick typist presses Enter before the suggestions for the whole text have come.
    let picks_on_arrival = RwSignal::new(false);
    Effect::new(move || {
        if !found.run.is_running() && picks_on_arrival.get_untracked() {
            picks_on_arrival.set(false);
            pick(0);
        }
    });
    let on_key = move |event: KeyboardEvent| {
        let count = items.read().len().max(1);
        match event.key().as_str() {
            _ if event.is_composing() || !is_open() => return,
            "ArrowDown" => active.set((active.get() + 1) % count),
            "ArrowUp" => active.set((active.get() + count - 1) % count),
            "Enter" if found.run.is_running() => picks_on_arrival.set(true),
            "Enter" => pick(active.get()),
            "Escape" => text.set(String::new()),
            _ => return,
        }
        event.prevent_default();
        event.stop_propagation();
    };

    let list_id = StoredValue::new(unique_id());
    let option_id = move |at: usize| format!("{}-{at}", list_id.read_value());
    let option = move |(at, thing): (usize, Thing)| {
        view! {
            <li
                role="option"
                id=option_id(at)
                aria-selected=move || (active.get() == at).to_string()
                on:click=move |_| pick(at)
                on:pointermove=move |_| active.set(at)
            >
                <Avatar thing=thing.clone() />
                <bdi>{thing.label}</bdi>
                " "
                <span class="muted">{thing.distinction.or(thing.class)}</span>
            </li>
        }
    };
    let hint = move || match found.run.phase.get() {
        Phase::Failed(error) => Some(error.message),
        Phase::Done if found.with(|found| found.complete) == Some(false) => {
            Some("There may be more. Add a word to narrow the search.".to_owned())
        }
        _ if !items.read().is_empty() => None,
        Phase::Done => Some("Nothing has a name like that. Try fewer or shorter words.".to_owned()),
        _ => Some("Searching…".to_owned()),
    };
    view! {
        <div class="picker">
            {Icon::Search.view()}
            <input
                node_ref=input
                type="text"
                role="combobox"
                autocomplete="off"
                spellcheck="false"
                placeholder=label
                aria-label=label
                aria-autocomplete="list"
                aria-controls=list_id.get_value()
                aria-expanded=move || is_open().to_string()
                aria-activedescendant=move || (is_open() && !items.read().is_empty()).then(|| option_id(active.get()))
                prop:value=text
                on:input:target=move |event| {
                    text.set(event.target().value());
                    active.set(0);
                    picks_on_arrival.set(false);
                }
                on:keydown=on_key
                on:focus=move |_| is_focused.set(true)
                on:blur=move |_| _ = is_focused.try_set(false)
            />
            // Pressing on the list must not take the focus from the box, which would close the list.
            <div class="popup" hidden=move || !is_open() on:mousedown=|event| event.prevent_default()>
                <ul role="listbox" id=list_id.get_value() aria-label="Suggestions">
                    {move || items.get().into_iter().enumerate().map(option).collect_view()}
                </ul>
                <p class="muted" role="status">{hint}</p>
            </div>
        </div>
    }
}
