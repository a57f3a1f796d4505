//! Columns for ranges of numbers or times.

use clew_wire::text::{compact, grouped};
use clew_wire::{Bar, Chart};
use leptos::prelude::*;

use super::bars::details;
use crate::ask::Asked;

#[component]
pub fn Histogram(found: Asked<Chart>, pick: Callback<Bar>, is_chosen: Callback<Bar, bool>) -> impl IntoView {
    let pointed = RwSignal::new(None::<String>);
    let columns = move |chart: &Chart| {
        let tallest = chart.bars.iter().map(|bar| bar.count).fold(1.0, f64::max);
        let starts: Vec<&str> = chart.bars.iter().filter_map(|bar| Some(bar.range.as_ref()?[0].as_str())).collect();
        // As much of a date as tells the columns apart.
        let round = ["-01-01", "-01"].into_iter().find(|round| starts.iter().all(|start| start.ends_with(round)));
        let tick =
            |start: &str| round.map_or_else(|| compact(start), |round| start[..start.len() - round.len()].to_owned());
        let column = |(bar, start): (&Bar, &&str)| {
            let (line, bar, count) = (StoredValue::new(details(chart, bar)), StoredValue::new(bar.clone()), bar.count);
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
                    <span class="number count" aria-hidden="true">{(count > 0.0).then(|| if count < 1e4 { grouped(count as u64) } else { compact(&count.round().to_string()) })}</span>
                    <span class="fill" style:height=format!("{:.1}px", 170.0 * count / tallest)></span>
                    <span class="number muted tick" aria-hidden="true">{tick(start)}</span>
                </button>
            }
        };
        chart.bars.iter().zip(&starts).map(column).collect_view()
    };
    view! {
        <div class="histogram" on:pointerleave=move |_| pointed.set(None)>{move || found.with(columns)}</div>
        <p class="details muted">{move || pointed.get().unwrap_or("Each column runs from its number to the next. Choose one to filter by it.".into())}</p>
    }
}
