//! The way down a hierarchy to an entity.

use clew_wire::TreeRequest;
use leptos::prelude::*;

use crate::ask::ask;
use crate::page::Page;
use crate::parts::ThingLink;
use crate::route::browse;

/// Of a longer way, only the end is shown until the reader asks.
const SHOWN: usize = 5;

#[component]
pub fn Lineage(entity: StoredValue<String>, property: String) -> impl IntoView {
    let (page, property, is_whole) = (Page::get(), StoredValue::new(property), RwSignal::new(false));
    let found = ask(move || {
        Some(TreeRequest {
            node: Some(entity.try_get_value()?),
            property: property.try_get_value(),
            top: 0,
            ..Default::default()
        })
    });
    let steps = Memo::new(move |_| {
        found
            .with(|tree| {
                tree.lineage().into_iter().filter_map(|node| tree.things.get(node).cloned()).collect::<Vec<_>>()
            })
            .unwrap_or_default()
    });
    let skipped = move || if is_whole.get() { 0 } else { steps.read().len().saturating_sub(SHOWN) };
    view! {
        <nav class="lineage" aria-label="Lineage">
            <button type="button" class="more" hidden=move || skipped() == 0 on:click=move |_| is_whole.set(true)>{move || format!("{} above ›", skipped())}</button>
            " "
            {move || steps.get().into_iter().skip(skipped()).map(|thing| view! { <ThingLink thing /> " › " }).collect_view()}
            <button type="button" class="more" hidden=!page.has_all_views() on:click=move |_| page.go(|state| browse::reveal(state, &property.read_value(), Some(&entity.read_value())))>"Show in the tree"</button>
        </nav>
    }
}
