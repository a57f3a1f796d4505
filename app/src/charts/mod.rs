//! The Charts view: a stack of panes, each opened by a click on a bar of the one above.

mod bars;
mod filter;
mod histogram;
mod map;
mod options;
mod order;
mod pane;
mod save;
mod stack;
mod steady;
mod table;
mod tabs;
mod to_tree;

use clew_wire::Thing;
use leptos::prelude::*;

use self::pane::PaneView;
use self::to_tree::ToTree;
use crate::page::Page;
use crate::parts::Picker;
use crate::route::charts::{self, Trail, of_class};

#[component]
pub fn ChartsView() -> impl IntoView {
    let page = Page::get();
    let words = Memo::new(move |_| charts::words(&page.state.read()));
    let trail = Memo::new(move |_| Trail::parse(&words.read()));
    let panes = Memo::new(move |_| trail.read().panes());
    // The last pane's answer names every step.
    let names = RwSignal::new(Vec::<String>::new());
    let crumbs = move || {
        let count = trail.read().steps.len();
        let names = ["Everything".to_owned()].into_iter().chain(names.get().into_iter().take(count));
        let crumb = |(kept, name)| {
            let go_back = move |_| page.go(|state| trail.get().up_to(kept).store(state));
            view! { <li><button type="button" aria-current=(kept == count).then_some("step") on:click=go_back><bdi>{name}</bdi></button></li> }
        };
        names.enumerate().map(crumb).collect_view()
    };
    view! {
        <div class="view charts">
            <div class="controls">
                <nav class="trail" aria-label="Trail"><ol>{crumbs}</ol></nav>
                <Picker label="Jump to a class" classes_only=true on_pick=move |class: Thing| page.go(|state| of_class(state, &class.node)) />
            </div>
            <ToTree trail />
            <For each=move || 0..panes.read().len() key=|&depth| depth let:depth>
                <PaneView pane=Memo::new(move |last| panes.read().get(depth).or(last).cloned().unwrap_or_default()) trail names />
            </For>
        </div>
    }
}
