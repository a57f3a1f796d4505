//! Splitting, measuring, comparing and sorting the last pane's bars.

use clew_wire::{AttributesRequest, Chart, ChartRequest, Step};
use leptos::prelude::*;

use super::order::ORDERS;
use crate::ask::{Asked, ask};
use crate::page::Page;
use crate::parts::{Menu, RunNotice};
use crate::route::State;
use crate::route::charts::{BAR_ORDER, BY, COMPARE, FIGURE, STACK, VIA};

const STATISTICS: [&str; 5] = ["mean", "median", "sum", "min", "max"];

/// Adds what the state asks of the inside of the bars.
pub fn with_options(request: ChartRequest, state: &State) -> ChartRequest {
    let get = |key| state.get(key).map(str::to_owned);
    ChartRequest {
        by: get(BY),
        via: get(BY).and(get(VIA)),
        measure: state.all(FIGURE),
        compare: get(COMPARE).is_some(),
        ..request
    }
}

/// A histogram is split to follow a share through its range, and other charts to see what their counts are made of.
pub fn shows_shares(state: &State, chart: &Chart) -> bool {
    chart.parts_sparql.is_some() && state.get(STACK).map_or(chart.is_histogram, |stack| stack == "shares")
}

/// `counted` leads to the nodes that the bars count.
#[component]
pub fn Options(found: Asked<Chart>, counted: Memo<Vec<Step>>, can_compare: Signal<bool>) -> impl IntoView {
    let page = Page::get();
    let (by, via, figure, order) =
        (page.param::<String>(BY), page.param::<String>(VIA), page.params(FIGURE), page.param::<String>(BAR_ORDER));
    let (compare, is_wanted) = (page.param::<String>(COMPARE), RwSignal::new(false));
    let attributes = ask(move || {
        (is_wanted.get() || by.read().is_some() || !figure.read().is_empty())
            .then(|| AttributesRequest { steps: counted.get(), ..Default::default() })
    });
    let want = move |_| _ = is_wanted.try_maybe_update(|wanted| (!std::mem::replace(wanted, true), ()));
    let choice = move |label: String, change: Box<dyn Fn(&mut State)>| view! { <li><button type="button" data-closes on:click=move |_| page.go(&change)><bdi>{label}</bdi></button></li> };

    let splits = Memo::new(move |_| {
        let split = |(via, by): &(Option<clew_wire::Thing>, clew_wire::Thing)| {
            let name = via.as_ref().map_or(by.label.clone(), |via| format!("{} of {}", by.label, via.label));
            (name, via.as_ref().map(|via| via.node.clone()), by.node.clone())
        };
        attributes.with(|found| found.splits.iter().map(split).collect::<Vec<_>>()).unwrap_or_default()
    });
    let split_title = move || match splits
        .read()
        .iter()
        .find(|split| (&split.1, Some(&split.2)) == (&*via.read(), by.read().as_ref()))
    {
        Some(split) => format!("Split by {}", split.0),
        None => "Split by".to_owned(),
    };
    let split = move |(name, via, by): (String, Option<String>, String)| {
        choice(
            name,
            Box::new(move |state| _ = (state.set_all(VIA, via.clone()), state.set(BY, &by), state.remove(FIGURE))),
        )
    };
    let stack = move |title: &'static str, stack: &'static str| {
        let is_chosen = move || {
            (found.with(|chart| shows_shares(&page.state.read(), chart)) == Some(stack == "shares")).to_string()
        };
        view! { <button type="button" aria-pressed=is_chosen on:click=move |_| page.go(|state| state.set(STACK, stack))>{title}</button> }
    };

    let numbers = move || attributes.with(|found| found.numbers.clone()).unwrap_or_default();
    let measure_title = move || {
        numbers()
            .into_iter()
            .find(|number| figure.read().get(1) == Some(&number.node))
            .map_or("Measure".to_owned(), |number| format!("Measure {}", number.label))
    };
    let measure = move |number: clew_wire::Thing| {
        choice(
            number.label,
            Box::new(move |state| {
                _ = (state.set_all(FIGURE, ["mean".to_owned(), number.node.clone()]), state.remove(BY))
            }),
        )
    };
    let statistic = move |name: &'static str| view! { <option prop:selected=move || figure.read().first().is_some_and(|chosen| chosen == name)>{name}</option> };
    let set_statistic = move |name: String| {
        page.go(|state| state.set_all(FIGURE, [name].into_iter().chain(figure.get().into_iter().skip(1))))
    };

    let sort = move |(key, title): (&'static str, &'static str)| {
        view! { <option value=key hidden=move || key == "distinctive" && !can_compare.get() prop:selected=move || order.read().as_deref().unwrap_or("") == key>{title}</option> }
    };
    let set_order = move |order: String| {
        page.go(|state| {
            state.set_all(COMPARE, (order == "distinctive" || compare.read().is_some()).then(|| "1".to_owned()));
            state.set_all(BAR_ORDER, Some(order).filter(|order| !order.is_empty()));
        });
    };
    let lacking = move |is_empty: bool| match attributes.run.is_running() {
        true => Some(view! { <p class="muted">"Looking…"</p> }),
        false => is_empty.then(|| view! { <p class="muted">"These have no property that suits."</p> }),
    };
    view! {
        <div class="chart-options">
            <Menu label=Signal::derive(split_title) on:click=want>
                <ul class="suggestions">
                    {move || by.read().is_some().then(|| choice("Do not split".to_owned(), Box::new(|state| [BY, VIA, STACK].into_iter().for_each(|key| state.remove(key)))))}
                    {move || splits.get().into_iter().map(split).collect_view()}
                </ul>
                {move || lacking(splits.read().is_empty())}
                <RunNotice run=attributes.run />
            </Menu>
            <div class="segments" role="group" aria-label="Stack" hidden=move || by.read().is_none()>{stack("Counts", "counts")}{stack("Shares", "shares")}</div>
            <Menu label=Signal::derive(measure_title) on:click=want>
                <ul class="suggestions">
                    {move || (!figure.read().is_empty()).then(|| choice("Only count".to_owned(), Box::new(|state| state.remove(FIGURE))))}
                    {move || numbers().into_iter().map(measure).collect_view()}
                </ul>
                {move || lacking(numbers().is_empty())}
            </Menu>
            <select aria-label="Figure" hidden=move || figure.read().is_empty() on:change:target=move |event| set_statistic(event.target().value())>{STATISTICS.map(statistic)}</select>
            <select aria-label="Order of the bars" hidden=move || found.with(|chart| chart.is_histogram) == Some(true) on:change:target=move |event| set_order(event.target().value())>{ORDERS.map(sort)}</select>
            <label class="inline" hidden=move || !can_compare.get()>
                <input type="checkbox" prop:checked=move || compare.read().is_some() on:change:target=move |event| page.go(|state| state.set_all(COMPARE, event.target().checked().then(|| "1".to_owned()))) />
                "Compare with the step before"
            </label>
        </div>
    }
}
