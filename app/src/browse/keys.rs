//! The keyboard of an ARIA tree. It goes by the document, which knows what is on show.

use leptos::ev::{FocusEvent, KeyboardEvent};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

const ITEM: &str = "[role=treeitem]";

fn items(event: &Event) -> Option<(Vec<HtmlElement>, usize)> {
    let current: Element = event.target()?.dyn_into::<Element>().ok()?.closest(ITEM).ok()??;
    let all = current.closest("[role=tree]").ok()??.query_selector_all(ITEM).ok()?;
    let items: Vec<HtmlElement> = (0..all.length()).filter_map(|at| all.get(at)?.dyn_into().ok()).collect();
    let at = items.iter().position(|item| item.is_same_node(Some(&current)))?;
    Some((items, at))
}

/// Only the item that last had the focus is a stop for Tab.
pub fn adopt_focus(event: &FocusEvent) {
    let Some((items, current)) = items(event) else { return };
    items.iter().enumerate().for_each(|(at, item)| item.set_tab_index(if at == current { 0 } else { -1 }));
}

pub fn on_key(event: &KeyboardEvent) {
    let Some((items, at)) = items(event).filter(|_| !event.ctrl_key() && !event.meta_key() && !event.alt_key()) else {
        return;
    };
    let (item, key) = (&items[at], event.key());
    let click = |part: &str| item.query_selector(part).ok()??.dyn_into::<HtmlElement>().ok().map(|part| part.click());
    let focus = |item: Option<&HtmlElement>| item?.focus().ok();
    match (key.as_str(), item.get_attribute("aria-expanded").as_deref()) {
        ("ArrowDown", _) | ("ArrowRight", Some("true")) => focus(items.get(at + 1)),
        ("ArrowUp", _) => focus(items.get(at.saturating_sub(1))),
        ("ArrowRight", Some(_)) | ("ArrowLeft", Some("true")) => click(".twisty"),
        ("ArrowLeft", _) => focus(items[..at].iter().rfind(|above| above.contains(Some(item)))),
        ("Home", _) => focus(items.first()),
        ("End", _) => focus(items.last()),
        ("Enter" | " ", _) => click(".item"),
        (letter, _) if letter.chars().count() == 1 && letter != "/" => {
            let starts = |item: &&HtmlElement| {
                crate::browser::fold(&item.text_content().unwrap_or_default())
                    .starts_with(&crate::browser::fold(letter))
            };
            focus(items[at + 1..].iter().chain(&items[..at]).find(starts))
        }
        _ => return,
    };
    event.prevent_default();
}
