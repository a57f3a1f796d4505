//! The tabs that choose among the views.

use leptos::ev::KeyboardEvent;
use leptos::html::Button;
use leptos::prelude::*;

use crate::page::Page;
use crate::route::{VIEW, View};

#[component]
pub fn Tabs(view: Memo<View>) -> impl IntoView {
    let page = Page::get();
    let buttons = StoredValue::new(View::ALL.iter().map(|_| NodeRef::<Button>::new()).collect::<Vec<_>>());
    let tab = move |(at, &tab): (usize, &View)| {
        // The arrows only move the focus: passing over a tab must not start its work.
        let on_key = move |event: KeyboardEvent| {
            let count = View::ALL.len();
            let next = match event.key().as_str() {
                "ArrowRight" => (at + 1) % count,
                "ArrowLeft" => (at + count - 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            };
            event.prevent_default();
            buttons.read_value()[next].get().inspect(|button| _ = button.focus());
        };
        let button = buttons.read_value()[at];
        view! {
            <button
                node_ref=button
                type="button"
                role="tab"
                aria-controls="clew-view"
                aria-selected=move || (view.get() == tab).to_string()
                tabindex=move || if view.get() == tab { 0 } else { -1 }
                on:click=move |_| page.go(|state| state.set(VIEW, tab))
                on:keydown=on_key
            >
                {tab.title()}
            </button>
        }
    };
    view! { <div class="tabs" role="tablist" aria-label="Views">{View::ALL.iter().enumerate().map(tab).collect_view()}</div> }
}
