//! Saving pictures as SVG and tables as CSV.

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
    download_text(&format!("{name}.csv"), "text/csv", &csv(rows));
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
    // XML cannot hold these characters, even escaped.
    let is_forbidden = |c: char| (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{fffe}' | '\u{ffff}');
    download_text(&format!("{name}.svg"), "image/svg+xml", &svg.replace(is_forbidden, "\u{fffd}"));
}

/// The byte-order mark tells Excel that the text is UTF-8.
fn csv(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |row: Vec<String>| row.iter().map(|cell| csv_cell(cell)).collect::<Vec<_>>().join(",") + "\r\n";
    "\u{feff}".to_owned() + &rows.into_iter().map(line).collect::<String>()
}

/// A spreadsheet would run text that starts like a formula, so an apostrophe goes first. Numbers stay numbers.
fn csv_cell(text: &str) -> String {
    let is_number = text.strip_prefix(['+', '-']).is_some_and(|rest| rest.replacen('.', "", 1).parse::<u64>().is_ok());
    let is_formula = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = if is_formula && !is_number { format!("'{text}") } else { text.to_owned() };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_a_spreadsheet() {
        let row = ["=1+1", " @cmd", "-2.5", "-2+3", "a,\"b\"", "x;=y", "é"].map(String::from).to_vec();
        assert_eq!(csv([row]), "\u{feff}'=1+1,' @cmd,-2.5,'-2+3,\"a,\"\"b\"\"\",\"x;=y\",é\r\n");
    }
}
