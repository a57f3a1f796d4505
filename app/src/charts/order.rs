//! The orders that bars can be put in.

use std::cmp::Reverse;

use clew_wire::{Bar, Chart};

use crate::browser::fold;
use crate::order::ordered_by;

pub const ORDERS: [(&str, &str); 4] =
    [("", "Usual order"), ("count", "Largest first"), ("name", "By name"), ("distinctive", "Most distinctive first")];

/// A float as an integer with the same order.
fn rising(number: f64) -> i64 {
    let bits = number.to_bits() as i64;
    bits ^ (((bits >> 63) as u64) >> 1) as i64
}

/// A number, a year or a date, as something that sorts as they do.
fn position(bar: &Bar) -> Option<(i64, String)> {
    let is_date = bar.category.ends_with('>') && bar.label.get(4..5) == Some("-");
    let number = if is_date { &bar.label[..4] } else { &bar.label };
    Some((rising(number.parse().ok().filter(|_| bar.category.starts_with('"'))?), bar.label.clone()))
}

/// How much a bar adds to the difference between the two focuses: its term of their relative entropy.
fn distinctiveness(bar: &Bar, total: f64) -> f64 {
    let share = bar.count / total;
    bar.usual_share.filter(|&usual| usual > 0.0 && share > 0.0).map_or(0.0, |usual| share * (share / usual).ln())
}

/// The usual order is that of the values if they have one and are all here, and else the most informative first.
pub fn arranged(chart: &Chart, bars: Vec<Bar>, order: &str) -> Vec<Bar> {
    let is_ordered = bars.len() as u64 == chart.bar_count && bars.iter().all(|bar| position(bar).is_some());
    match order {
        "count" => bars,
        "name" | "" if is_ordered => ordered_by(bars, position),
        "name" => ordered_by(bars, |bar| (position(bar).map(|at| at.0), fold(&bar.label))),
        "distinctive" => ordered_by(bars, |bar| Reverse(rising(distinctiveness(bar, chart.total)))),
        _ if chart.measure_sparql.is_some() => ordered_by(bars, |bar| Reverse(bar.value.map(rising))),
        _ => ordered_by(bars, |bar| bar.is_routine),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(bars: &[(&str, f64, f64)], order: &str) -> Vec<String> {
        let bar = |&(label, count, usual): &(&str, f64, f64)| Bar {
            category: format!("\"{label}\"^^<t>"),
            label: label.into(),
            count,
            usual_share: Some(usual),
            is_routine: label == "type",
            ..Bar::default()
        };
        let chart = Chart { bar_count: bars.len() as u64, total: 100.0, ..Chart::default() };
        arranged(&chart, bars.iter().map(bar).collect(), order).into_iter().map(|bar| bar.label).collect()
    }

    #[test]
    fn numbers_and_dates_keep_their_order_and_routine_properties_come_last() {
        assert_eq!(
            labels(&[("10", 9.0, 0.0), ("-2.5", 5.0, 0.0), ("9", 1.0, 0.0), ("-7", 1.0, 0.0)], ""),
            ["-7", "-2.5", "9", "10"]
        );
        assert_eq!(labels(&[("1990-05-01", 9.0, 0.0), ("1990-01-09", 5.0, 0.0)], ""), ["1990-01-09", "1990-05-01"]);
        assert_eq!(labels(&[("type", 9.0, 0.0), ("9", 5.0, 0.0)], ""), ["9", "type"]);
    }

    #[test]
    fn what_is_common_here_and_rare_elsewhere_is_distinctive() {
        assert_eq!(
            labels(&[("usual", 60.0, 0.7), ("marked", 30.0, 0.05), ("stray", 1.0, 0.001)], "distinctive"),
            ["marked", "stray", "usual"]
        );
    }
}
