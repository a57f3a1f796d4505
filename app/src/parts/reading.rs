//! Choosing between the tidy reading and the graph as stated.

use leptos::prelude::*;

use crate::basics::Basics;
use crate::page::Page;
use crate::route::pattern_filter::CHOSEN;

fn switch(page: Page, is_tidy: bool) {
    page.go(|state| {
        state.set_tidy(is_tidy);
        state.remove(CHOSEN);
    });
}

#[component]
pub fn ReadingSwitch() -> impl IntoView {
    let (page, basics) = (Page::get(), Basics::get());
    let choice = move |title: &'static str, meaning: &'static str, is_tidy: bool| {
        let is_chosen = move || (page.is_tidy.get() == is_tidy).to_string();
        view! { <button type="button" title=meaning aria-pressed=is_chosen on:click=move |_| switch(page, is_tidy)>{title}</button> }
    };
    view! {
        <div class="segments readings" role="group" aria-label="Reading" hidden=move || !basics.has_two_readings()>
            {choice("Tidy", "The things and how they are tied, without the scaffolding", true)}
            {choice("As stated", "Every triple, as the file has it", false)}
        </div>
    }
}

/// For an answer that is empty or refused, where the other reading may have one.
#[component]
pub fn OtherReading() -> impl IntoView {
    let (page, basics) = (Page::get(), Basics::get());
    view! {
        <button type="button" hidden=move || !basics.has_two_readings() on:click=move |_| switch(page, !page.is_tidy.get())>
            {move || if page.is_tidy.get() { "Try as stated" } else { "Try tidy" }}
        </button>
    }
}
