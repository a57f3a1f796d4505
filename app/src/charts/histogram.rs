//! Columns for ranges of numbers or times.

use clew_wire::text::{compact, grouped};
use clew_wire::{Bar, Chart};
use leptos::prelude::*;

use super::bars::{details, extent, figure, key};
use super::options::shows_shares;
use super::stack::Legend;
use crate::ask::Asked;
use crate::page::Page;

#[component]
pub fn Histogram(found: Asked<Chart>, pick: Callback<Bar>, is_chosen: Callback<Bar, bool>) -> impl IntoView {
    let page = Page::get();
    let pointed = RwSignal::new(None::<String>);
    let columns = move |chart: &Chart| {
        let lengths = chart.bars.iter().map(|bar| extent(chart, bar));
        let tallest = lengths.map(|(length, usual)| length.max(usual.unwrap_or(0.0))).fold(f64::MIN_POSITIVE, f64::max);
        let starts: Vec<&str> = chart.bars.iter().filter_map(|bar| Some(bar.range.as_ref()?[0].as_str())).collect();
        // As much of a date as tells the columns apart.
        let round = ["-01-01", "-01"].into_iter().find(|round| starts.iter().all(|start| start.ends_with(round)));
        let tick =
            |start: &str| round.map_or_else(|| compact(start), |round| start[..start.len() - round.len()].to_owned());
        let (legend, is_shares) = (Legend::of(chart), shows_shares(&page.state.read(), chart));
        let column = |(bar, start): (&Bar, &&str)| {
            let ((length, usual), pieces) = (extent(chart, bar), legend.pieces(bar));
            let height = |length: f64| format!("{:.1}px", if is_shares { 170.0 } else { 170.0 * length / tallest });
            let size =
                |count: f64| if count < 1e4 { grouped(count as u64) } else { compact(&count.round().to_string()) };
            let top =
                if chart.measure_sparql.is_some() { figure(bar) } else { (bar.count > 0.0).then(|| size(bar.count)) };
            let (line, count, bar) = (StoredValue::new(details(chart, bar)), bar.count, StoredValue::new(bar.clone()));
            view! {
                <button
                    type="button"
                    disabled=count == 0.0
                    aria-pressed=move || is_chosen.run(bar.get_value()).to_string()
                    on:click=move |_| pick.run(bar.get_value())
                    on:pointerenter=move |_| pointed.set(Some(line.get_value()))
                    on:focus=move |_| pointed.set(Some(line.get_value()))
                >
                    <span class="spoken">{line.get_value()}</span>
                    <span class="number count" aria-hidden="true">{top}</span>
                    <span class="fill" class:split=chart.parts_sparql.is_some() style:height=(count > 0.0).then(|| height(length))>{pieces}</span>
                    {usual.filter(|_| !is_shares).map(|usual| view! { <span class="usual" style:bottom=height(usual)></span> })}
                    <span class="number muted tick" aria-hidden="true">{tick(start)}</span>
                </button>
            }
        };
        chart.bars.iter().zip(&starts).map(column).collect_view()
    };
    view! {
        {move || found.with(key)}
        <div class="histogram" on:pointerleave=move |_| pointed.set(None)>{move || found.with(columns)}</div>
        <p class="details muted">{move || pointed.get().unwrap_or("Each column runs from its number to the next. Choose one to filter by it.".into())}</p>
    }
}
