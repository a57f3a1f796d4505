//! The way from an answer to the query that gives it.

use leptos::prelude::*;

use super::controls::CopyBox;
use super::dialog::Dialog;
use crate::page::Page;
use crate::route::query;

/// Opens a query in its tab. An embed of one view has no such tab, and shows it to be copied.
#[component]
pub fn SparqlButton(#[prop(into)] sparql: Signal<String>) -> impl IntoView {
    let (page, open) = (Page::get(), RwSignal::new(false));
    let show =
        move |_| if page.has_all_views() { page.go(|state| query::run(state, &sparql.get())) } else { open.set(true) };
    view! {
        <button type="button" class="quiet" title="The same as a query" on:click=show>"SPARQL"</button>
        <Dialog title="The same in SPARQL" open><CopyBox label="Query" text=sparql /></Dialog>
    }
}
