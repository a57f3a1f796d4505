//! A focus on a map.

use clew_wire::{PlacesRequest, Step};
use leptos::html;
use leptos::prelude::*;

use crate::ask::ask;
use crate::browser::watch_size;
use crate::parts::RunNotice;
use crate::picture::Map;

/// The side of a cell, in pixels.
const CELL: f64 = 11.0;

#[component]
pub fn MapView(steps: Memo<Vec<Step>>, #[prop(into)] on_box: Callback<Step>) -> impl IntoView {
    let frame = NodeRef::<html::Div>::new();
    let size = watch_size(move || frame.get().map(Into::into));
    let cells = Memo::new(move |last: Option<&u32>| {
        last.copied().filter(|&cells| cells > 0).unwrap_or((size.get().0 / CELL) as u32)
    });
    let found = ask(move || {
        (cells.get() > 0).then(|| PlacesRequest { steps: steps.get(), cells: cells.get(), ..Default::default() })
    });
    view! {
        <RunNotice run=found.run />
        <Map places=found.answer frame on_box />
    }
}
