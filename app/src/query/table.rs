//! The table of results.

use clew_wire::{QueryRowsRequest, QueryRun, Thing, ThingKind};
use leptos::html::Div;
use leptos::prelude::*;

use crate::ask::{Asked, ask};
use crate::browser::watch_size;
use crate::page::Page;
use crate::parts::{RunNotice, ThingLink, Window};

const ROW_HEIGHT: f64 = 32.0;
/// Beyond those in sight, so that scrolling finds rows there.
const SPARE_ROWS: u32 = 48;

#[component]
pub fn Table(found: Asked<QueryRun>, is_held: Memo<bool>) -> impl IntoView {
    let (page, scroller, offset) = (Page::get(), NodeRef::<Div>::new(), RwSignal::new(0));
    let size = watch_size(move || scroller.get().map(Into::into));
    let count = Memo::new(move |_| found.with(|found| found.count).unwrap_or(0));
    let columns = Memo::new(move |_| found.with(|found| found.columns.clone()).unwrap_or_default());
    let window = Window::new(scroller, size, count, ROW_HEIGHT.into(), offset);
    Effect::new(move || {
        if !is_held.get() {
            window.rewind()
        }
    });
    // The limit grows with results that are still coming, until the window is full.
    let rows = ask(move || {
        let limit = count.get().saturating_sub(offset.get()).min((size.get().1 / ROW_HEIGHT) as u32 + SPARE_ROWS);
        is_held.get().then(|| QueryRowsRequest { keep: page.id(), offset: offset.get(), limit, ..Default::default() })
    });

    let listed = move || rows.with(|it| Vec::from_iter((it.offset..).zip(it.rows.clone()))).unwrap_or_default();
    let cell = |thing: Option<Thing>| {
        // A number stands as it is written, since it may be a year or a code.
        let is_value = thing.as_ref().is_some_and(|thing| thing.kind == ThingKind::Value);
        let title = thing.as_ref().map(|thing| thing.node.clone());
        let content = thing.map(|it| {
            if is_value {
                view! { <bdi>{it.label}</bdi> }.into_any()
            } else {
                view! { <ThingLink thing=it /> }.into_any()
            }
        });
        view! { <div role="cell" title=title>{content}</div> }
    };
    let row = move |(at, cells): (u32, Vec<Option<Thing>>)| {
        view! { <div role="row" aria-rowindex=at + 2 style:top=move || window.top_of(at)>{cells.into_iter().map(cell).collect_view()}</div> }
    };
    view! {
        <div
            node_ref=scroller
            class="card query-table"
            role="table"
            tabindex="0"
            aria-label="Results"
            aria-rowcount=move || count.get() + 1
            style=("--columns", move || columns.read().len().to_string())
            on:scroll:target=move |event| window.scrolled.set(event.target().scroll_top().into())
        >
            <div role="row" aria-rowindex="1">
                {move || columns.get().into_iter().map(|name| view! { <div role="columnheader">{name}</div> }).collect_view()}
            </div>
            <div role="rowgroup" style:height=move || window.height()>
                <For each=listed key=Clone::clone children=row />
            </div>
        </div>
        {move || rows.run.has_failed().then(|| view! { <RunNotice run=rows.run /> })}
    }
}
