//! Bars that are split into parts.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use clew_wire::text::percent;
use clew_wire::{Bar, Chart};
use leptos::prelude::*;

use crate::order::ordered_by;

/// The colour after these is grey, for all the other parts.
const COLOURED: usize = 5;

/// The largest parts of a whole chart, each with its name. Their positions are their colours.
#[derive(Clone, Default, PartialEq)]
pub struct Legend(Vec<(String, String)>);

impl Legend {
    pub fn of(chart: &Chart) -> Self {
        let mut totals: BTreeMap<(&String, &String), u64> = BTreeMap::new();
        for part in chart.bars.iter().flat_map(|bar| &bar.parts) {
            *totals.entry((&part.category, &part.label)).or_default() += part.count;
        }
        let largest = ordered_by(totals, |total| Reverse(total.1)).into_iter().take(COLOURED + 1);
        Self(largest.map(|((category, label), _)| (category.clone(), label.clone())).collect())
    }

    /// Each colour's share of a bar. What is left has no value. Nodes with several values share the room.
    pub fn shares(&self, bar: &Bar) -> impl Iterator<Item = (usize, f64)> + use<> {
        let mut counts = [0.0; COLOURED + 1];
        for part in &bar.parts {
            counts[self.0.iter().position(|known| known.0 == part.category).unwrap_or(COLOURED)] += part.count as f64;
        }
        let whole = counts.iter().sum::<f64>().max(bar.count);
        counts.into_iter().map(move |count| count / whole).enumerate().filter(|share| share.1 > 0.0)
    }

    pub fn pieces(&self, bar: &Bar) -> impl IntoView + use<> {
        let piece = |(colour, share): (usize, f64)| view! { <i data-colour=colour style:flex-basis=format!("{:.2}%", 100.0 * share)></i> };
        self.shares(bar).map(piece).collect_view()
    }

    /// What each colour stands for.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.0
            .iter()
            .enumerate()
            .map(|(colour, (_, label))| if colour == COLOURED { "others".to_owned() } else { label.clone() })
    }

    pub fn key(&self) -> impl IntoView + use<> {
        let entries = self
            .names()
            .enumerate()
            .map(|(colour, name)| view! { <li data-colour=colour><bdi>{name}</bdi></li> })
            .collect_view();
        (!self.0.is_empty()).then(|| view! { <ul class="legend" aria-label="Parts">{entries}<li>"no value"</li></ul> })
    }
}

/// "Male 94%, Female 5%".
pub fn in_words(bar: &Bar) -> String {
    let parts = bar
        .parts
        .iter()
        .take(COLOURED)
        .map(|part| format!("{} {}", part.label, percent(part.count as f64 / bar.count)));
    parts.collect::<Vec<_>>().join(", ")
}
