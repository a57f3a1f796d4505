//! The graph's name, search, and the page's own buttons.

use clew_wire::Thing;
use clew_wire::text::counted;
use js_sys::{Array, Function, Object, Reflect};
use leptos::html::Input;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::share::Share;
use crate::basics::Basics;
use crate::browser::prefers;
use crate::open::OpenButton;
use crate::page::{Origin, Page};
use crate::parts::{Icon, IconButton, Picker};
use crate::route::LANGUAGE;

const THEME_KEY: &str = "clew-theme";

pub fn saved_theme() -> Option<String> {
    window().local_storage().ok()??.get_item(THEME_KEY).ok()?
}

#[component]
pub fn Header(theme: RwSignal<Option<String>>, children: Children) -> impl IntoView {
    let (page, basics, search) = (Page::get(), Basics::get(), NodeRef::<Input>::new());
    let has_graph = Memo::new(move |_| *page.origin.read() != Origin::None);
    // An embed leaves its host's title and shortcuts alone.
    if !page.is_embedded() {
        Effect::new(move || document().set_title(&basics.title(page).map_or("Clew".into(), |title| title + " · Clew")));
        let listener = window_event_listener(leptos::ev::keydown, move |event| {
            let is_typing =
                document().active_element().is_some_and(|e| e.matches("input, textarea, select") == Ok(true));
            if event.key() == "/" && !is_typing && !event.ctrl_key() && !event.meta_key() {
                event.prevent_default();
                search.get_untracked().inspect(|input| _ = input.focus());
            }
        });
        on_cleanup(|| listener.remove());
    }
    let switch_theme = move |_| {
        let is_dark = theme.get().map_or_else(|| prefers("color-scheme: dark"), |theme| theme == "dark");
        let next = if is_dark { "light" } else { "dark" };
        window().local_storage().ok().flatten().inspect(|storage| _ = storage.set_item(THEME_KEY, next));
        theme.set(Some(next.to_owned()));
    };
    view! {
        <header class="header">
            <div class="brand">
                {Icon::Thread.view()}
                <h1>"Clew" {move || basics.title(page).map(|title| view! { " " <bdi>{title}</bdi> })}</h1>
                <span class="muted">{move || basics.info.with(|info| counted(info.triples, "triple"))}</span>
            </div>
            <div class="search" role="search">
                {move || has_graph.get().then(|| view! { <Picker label="Search the graph" input=search on_pick=move |thing: Thing| page.show(&thing) /> })}
            </div>
            <div class="actions">
                <LanguageMenu />
                {(!page.is_embedded()).then(|| view! { <OpenButton /> })}
                {move || has_graph.get().then(|| view! { <Share /> })}
                {(!page.is_embedded()).then(|| view! { <IconButton icon=Icon::Theme label="Switch between light and dark" on:click=switch_theme /> })}
            </div>
            {children()}
        </header>
    }
}

#[component]
fn LanguageMenu() -> impl IntoView {
    let (page, info) = (Page::get(), Basics::get().info);
    // A vocabulary's own terms stand in for English labels.
    let languages = Memo::new(move |_| {
        let mut languages = info.with(|info| info.languages.clone()).unwrap_or_default();
        languages.extend((!languages.iter().any(|tag| tag.split('-').next() == Some("en"))).then(|| "en".to_owned()));
        languages
    });
    let current = Memo::new(move |_| {
        let (wanted, languages) = (page.language.get().to_ascii_lowercase(), languages.read());
        let tags = wanted.split(',').flat_map(|tag| [tag, tag.split('-').next().unwrap_or(tag)]).chain(["en"]);
        tags.map(str::to_owned).find(|tag| languages.contains(tag))
    });
    let option = move |tag: String| {
        let (name, value) = (language_name(&tag).unwrap_or(tag.clone()), tag.clone());
        view! { <option value=value prop:selected=move || current.read().as_ref() == Some(&tag)>{name}</option> }
    };
    move || {
        (languages.read().len() > 1).then(|| {
            view! {
                <select aria-label="Language of labels" on:change:target=move |event| page.go(|state| state.set(LANGUAGE, event.target().value()))>
                    {languages.get().into_iter().map(option).collect_view()}
                </select>
            }
        })
    }
}

/// A language's name in itself. `Intl` throws on a tag that is not well formed.
fn language_name(tag: &str) -> Option<String> {
    let options = Object::new();
    Reflect::set(&options, &"type".into(), &"language".into()).ok()?;
    let intl = Reflect::get(&js_sys::global(), &"Intl".into()).ok()?;
    let constructor = Reflect::get(&intl, &"DisplayNames".into()).ok()?;
    let names = Reflect::construct(constructor.dyn_ref::<Function>()?, &Array::of2(&tag.into(), &options)).ok()?;
    Reflect::apply(Reflect::get(&names, &"of".into()).ok()?.dyn_ref::<Function>()?, &names, &Array::of1(&tag.into()))
        .ok()?
        .as_string()
}
