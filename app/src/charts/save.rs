//! Taking a chart or a table away: as SPARQL, SVG or CSV.

use clew_wire::text::grouped;
use clew_wire::{Bar, Chart, MemberRow, Members};
use leptos::prelude::*;

use crate::parts::export::{save_csv, save_svg_text};
use crate::parts::{CopyBox, Dialog, shorten};

/// More bars than this make no picture. CSV has them all.
const MOST_DRAWN: usize = 60;

#[component]
pub fn SparqlButton(sparql: Signal<String>) -> impl IntoView {
    let open = RwSignal::new(false);
    view! {
        <button type="button" class="quiet" on:click=move |_| open.set(true)>"SPARQL"</button>
        <Dialog title="The same in SPARQL" open><CopyBox label="Query" text=sparql /></Dialog>
    }
}

pub fn save_chart_csv(chart: &Chart) {
    let row = |bar: &Bar| {
        vec![bar.label.clone(), format!("{:.0}", bar.count), format!("{:.0}", bar.error), bar.category.clone()]
    };
    save_csv(
        "chart",
        [["label", "count", "error", "category"].map(String::from).to_vec()]
            .into_iter()
            .chain(chart.bars.iter().map(row)),
    );
}

pub fn save_members_csv(members: &Members) {
    let headings =
        ["label", "IRI"].map(String::from).into_iter().chain(members.columns.iter().map(|column| column.label.clone()));
    let row = |row: &MemberRow| {
        [row.member.label.clone(), row.member.node.clone()]
            .into_iter()
            .chain(row.cells.iter().map(|cell| cell.text()))
            .collect()
    };
    save_csv("members", [headings.collect()].into_iter().chain(members.rows.iter().map(row)));
}

pub fn save_chart_svg(chart: &Chart) {
    save_svg_text("chart", &svg(chart));
}

fn svg(chart: &Chart) -> String {
    let text = |text: &str, most| shorten(text, most).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let bars = &chart.bars[..chart.bars.len().min(MOST_DRAWN)];
    let longest = bars.iter().map(|bar| bar.count).fold(1.0, f64::max);
    let row = |(at, bar): (usize, &Bar)| {
        let (y, width) = (60 + 24 * at, (400.0 * bar.count / longest).ceil() as usize);
        let (label, figure, after) = (text(&bar.label, 36), bar.figure(chart.exact), 276 + width);
        format!(
            r##"<g transform="translate(0 {y})"><text x="262" text-anchor="end">{label}</text><rect x="270" y="-13" width="{width}" height="17" fill="#3f8f9b"/><text x="{after}">{figure}</text></g>"##
        )
    };
    let cut = if (bars.len() as u64) < chart.bar_count {
        format!(" ({} of {} bars)", bars.len(), grouped(chart.bar_count))
    } else {
        String::new()
    };
    let (height, title, rows) =
        (60 + 24 * bars.len(), text(&chart.focus, 80), bars.iter().enumerate().map(row).collect::<String>());
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="820" height="{height}" font-family="sans-serif" font-size="13" fill="#1e2429"><rect width="100%" height="100%" fill="#fff"/><text x="16" y="28" font-size="16" font-weight="600">{title}{cut}</text>{rows}</svg>"##
    )
}
