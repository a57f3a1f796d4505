//! Searching, filtering and sorting the list.

use clew_wire::text::{counted, grouped};
use clew_wire::{PatternFacets, TailKind};
use leptos::prelude::*;

use super::list::List;
use crate::parts::Menu;
use crate::route::pattern_filter::*;

pub(super) fn tail_name(kind: TailKind) -> &'static str {
    ["a given value", "a class", "a datatype", "a range of numbers", "a range of time", "a shape of text"]
        [kind as usize]
}

/// Values, each with its words.
type Options = Vec<(String, String)>;

/// A drop-down list whose first entry, `any`, stands for no choice. Its entries may change while it is open.
#[component]
pub fn Choice(
    label: &'static str,
    any: &'static str,
    options: Signal<Options>,
    value: Memo<Option<String>>,
    on_pick: Callback<Option<String>>,
) -> impl IntoView {
    let options = Memo::new(move |_| {
        let mut options = options.get();
        let missing = value.get().filter(|value| options.iter().all(|option| option.0 != *value));
        options.extend(missing.map(|value| (value.clone(), value)));
        options
    });
    let option = move |(key, _): (String, String)| {
        let key = StoredValue::new(key);
        let words =
            move || options.read().iter().find(|option| option.0 == *key.read_value()).map(|option| option.1.clone());
        view! { <option value=key.get_value() prop:selected=move || value.get() == key.try_get_value()>{words}</option> }
    };
    view! {
        <label class="setting">
            <span>{label}</span>
            <select aria-label=label on:change:target=move |event| on_pick.run(Some(event.target().value()).filter(|value| !value.is_empty()))>
                <option value="" prop:selected=move || value.read().is_none()>{any}</option>
                <For each=move || options.get() key=|option| option.0.clone() children=option />
            </select>
        </label>
    }
}

#[component]
pub fn Count(
    label: &'static str,
    #[prop(default = 1)] least: u32,
    #[prop(optional)] most: Option<u32>,
    #[prop(into)] value: Signal<Option<u32>>,
    on_set: Callback<Option<String>>,
) -> impl IntoView {
    // Only a real change may overwrite what is being typed.
    let text = Memo::new(move |_| value.get().map(|value| value.to_string()).unwrap_or_default());
    let read = move |text: String| Some(text.parse::<u32>().ok()?.clamp(least, most.unwrap_or(u32::MAX)).to_string());
    view! {
        <label class="setting">
            <span>{label}</span>
            <input type="number" min=least max=most prop:value=text on:change:target=move |event| on_set.run(read(event.target().value())) />
        </label>
    }
}

#[component]
pub fn Facets() -> impl IntoView {
    let List { page, rows, mining, .. } = List::get();
    let set = move |key| Callback::new(move |value: Option<String>| page.go(|state| state.set_all(key, value)));
    let facet = move |label, key, list: fn(&PatternFacets) -> Options| {
        let options = Signal::derive(move || rows.with(|rows| list(&rows.facets)).unwrap_or_default());
        view! { <Choice label any="any" options value=page.param(key) on_pick=set(key) /> }
    };
    fn entry(value: impl ToString, words: impl std::fmt::Display, count: u64) -> (String, String) {
        (value.to_string(), format!("{words} ({})", grouped(count)))
    }
    fn numbers(counts: &[(u32, u32)]) -> Options {
        counts.iter().map(|&(value, count)| entry(value, value, count.into())).collect()
    }
    let switch = move |key, words: Signal<String>| {
        let is_on = page.param::<String>(key);
        let turn = move |on: bool| set(key).run(on.then(|| "1".to_owned()));
        view! {
            <label class="switch">
                <input type="checkbox" prop:checked=move || is_on.read().is_some() on:change:target=move |event| turn(event.target().checked()) />
                {words}
            </label>
        }
    };
    let text = page.param::<String>(TEXT);
    let hidden_filters = move || match [LEAST, MOST, DEPTH, LENGTH, WIDTH, TAIL]
        .map(|key| page.state.read().get(key).is_some())
        .iter()
        .filter(|on| **on)
        .count()
    {
        0 => "More filters".to_owned(),
        on => format!("More filters ({on} on)"),
    };
    let sorts = Signal::derive(|| SORTS.map(|sort| (sort.0.to_owned(), sort.0.to_owned())).to_vec());
    let tally = move || {
        let tally = rows.with(|rows| {
            let at_least = if rows.provenance.complete == Some(false) { " from an unfinished run" } else { "" };
            let so_far = if mining.run.is_running() { " so far" } else { at_least };
            let part = if rows.matching < rows.count {
                format!("{} of ", grouped(rows.matching.into()))
            } else {
                String::new()
            };
            let folded = if rows.row_count < rows.matching {
                format!(", folded into {}", counted(rows.row_count.into(), "row"))
            } else {
                String::new()
            };
            format!("{part}{}{so_far}{folded}", counted(rows.count.into(), "pattern"))
        });
        tally.unwrap_or("Reading the graph…".to_owned())
    };
    let exceptions =
        move || format!("With exceptions ({})", grouped(rows.with(|rows| rows.facets.exceptions).unwrap_or(0).into()));
    view! {
        <div class="pattern-facets" role="search" aria-label="Patterns">
            <input
                type="search"
                aria-label="Search the sentences"
                placeholder="Search the sentences"
                prop:value=move || text.get().unwrap_or_default()
                on:input:target=move |event| page.adjust(|state| state.set_all(TEXT, Some(event.target().value()).filter(|text| !text.is_empty())))
            />
            {facet("Class", CLASS, |facets| facets.classes.iter().map(|class| entry(&class.thing.node, &class.thing.label, class.count)).collect())}
            <Choice label="Sort by" any="best" options=sorts value=page.param(SORT) on_pick=set(SORT) />
            <Menu label=Signal::derive(hidden_filters)>
                {facet("Asks for", TAIL, |facets| facets.tails.iter().map(|&(kind, count)| entry(kind.name(), tail_name(kind), count.into())).collect())}
                {facet("Length", LENGTH, |facets| numbers(&facets.lengths))}
                {facet("Depth", DEPTH, |facets| numbers(&facets.depths))}
                {facet("Width", WIDTH, |facets| numbers(&facets.widths))}
                <Count label="Support from" value=page.param(LEAST) on_set=set(LEAST) />
                <Count label="Support to" value=page.param(MOST) on_set=set(MOST) />
            </Menu>
        </div>
        <div class="pattern-tally">
            <h2>{tally}</h2>
            {switch(EXCEPTIONS, Signal::derive(exceptions))}
            {switch(UNFOLDED, "Unfold".to_owned().into())}
        </div>
    }
}
