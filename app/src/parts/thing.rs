//! Entities and values wherever they are named. What a graph says is only ever text, a picture or a web link.

use clew_wire::{Thing, ThingKind};
use leptos::prelude::*;

use crate::browser::upper_case;
use crate::page::{OutsidePictures, Page};

/// A thing's label, which opens it in the panel. A value is plain text.
#[component]
pub fn ThingLink(thing: Thing, #[prop(optional)] pictured: bool) -> impl IntoView {
    let page = Page::get();
    if thing.kind == ThingKind::Value {
        let text = thing.shown();
        let title = if text == thing.label { thing.class } else { Some(thing.label) };
        return view! { <span class="value" dir="auto" title=title>{shorten(&text, 600)}</span> }.into_any();
    }
    let (avatar, label, title) =
        (pictured.then(|| view! { <Avatar thing=thing.clone() /> }), thing.label.clone(), thing.class.clone());
    let distinction = view! { <Distinction of=thing.clone() /> };
    // A button cannot break across lines, as a name in a sentence must.
    view! {
        <a
            class="thing"
            href="#"
            title=title
            on:click=move |event| {
                event.prevent_default();
                page.show(&thing);
            }
        >
            {avatar}
            <bdi>{label}{distinction}</bdi>
        </a>
    }
    .into_any()
}

/// What tells a thing from another of its name in the same answer, if there is one.
#[component]
pub fn Distinction(of: Thing) -> impl IntoView {
    of.distinction.map(|text| view! { <span class="distinction">" (" {text} ")"</span> })
}

/// A thing's picture, or else its initial.
#[component]
pub fn Avatar(thing: Thing) -> impl IntoView {
    let (page, failed) = (Page::get(), RwSignal::new(false));
    let initial = upper_case(&String::from_iter(thing.label.chars().find(|c| c.is_alphanumeric())));
    move || {
        match picture_url(page, thing.picture.as_deref()).filter(|_| !failed.get()) {
        Some(url) => view! {
            <img class="avatar" alt="" loading="lazy" referrerpolicy="no-referrer" src=url on:error=move |_| failed.set(true) />
        }
        .into_any(),
        None => view! { <span class="avatar" aria-hidden="true" data-initial=initial.clone()></span> }.into_any(),
    }
    }
}

/// The address to load a picture from, if it is one that may be loaded.
pub fn picture_url(page: Page, picture: Option<&str>) -> Option<String> {
    let url = picture?.trim();
    if has_scheme(url, &["data:image/"]) {
        return Some(url.to_owned());
    } else if !has_scheme(url, &["http://", "https://"]) {
        return None;
    }
    match page.outside_pictures.get() {
        OutsidePictures::Allowed => return Some(sized(url)),
        OutsidePictures::NoneMet => page.outside_pictures.set(OutsidePictures::Withheld),
        OutsidePictures::Withheld | OutsidePictures::Declined => {}
    }
    None
}

/// Wikidata names its pictures by their full-size files, which run to megabytes.
fn sized(url: &str) -> String {
    match url.strip_prefix("http://commons.wikimedia.org/wiki/Special:FilePath/") {
        Some(file) if !file.contains('?') => {
            format!("https://commons.wikimedia.org/wiki/Special:FilePath/{file}?width=330")
        }
        _ => url.to_owned(),
    }
}

/// Text that is a link if it is a web or mail address.
#[component]
pub fn OutsideLink(text: String) -> impl IntoView {
    if has_scheme(&text, &["http://", "https://", "mailto:"]) && !text.contains(char::is_whitespace) {
        let href = text.clone();
        view! { <a class="outside" href=href target="_blank" rel="noopener noreferrer">{text}</a> }.into_any()
    } else {
        text.into_any()
    }
}

fn has_scheme(url: &str, schemes: &[&str]) -> bool {
    schemes.iter().any(|scheme| url.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme)))
}

/// At most `most` characters, with an ellipsis if some were cut.
pub fn shorten(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some(_) => text.chars().take(most - 1).collect::<String>().trim_end().to_owned() + "…",
        None => text.to_owned(),
    }
}
