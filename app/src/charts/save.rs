//! Taking a chart or a table away: as SVG or CSV.

use clew_wire::text::grouped;
use clew_wire::text::xml_text;
use clew_wire::{Bar, Chart, MemberRow, Members};

use super::bars::{extent, figure};
use super::stack::Legend;
use crate::parts::export::{save_csv, save_svg_text};
use crate::parts::shorten;

/// More bars than this make no picture. CSV has them all.
const MOST_DRAWN: usize = 60;
/// Those of the light theme.
const COLOURS: [&str; 6] = ["#0b63a0", "#b04a00", "#00745a", "#a03e78", "#776200", "#4a5560"];

/// A split chart has a row for each part.
pub fn save_chart_csv(chart: &Chart) {
    let further = [
        (chart.measure_sparql.is_some(), "value"),
        (chart.compared_with.is_some(), "usual share"),
        (chart.parts_sparql.is_some(), "part"),
        (chart.parts_sparql.is_some(), "part count"),
    ];
    let row = |cells: [String; 4], more: [String; 4]| {
        cells.into_iter().chain(more.into_iter().zip(further).filter(|cell| cell.1.0).map(|cell| cell.0)).collect()
    };
    let number = |number: Option<f64>| number.map(|number| number.to_string()).unwrap_or_default();
    let mut rows =
        vec![row(["label", "count", "error", "category"].map(String::from), further.map(|column| column.1.to_owned()))];
    for bar in &chart.bars {
        let cells = [bar.label.clone(), format!("{:.0}", bar.count), format!("{:.0}", bar.error), bar.category.clone()];
        let parts = bar
            .parts
            .iter()
            .map(|part| (part.label.clone(), part.count.to_string()))
            .chain(bar.parts.is_empty().then(Default::default));
        rows.extend(
            parts.map(|(part, count)| row(cells.clone(), [number(bar.value), number(bar.usual_share), part, count])),
        );
    }
    save_csv("chart", rows);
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
    let text = |text: &str, most| xml_text(&shorten(text, most));
    let legend = Legend::of(chart);
    let bars = &chart.bars[..chart.bars.len().min(MOST_DRAWN)];
    let longest = bars.iter().map(|bar| extent(chart, bar).0).fold(f64::MIN_POSITIVE, f64::max);
    let row = |(at, bar): (usize, &Bar)| {
        let (y, width) = (60 + 24 * at, (400.0 * extent(chart, bar).0 / longest).ceil() as usize);
        let (label, figure, after) =
            (text(&bar.label, 36), figure(bar).unwrap_or(bar.figure(chart.exact)), 276 + width);
        let mut left = 270.0;
        let piece = |(colour, share): (usize, f64)| {
            let (x, width) = (left, share * width as f64);
            left += width;
            format!(r#"<rect x="{x:.1}" y="-13" width="{width:.1}" height="17" fill="{}"/>"#, COLOURS[colour])
        };
        let (pieces, fill) = (
            legend.shares(bar).map(piece).collect::<String>(),
            if chart.parts_sparql.is_some() { "#e3e5e7" } else { "#3f8f9b" },
        );
        format!(
            r##"<g transform="translate(0 {y})"><text x="262" text-anchor="end">{label}</text><rect x="270" y="-13" width="{width}" height="17" fill="{fill}"/>{pieces}<text x="{after}">{figure}</text></g>"##
        )
    };
    let entry = |(colour, name): (usize, String)| {
        format!(r#"<tspan dx="14" fill="{}">■ {}</tspan>"#, COLOURS[colour], text(&name, 18))
    };
    let key = format!(
        r#"<text y="{}">{}</text>"#,
        62 + 24 * bars.len(),
        legend.names().enumerate().map(entry).collect::<String>()
    );
    let cut = if (bars.len() as u64) < chart.bar_count {
        format!(" ({} of {} bars)", bars.len(), grouped(chart.bar_count))
    } else {
        String::new()
    };
    let (height, title, rows) =
        (76 + 24 * bars.len(), text(&chart.focus, 80), bars.iter().enumerate().map(row).collect::<String>());
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="820" height="{height}" font-family="sans-serif" font-size="13" fill="#1e2429"><rect width="100%" height="100%" fill="#fff"/><text x="16" y="28" font-size="16" font-weight="600">{title}{cut}</text>{rows}{key}</svg>"##
    )
}
