//! A ranked table, whose rows stay in place while estimates stream.

use clew_wire::Thing;
use clew_wire::text::{grouped, place, score};
use leptos::prelude::*;

use crate::parts::ThingLink;

/// A list starts with this many rows, and "Show more" doubles them up to the most.
pub const FIRST_ROWS: u32 = 20;
pub const MOST_ROWS: u32 = 320;
pub const MOST_SAVED: u32 = 20_000;

#[derive(Clone, Default, PartialEq)]
pub struct Row {
    pub thing: Thing,
    pub place: u32,
    pub tied: bool,
    pub score: f64,
    pub error: f64,
    /// What it has in common with the asked entity.
    pub why: Option<String>,
    /// What it has that the asked entity has not.
    pub unlike: Option<String>,
}

impl Row {
    pub fn csv(self, last: String) -> Vec<String> {
        let Thing { node, label, class, .. } = self.thing;
        vec![self.place.to_string(), label, class.unwrap_or_default(), node, self.score.to_string(), last]
    }
}

pub fn csv_headings(score: &str, last: &str) -> Vec<String> {
    ["place", "name", "class", "IRI", score, last].map(String::from).to_vec()
}

#[component]
pub fn RankTable(
    rows: Memo<Vec<Row>>,
    /// How many rows are asked for, and whether there are more.
    top: RwSignal<u32>,
    #[prop(into)] more: Signal<bool>,
    /// What each row's button says and does.
    action: &'static str,
    #[prop(into)] on_action: Callback<String>,
) -> impl IntoView {
    let widest = Memo::new(move |_| rows.read().iter().map(|row| row.score + row.error).fold(0.0, f64::max));
    let line = move |at: usize| {
        let row = Memo::new(move |last: Option<&Row>| rows.read().get(at).or(last).cloned().unwrap_or_default());
        let thing = Memo::new(move |_| row.read().thing.clone());
        let percent = move |value: f64| format!("{}%", (100.0 * value / widest.get()).ceil() as u32);
        let low = move || (row.read().score - row.read().error).max(0.0);
        let is_estimate = move || row.read().error > 0.0;
        let error = move || format!(" ±{}%", ((100.0 * row.read().error / row.read().score).ceil() as u32).min(999));
        view! {
            <tr class:estimate=is_estimate>
                <td class="place number muted" title=move || row.read().tied.then_some("A tie")>{move || place(row.read().place, row.read().tied)}</td>
                <th scope="row">
                    {move || view! { <ThingLink thing=thing.get() pictured=true /> }}
                    " "
                    <bdi class="kind muted">{move || thing.read().class.clone()}</bdi>
                    <p class="why muted" dir="auto">{move || row.read().why.clone()}</p>
                    {move || row.read().unlike.clone().map(|unlike| view! { <p class="why muted" dir="auto"><b>"Differs: "</b>{unlike}</p> })}
                </th>
                <td class="score number">
                    {move || score(row.read().score)}
                    <small class="muted">{move || is_estimate().then(error)}</small>
                    <div class="gauge" aria-hidden="true">
                        <div class="fill" style:width=move || percent(row.read().score)></div>
                        <div class="interval" hidden=move || !is_estimate() style:left=move || percent(low()) style:width=move || percent(row.read().score + row.read().error - low())></div>
                    </div>
                </td>
                <td class="action">
                    <button type="button" class="more" aria-label=move || format!("{action}: {}", thing.read().label) on:click=move |_| on_action.run(thing.get().node)>{action}</button>
                </td>
            </tr>
        }
    };
    let is_full = move || top.get() >= MOST_ROWS;
    view! {
        <table class="ranked" hidden=move || rows.read().is_empty()>
            <thead>
                <tr>
                    <th scope="col" class="place">"#"</th>
                    <th scope="col">"Name"</th>
                    <th scope="col" class="score">"Score"</th>
                    <td class="action"></td>
                </tr>
            </thead>
            <tbody><For each=move || 0..rows.read().len() key=|&at| at children=line /></tbody>
        </table>
        <div class="row" hidden=move || !more.get()>
            <span class="muted">{move || format!("Showing the first {}. CSV saves up to {}.", rows.read().len(), grouped(MOST_SAVED.into()))}</span>
            <button type="button" hidden=is_full on:click=move |_| *top.write() *= 2>"Show more"</button>
        </div>
    }
}
