//! Bars, largest first. Only those in view are drawn, so thousands stay smooth.

use clew_wire::text::{counted, grouped, percent, readable};
use clew_wire::{Bar, Chart, Expansion};
use leptos::html::Div;
use leptos::prelude::*;

use super::steady::steady;
use crate::ask::Asked;
use crate::browser::fold;
use crate::parts::Slider;

/// In pixels, as in `charts.css`.
const ROW: usize = 30;
const ROWS_IN_VIEW: usize = 10;
/// Drawn beyond either end of the view, so that Tab always has a next bar to go to.
const SPARE_ROWS: usize = 6;
/// The stops of the coverage slider, in percent.
const COVERAGES: [u8; 10] = [0, 1, 2, 5, 10, 20, 30, 50, 75, 90];

/// All that is known of a bar, in a line.
pub fn details(chart: &Chart, bar: &Bar) -> String {
    let share = percent(bar.count / chart.total);
    let below = match bar.subclasses {
        Some([0, _]) => ", no subclasses".to_owned(),
        Some([direct, further]) => {
            format!(", {} and {} further down", counted(direct, "direct subclass"), grouped(further))
        }
        None => String::new(),
    };
    format!("{}: {} of {} ({share}){below}", bar.label, bar.figure(chart.exact), grouped(chart.total.round() as u64))
}

#[component]
pub fn BarChart(
    found: Asked<Chart>,
    text: RwSignal<String>,
    wants_all: RwSignal<bool>,
    pick: Callback<Bar>,
    is_chosen: Callback<Bar, bool>,
) -> impl IntoView {
    let (list, first_row, pointed) = (NodeRef::<Div>::new(), RwSignal::new(0), RwSignal::new(None::<String>));
    let expansion = Memo::new(move |_| found.with(|chart| chart.expansion).unwrap_or_default());
    let of_properties = move || matches!(expansion.get(), Expansion::Out | Expansion::In);
    let bar_count = Memo::new(move |_| found.with(|chart| chart.bar_count).unwrap_or(0));
    let coverage = RwSignal::new(0);
    let ordered = Memo::new(move |shown: Option<&Vec<Bar>>| {
        let in_order = |chart: &Chart| {
            shown.filter(|_| !chart.exact).map_or(chart.bars.clone(), |shown| steady(shown, &chart.bars))
        };
        found.with(in_order).unwrap_or_default()
    });
    let listed = Memo::new(move |_| {
        let wanted = if expansion.get() == Expansion::Values { String::new() } else { fold(text.read().trim()) };
        let least = if of_properties() { f64::from(COVERAGES[coverage.get()]) / 100.0 } else { 0.0 };
        let least = least * found.with(|chart| chart.total).unwrap_or(0.0);
        let is_wanted = |bar: &&Bar| bar.count >= least && (wanted.is_empty() || fold(&bar.label).contains(&wanted));
        ordered.read().iter().filter(is_wanted).cloned().collect::<Vec<_>>()
    });
    let full_length = Memo::new(move |_| match of_properties() {
        true => found.with(|chart| chart.total).unwrap_or(1.0),
        false => ordered.read().iter().map(|bar| bar.count + bar.error).fold(1.0, f64::max),
    });
    let in_view = Memo::new(move |_| {
        let first = first_row.get().max(SPARE_ROWS) - SPARE_ROWS;
        listed.read().iter().cloned().enumerate().skip(first).take(ROWS_IN_VIEW + 2 * SPARE_ROWS).collect::<Vec<_>>()
    });
    // Another chart starts at its top, or at the bar that leads on.
    let identity = Memo::new(move |_| found.with(|chart| chart.sparql.clone()));
    Effect::new(move || {
        identity.track();
        let chosen = untrack(|| listed.read().iter().position(|bar| is_chosen.run(bar.clone())));
        let row = chosen.filter(|&row| row >= ROWS_IN_VIEW).map_or(0, |row| row - ROWS_IN_VIEW / 2);
        let list = list.get();
        request_animation_frame(move || list.iter().for_each(|list| list.set_scroll_top((row * ROW) as i32)));
    });

    let row = move |(place, bar): (usize, Bar)| {
        let current = Memo::new(move |last: Option<&(usize, Bar)>| {
            let now = in_view.read().iter().find(|(_, other)| other.category == bar.category).cloned();
            now.or(last.cloned()).unwrap_or((place, bar.clone()))
        });
        let bar = move || current.get().1;
        let length = move |count: f64| format!("{:.2}%", (100.0 * count / full_length.get()).clamp(0.0, 100.0));
        let line = move || found.with(|chart| details(chart, &bar()));
        let is_exact = move || found.with(|chart| chart.exact).unwrap_or(true);
        let share = move || found.with(|chart| percent(bar().count / chart.total)).unwrap_or_default();
        view! {
            <button
                type="button"
                class="bar"
                class:estimate=move || !is_exact()
                style:top=move || format!("{}px", current.read().0 * ROW)
                aria-label=move || format!("{}: {}, {}", readable(&bar().label), bar().figure(is_exact()), share())
                aria-description=line
                aria-pressed=move || is_chosen.run(bar()).to_string()
                on:click=move |_| pick.run(bar())
                on:pointerenter=move |_| pointed.set(line())
                on:focus=move |_| pointed.set(line())
            >
                <bdi>{move || readable(&bar().label)}</bdi>
                <span class="track">
                    <span class="fill" style:width=move || length(bar().count)></span>
                    <span class="interval" hidden=is_exact style:left=move || length(bar().count - bar().error) style:right=move || length(full_length.get() - bar().count - bar().error)></span>
                </span>
                " "
                <span class="number count">{move || bar().figure(is_exact())}</span>
                " "
                <span class="number muted share">{share}</span>
            </button>
        }
    };
    let is_long = move || bar_count.get() > ROWS_IN_VIEW as u64 || !text.read().is_empty();
    let emptiness = move || match expansion.get() {
        _ if bar_count.get() > 0 || !text.read().is_empty() => "No bar fits. Clear the text, or lower the coverage.",
        _ if found.with(|chart| chart.total) == Some(0.0) => {
            "There is nothing here. Remove a filter, or go back along the trail."
        }
        Expansion::Sub => "No class divides these further. Try their outgoing properties.",
        Expansion::Object | Expansion::Subject => {
            "What is at the other end has no class. Follow it all the same, or see the values."
        }
        _ => "These have no such properties. Try another tab.",
    };
    view! {
        <div class="sieve" hidden=move || !is_long()>
            <input type="search" placeholder="Find a bar" aria-label="Find a bar" bind:value=text />
            {move || of_properties().then(|| view! {
                <Slider label="Coverage" stops=COVERAGES.len() position=coverage words=Signal::derive(move || format!("{}% or more", COVERAGES[coverage.get()])) on_move=move |stop| coverage.set(stop) />
            })}
            <span class="muted" role="status">{move || format!("{} of {} shown", grouped(listed.read().len() as u64), grouped(bar_count.get()))}</span>
            <button type="button" class="more" hidden=move || { wants_all.get() || ordered.read().len() as u64 >= bar_count.get() } on:click=move |_| wants_all.set(true)>"Load more"</button>
        </div>
        <div class="bars" node_ref=list on:scroll:target=move |event| first_row.set(event.target().scroll_top().max(0) as usize / ROW) on:pointerleave=move |_| pointed.set(None)>
            <div style:height=move || format!("{}px", listed.read().len() * ROW)>
                <For each=move || in_view.get() key=|(_, bar)| bar.category.clone() children=row />
            </div>
        </div>
        <p class="details muted">{move || if listed.read().is_empty() { emptiness().to_owned() } else { pointed.get().unwrap_or("Choose a bar to look inside it.".into()) }}</p>
    }
}
