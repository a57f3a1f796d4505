//! The Browse view: down a hierarchy, or from neighbour to neighbour.

mod graphml;
mod groups;
mod keys;
mod neighbours;
mod tree;

use leptos::prelude::*;

use self::neighbours::NeighboursView;
use self::tree::TreeView;
use crate::basics::Basics;
use crate::page::Page;
use crate::route::browse::{MODE, NEIGHBOURS, TREE};

#[component]
pub fn BrowseView() -> impl IntoView {
    let (page, info) = (Page::get(), Basics::get().info);
    let chosen = page.param::<String>(MODE);
    let has_tree = Memo::new(move |_| info.with(|info| !info.hierarchies.is_empty()));
    let is_tree = Memo::new(move |_| {
        let suits = info.with(|info| info.is_mainly_a_hierarchy)?;
        Some(has_tree.get()? && chosen.read().as_deref().map_or(suits, |mode| mode == TREE))
    });
    let mode = move |title: &'static str, mode: &'static str| {
        let is_chosen = move || (is_tree.get() == Some(mode == TREE)).to_string();
        view! { <button type="button" aria-pressed=is_chosen on:click=move |_| page.go(|state| state.set(MODE, mode))>{title}</button> }
    };
    let modes = move || {
        view! {
            <div class="segments" role="group" aria-label="Way of browsing" hidden=move || has_tree.get() != Some(true)>
                {mode("Tree", TREE)}
                {mode("Neighbours", NEIGHBOURS)}
            </div>
        }
    };
    view! {
        <div class="view browse">
            {move || is_tree.get().map(|is_tree| match is_tree {
                true => view! { <TreeView>{modes()}</TreeView> }.into_any(),
                false => view! { <NeighboursView>{modes()}</NeighboursView> }.into_any(),
            })}
        </div>
    }
}
