//! A link to what is on the screen, and the snippet that embeds it.

use leptos::prelude::*;
use serde::Deserialize;

use crate::page::{Origin, Page};
use crate::parts::{CopyBox, Dialog, Icon};
use crate::shell::parse;

#[derive(Default, Deserialize)]
struct Links {
    url: String,
    /// Empty for a private file.
    snippet: String,
}

#[component]
pub fn Share() -> impl IntoView {
    let (page, open) = (Page::get(), RwSignal::new(false));
    let content = move || {
        let Links { url, snippet } =
            parse(&page.shell().share_links(&page.state.read().to_string())).unwrap_or_default();
        let caveat = matches!(*page.origin.read(), Origin::Opened { .. }).then(|| {
            view! {
                <p class="notice">
                    "A link does not carry your file, which stays on this device. It holds only your question, with \
                    the names in it. Whoever follows it must open the same file."
                </p>
            }
        });
        view! {
            {caveat}
            <CopyBox label="Link" text=url />
            {(!snippet.is_empty()).then(|| view! { <CopyBox label="Embed it in a page" text=snippet /> })}
        }
    };
    view! {
        <button type="button" class="quiet" aria-label="Share" on:click=move |_| open.set(true)>
            {Icon::Share.view()}
            <span class="wide-only">"Share"</span>
        </button>
        <Dialog title="Share" open>{content}</Dialog>
    }
}
