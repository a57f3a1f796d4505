//! The top of a graph that is mainly a hierarchy.

use clew_wire::text::grouped;
use clew_wire::{Tree, TreeItem, TreeRequest};
use leptos::prelude::*;

use crate::ask::{Asked, ask};
use crate::page::Page;
use crate::route::browse;

const BRANCHES: u32 = 6;
const TWIGS: u32 = 6;

fn level(
    property: StoredValue<String>,
    top: u32,
    node: impl Fn() -> Option<Option<String>> + Send + Sync + 'static,
) -> Asked<Tree> {
    ask(move || {
        Some(TreeRequest {
            node: node()?,
            property: Some(property.get_value()),
            top,
            no_ancestors: true,
            ..Default::default()
        })
    })
}

#[component]
pub fn TopLevels(property: String) -> impl IntoView {
    let (page, property) = (Page::get(), StoredValue::new(property));
    let tops = level(property, BRANCHES, || Some(None));
    // One root over all says nothing, so its children stand in for it.
    let root = move || {
        tops.with(|tops| {
            tops.items
                .first()
                .filter(|first| first.below > 20 * tops.items[1..].iter().map(|item| item.below).sum::<u64>())
                .map(|root| root.node.clone())
        })?
    };
    let children = level(property, BRANCHES, move || root().map(Some));
    let entry = move |item: TreeItem, largest: u64| {
        let reveal = move |_| page.go(|state| browse::reveal(state, &property.read_value(), &item.node));
        view! {
            <button type="button" title=item.label.clone() style=("--share", format!("{}%", 100 * item.below / largest.max(1))) on:click=reveal>
                <bdi>{item.label.clone()}</bdi> " " <span class="number">{(item.below > 0).then(|| grouped(item.below))}</span>
            </button>
        }
    };
    let branch = move |item: TreeItem| {
        let (node, below) = (item.node.clone(), item.below);
        let twigs = level(property, TWIGS, move || Some(Some(node.clone())));
        let rows = move || {
            twigs.with(|twigs| {
                twigs.items.iter().map(|twig| view! { <li>{entry(twig.clone(), below)}</li> }).collect_view()
            })
        };
        view! { <section class="card"><h3>{entry(item, u64::MAX)}</h3><ol>{rows}</ol></section> }
    };
    let branches = move || if root().is_some() { children } else { tops }.with(|level| level.items.clone());
    view! { <div class="leaders top-levels" role="group" aria-label="Top of the hierarchy">{move || branches().into_iter().flatten().filter(|item| item.below > 0).map(branch).collect_view()}</div> }
}
