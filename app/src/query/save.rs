//! Saving results.

use clew_wire::{QueryFileRequest, QueryRun, ResultsFormat};
use leptos::prelude::*;

use crate::ask::{Asked, ask};
use crate::browser::download_text;
use crate::page::Page;
use crate::parts::export::SaveButton;
use crate::parts::{Menu, RunNotice};

/// A format, its name, and the ending of its files.
type Choice = (ResultsFormat, &'static str, &'static str);

const SPREADSHEET: Choice = (ResultsFormat::Table, "CSV", "csv");
const FOR_TRIPLES: &[Choice] = &[(ResultsFormat::Ttl, "Turtle", "ttl"), (ResultsFormat::Nt, "N-Triples", "nt")];
const FOR_ROWS: &[Choice] = &[
    (ResultsFormat::Json, "SPARQL JSON", "srj"),
    (ResultsFormat::Xml, "SPARQL XML", "srx"),
    (ResultsFormat::Tsv, "SPARQL TSV", "tsv"),
    (ResultsFormat::Csv, "SPARQL CSV", "csv"),
];

#[component]
pub fn SaveMenu(found: Asked<QueryRun>, is_whole: Memo<bool>) -> impl IntoView {
    let (page, wanted) = (Page::get(), RwSignal::new(None::<Choice>));
    let file = ask(move || Some(QueryFileRequest { keep: page.id(), format: wanted.get()?.0, ..Default::default() }));
    Effect::new(move || {
        if let Some((file, (format, _, ending))) = file.get().zip(wanted.get_untracked()) {
            let media_type = if format == SPREADSHEET.0 { ResultsFormat::Csv } else { format }.media_type();
            download_text(&format!("results.{ending}"), media_type, &file.text);
            wanted.set(None);
        }
    });
    let choices = move || if found.with(|it| it.has_triples) == Some(true) { FOR_TRIPLES } else { FOR_ROWS };
    let choice = move |&choice: &Choice| view! { <button type="button" data-closes on:click=move |_| wanted.set(Some(choice))>{choice.1}</button> };
    view! {
        <div class="row" inert=move || !is_whole.get()>
            <SaveButton format="CSV" attr:hidden=move || found.with(|it| it.columns.is_empty()) on:click=move |_| wanted.set(Some(SPREADSHEET)) />
            <Menu label="Save as">{move || choices().iter().map(choice).collect_view()}</Menu>
            <RunNotice run=file.run />
        </div>
    }
}
