//! Saving pictures as SVG and tables as CSV.

use clew_wire::csv;
use clew_wire::text::is_forbidden_in_xml;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, XmlSerializer};

use super::Icon;
use crate::browser::download_text;

/// The styles that a saved picture needs, since it leaves the stylesheet behind.
const STYLES: [&str; 12] = [
    "fill",
    "stroke",
    "stroke-width",
    "stroke-dasharray",
    "stroke-linejoin",
    "opacity",
    "display",
    "paint-order",
    "font-family",
    "font-size",
    "font-weight",
    "text-anchor",
];

/// A button that saves something. Give it its action with `on:click`.
#[component]
pub fn SaveButton(format: &'static str) -> impl IntoView {
    view! {
        <button type="button" class="quiet" aria-label=format!("Save as {format}")>
            {Icon::Download.view()}
            {format}
        </button>
    }
}

pub fn save_csv(name: &str, rows: impl IntoIterator<Item = Vec<String>>) {
    download_text(
        &format!("{name}.csv"),
        "text/csv",
        &rows.into_iter().fold(csv::START.to_owned(), |text, row| text + &csv::line(&row)),
    );
}

/// Saves an `<svg>` element as it looks now.
pub fn save_svg(name: &str, svg: &Element) -> Option<()> {
    let copy: Element = svg.clone_node_with_deep(true).ok()?.unchecked_into();
    let (originals, copies) = (svg.query_selector_all("*").ok()?, copy.query_selector_all("*").ok()?);
    for at in 0..originals.length() {
        let style = window().get_computed_style(originals.get(at)?.unchecked_ref()).ok()??;
        let declarations = STYLES.map(|name| format!("{name}:{}", style.get_property_value(name).unwrap_or_default()));
        copies.get(at)?.unchecked_ref::<Element>().set_attribute("style", &declarations.join(";")).ok()?;
    }
    let background = window().get_computed_style(svg).ok()??.get_property_value("background-color").ok()?;
    copy.set_attribute("style", &format!("background:{background}")).ok()?;
    save_svg_text(name, &XmlSerializer::new().ok()?.serialize_to_string(&copy).ok()?);
    Some(())
}

pub fn save_svg_text(name: &str, svg: &str) {
    download_text(&format!("{name}.svg"), "image/svg+xml", &svg.replace(is_forbidden_in_xml, "\u{fffd}"));
}
