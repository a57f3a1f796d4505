//! Bars, a screenful at first and more on request.

use clew_wire::text::{counted, grouped, percent, readable, score};
use clew_wire::{Bar, Chart, Expansion, Thing};
use leptos::prelude::*;

use super::options::shows_shares;
use super::order::arranged;
use super::stack::{self, Legend};
use super::steady::steady;
use crate::ask::Asked;
use crate::browser::fold;
use crate::page::Page;
use crate::parts::{Icon, IconButton, Slider};
use crate::route::charts::BAR_ORDER;

const FIRST_ROWS: usize = 12;
const MOST_ROWS: usize = 800;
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
    let usual = bar.usual_share.map(|usual| format!(", against {}", percent(usual))).unwrap_or_default();
    let inside = [stack::in_words(bar), figure(bar).unwrap_or_default()].concat();
    let below = format!("{usual}{below}{}{inside}", if inside.is_empty() { "" } else { " · " });
    format!("{}: {} of {} ({share}){below}", bar.label, bar.figure(chart.exact), grouped(chart.total.round() as u64))
}

/// What was measured, in figures.
pub fn figure(bar: &Bar) -> Option<String> {
    bar.value.map(|value| format!("{}{}", if value < 0.0 { "−" } else { "" }, score(value.abs())))
}

/// How long a bar is, and where its tick stands, on one scale.
pub fn extent(chart: &Chart, bar: &Bar) -> (f64, Option<f64>) {
    match chart.measure_sparql {
        Some(_) => (bar.value.unwrap_or(0.0).abs(), None),
        None => (bar.count, bar.usual_share.map(|usual| usual * chart.total)),
    }
}

/// What the colours and the ticks stand for.
pub fn key(chart: &Chart) -> impl IntoView + use<> {
    let ticks = chart
        .compared_with
        .clone()
        .map(|wider| view! { <p class="legend ticks">"its share among " <bdi>{wider}</bdi></p> });
    (Legend::of(chart).key(), ticks)
}

#[component]
pub fn BarChart(
    found: Asked<Chart>,
    text: RwSignal<String>,
    wants_all: RwSignal<bool>,
    pick: Callback<Bar>,
    is_chosen: Callback<Bar, bool>,
    is_last: Memo<bool>,
) -> impl IntoView {
    let (page, pointed) = (Page::get(), RwSignal::new(None::<String>));
    let (order, rows, coverage) = (page.param::<String>(BAR_ORDER), RwSignal::new(FIRST_ROWS), RwSignal::new(0));
    let expansion = Memo::new(move |_| found.with(|chart| chart.expansion).unwrap_or_default());
    let of_properties = move || matches!(expansion.get(), Expansion::Out | Expansion::In);
    let bar_count = Memo::new(move |_| found.with(|chart| chart.bar_count).unwrap_or(0));
    let ordered = Memo::new(move |shown: Option<&Vec<Bar>>| {
        let in_order = |chart: &Chart| match shown.filter(|_| !chart.exact) {
            Some(shown) => steady(shown, &chart.bars),
            None => arranged(chart, chart.bars.clone(), &order.get().filter(|_| is_last.get()).unwrap_or_default()),
        };
        found.with(in_order).unwrap_or_default()
    });
    let listed = Memo::new(move |_| {
        let is_sifted = matches!(expansion.get(), Expansion::Values | Expansion::Links);
        let wanted = if is_sifted { String::new() } else { fold(text.read().trim()) };
        let least = if of_properties() { f64::from(COVERAGES[coverage.get()]) / 100.0 } else { 0.0 };
        let least = least * found.with(|chart| chart.total).unwrap_or(0.0);
        let is_wanted = |bar: &&Bar| bar.count >= least && (wanted.is_empty() || fold(&bar.label).contains(&wanted));
        // The bar that leads on is always on show.
        let is_shown =
            |(at, bar): &(usize, &Bar)| *at < rows.get() || (!is_last.get() && is_chosen.run((*bar).clone()));
        let ordered = ordered.read();
        let wanted: Vec<&Bar> = ordered.iter().filter(is_wanted).collect();
        (wanted.len(), wanted.into_iter().enumerate().filter(is_shown).map(|(_, bar)| bar.clone()).collect::<Vec<_>>())
    });
    let full_length = Memo::new(move |_| {
        let longest = |chart: &Chart| match of_properties() && chart.measure_sparql.is_none() {
            true => chart.total,
            false => listed
                .read()
                .1
                .iter()
                .map(|bar| (extent(chart, bar), bar.error))
                .map(|((length, tick), error)| (length + error).max(tick.unwrap_or(0.0)))
                .fold(0.0, f64::max),
        };
        found.with(longest).unwrap_or(1.0).max(f64::MIN_POSITIVE)
    });
    let legend = Memo::new(move |_| found.with(Legend::of).unwrap_or_default());
    let is_shares = Memo::new(move |_| found.with(|chart| shows_shares(&page.state.read(), chart)) == Some(true));
    let identity = Memo::new(move |_| found.with(|chart| chart.sparql.clone()));
    Effect::watch(move || identity.track(), move |_, _, _| rows.set(FIRST_ROWS), false);

    let row = move |first: Bar| {
        let is_thing = expansion.get_untracked() == Expansion::Values && !first.category.starts_with(['"', '<']);
        let thing = Thing { node: first.category.clone(), label: first.label.clone(), ..Thing::default() };
        let current = Memo::new(move |last: Option<&Bar>| {
            listed.read().1.iter().find(|other| other.category == first.category).or(last).unwrap_or(&first).clone()
        });
        let bar = move || current.get();
        let length = move |count: f64| format!("{:.2}%", (100.0 * count / full_length.get()).clamp(0.0, 100.0));
        let extent = move || found.with(|chart| extent(chart, &current.read())).unwrap_or_default();
        let line = move || found.with(|chart| details(chart, &current.read()));
        let is_exact = move || found.with(|chart| chart.exact).unwrap_or(true);
        // A measured bar has its figure, and then its count.
        let numbers = Memo::new(move |_| {
            let numbers = |chart: &Chart| match chart.measure_sparql {
                Some(_) => (figure(&current.read()).unwrap_or("none".to_owned()), current.read().figure(chart.exact)),
                None => (current.read().figure(chart.exact), percent(current.read().count / chart.total)),
            };
            found.with(numbers).unwrap_or_default()
        });
        view! {
            <li>
                <button
                    type="button"
                    class="bar"
                    class:estimate=move || !is_exact()
                    class:routine=move || current.read().is_routine
                    aria-label=move || numbers.with(|(first, second)| format!("{}: {first}, {second}", readable(&current.read().label)))
                    aria-description=line
                    aria-pressed=move || is_chosen.run(bar()).to_string()
                    on:click=move |_| pick.run(bar())
                    on:pointerenter=move |_| pointed.set(line())
                    on:focus=move |_| pointed.set(line())
                >
                    <bdi>{move || readable(&current.read().label)}</bdi>
                    " "
                    <span class="track">
                        <span class="fill" class:split=move || *legend.read() != Legend::default() style:width=move || if is_shares.get() { "100%".to_owned() } else { length(extent().0) }>
                            {move || legend.read().pieces(&current.read())}
                        </span>
                        <span class="usual" hidden=move || extent().1.is_none() || is_shares.get() style:left=move || length(extent().1.unwrap_or(0.0))></span>
                        <span class="interval" hidden=is_exact style:left=move || length(bar().count - bar().error) style:right=move || length(full_length.get() - bar().count - bar().error)></span>
                    </span>
                    <span class="number count">{move || numbers.get().0}</span>
                    " "
                    <span class="number muted share">{move || numbers.get().1}</span>
                </button>
                {is_thing.then(|| view! { <IconButton icon=Icon::Search label=format!("Open {}", thing.label) on:click=move |_| page.show(&thing) /> })}
            </li>
        }
    };
    let is_long = move || bar_count.get() > FIRST_ROWS as u64 || !text.read().is_empty();
    let has_more = move || {
        rows.get() < MOST_ROWS
            && (listed.read().0 > rows.get() || (!wants_all.get() && (ordered.read().len() as u64) < bar_count.get()))
    };
    let show_more = move |_| {
        rows.set((4 * rows.get()).min(MOST_ROWS));
        if rows.get() > ordered.read().len() {
            wants_all.set(true);
        }
    };
    let emptiness = move || match expansion.get() {
        _ if bar_count.get() > 0 || !text.read().is_empty() => "No bar fits. Clear the text, or lower the coverage.",
        _ if found.with(|chart| chart.total) == Some(0.0) => {
            "There is nothing here. Remove a filter, or go back along the trail."
        }
        Expansion::Sub => "No class divides these further. Try their facts.",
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
            <span class="muted" role="status">{move || format!("{} of {} shown", grouped(listed.read().1.len() as u64), grouped(bar_count.get()))}</span>
        </div>
        {move || found.with(key)}
        <ul class="bars" class:of-things=move || expansion.get() == Expansion::Values on:pointerleave=move |_| pointed.set(None)>
            <For each=move || listed.get().1 key=|bar| bar.category.clone() children=row />
        </ul>
        <div class="row">
            <p class="details muted">{move || if listed.read().0 == 0 { emptiness().to_owned() } else { pointed.get().unwrap_or("Choose a bar to look inside it.".into()) }}</p>
            <button type="button" class="more" hidden=move || !has_more() on:click=show_more>"Show more"</button>
        </div>
    }
}
