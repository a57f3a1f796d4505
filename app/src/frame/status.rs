//! The status line, and the banners above the view.

use clew_wire::text::bytes;
use leptos::prelude::*;

use crate::page::{Origin, OutsidePictures, Page};

#[component]
pub fn StatusLine() -> impl IntoView {
    let page = Page::get();
    let status = Memo::new(move |_| page.activity.status());
    let is_busy = Memo::new(move |_| status.read().is_some());
    let traffic = move || match (page.origin.get(), page.activity.fetched_bytes.get()) {
        (Origin::Published, 0) => String::new(),
        (_, 0) => "Your file stays on this device".to_owned(),
        (_, fetched) => format!("{} fetched", bytes(fetched)),
    };
    view! {
        <footer class="status" class:busy=is_busy>
            <span class="pulse" aria-hidden="true"></span>
            <span role="status">{move || status.get().map_or("Ready".to_owned(), |status| status + "…")}</span>
            <span class="muted">{traffic}</span>
            <button type="button" hidden=move || !is_busy.get() on:click=move |_| page.activity.stop()>"Stop"</button>
        </footer>
    }
}

#[component]
pub fn NewerLink() -> impl IntoView {
    let state = Page::get().state;
    view! {
        <p class="notice banner" role="status" hidden=move || !state.read().is_newer()>
            "This link is from a later version of Clew, so parts of its question may be lost. Upgrade Clew."
        </p>
    }
}

#[component]
pub fn PictureConsent() -> impl IntoView {
    let pictures = Page::get().outside_pictures;
    move || {
        (pictures.get() == OutsidePictures::Withheld).then(|| {
            view! {
                <div class="notice banner" role="region" aria-label="Pictures">
                    <p>"This file names pictures on other sites. Loading them tells those sites what you look at."</p>
                    <button type="button" on:click=move |_| pictures.set(OutsidePictures::Allowed)>"Load pictures"</button>
                    <button type="button" class="quiet" on:click=move |_| pictures.set(OutsidePictures::Declined)>"No thanks"</button>
                </div>
            }
        })
    }
}
