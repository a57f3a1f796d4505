//! Where classes have no members, their charts are empty, and the tree is what there is to see.

use leptos::prelude::*;

use crate::basics::Basics;
use crate::page::Page;
use crate::route::browse;
use crate::route::charts::Trail;

#[component]
pub fn ToTree(trail: Memo<Trail>) -> impl IntoView {
    let (page, info) = (Page::get(), Basics::get().info);
    move || {
        let hierarchy =
            info.with(|info| Some(info.hierarchies.first().filter(|_| info.has_only_terms)?.node.clone()))??;
        let class = match &trail.read().steps[..] {
            [] => None,
            [.., last] => Some(last.get(1).filter(|_| last[0] == "sub")?.clone()),
        };
        let go = move |_| page.go(|state| browse::reveal(state, &hierarchy, class.as_deref()));
        Some(view! {
            <p class="notice">
                "The classes of this graph have no members to count. "
                <button type="button" class="more" hidden=!page.has_all_views() on:click=go>"Browse them as a tree"</button>
            </p>
        })
    }
}
