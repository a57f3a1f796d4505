//! Bins with round edges.

use std::ops::Range;

use clew_index::values::{Scale, YEAR, date_at, seconds_at};
use clew_index::{NodeId, sort};

const MOST_BINS: f64 = 24.0;
const DAY: f64 = 86_400.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Bin {
    pub range: Range<f64>,
    /// The distinct nodes with a value in the range.
    pub count: u64,
}

/// `values` are sorted by node. Gives `None` if they are too alike, or too extreme, to be worth binning.
pub(crate) fn bins(scale: Scale, values: &[(NodeId, f64)]) -> Option<Vec<Bin>> {
    let mut sorted: Vec<f64> = values.iter().map(|value| value.1).collect();
    sort::by(&mut sorted, f64::total_cmp);
    if sorted.chunk_by(|a, b| a == b).nth(8).is_none() || sorted.iter().any(|value| value.abs() > 1e18) {
        return None;
    }
    let edges = if scale == Scale::Time { time_edges(&sorted) } else { number_edges(&sorted) };
    let mut bins: Vec<Bin> = edges.windows(2).map(|pair| Bin { range: pair[0]..pair[1], count: 0 }).collect();
    let mut last_counted = vec![None; bins.len()];
    for &(node, value) in values {
        let at = bins.iter().position(|bin| bin.range.contains(&value))?;
        bins[at].count += u64::from(last_counted[at].replace(node) != Some(node));
    }
    Some(bins).filter(|bins| bins.len() > 1)
}

fn number_edges(sorted: &[f64]) -> Vec<f64> {
    let (least, median, most) = (sorted[0], sorted[sorted.len() / 2], sorted[sorted.len() - 1]);
    // Sizes such as populations span many powers of ten, and even bins would put nearly all in the first.
    if least >= 0.0 && median > 0.0 && most > 40.0 * median {
        let smallest = sorted[sorted.partition_point(|&value| value <= 0.0)].max(most / 1e12);
        let powers = smallest.log10().floor() as i32..=most.log10().floor() as i32 + 1;
        let digits: &[i64] = if powers.clone().count() > 9 { &[1] } else { &[1, 2, 5] };
        let steps = powers.flat_map(|power| digits.iter().map(move |&digit| decimal(digit, power)));
        return covering([0.0].into_iter().chain(steps).collect(), least, most);
    }
    let is_whole = sorted.iter().all(|value| value.fract() == 0.0);
    even_edges(sorted, if is_whole { 1.0 } else { 0.0 })
}

fn time_edges(sorted: &[f64]) -> Vec<f64> {
    let (least, most) = (sorted[0], sorted[sorted.len() - 1]);
    let (year, month, _) = date_at(least);
    if most - least > 6.0 * YEAR {
        let years: Vec<f64> = sorted.iter().map(|&time| date_at(time).0 as f64).collect();
        even_edges(&years, 1.0).into_iter().map(|year| seconds_at(year as i64, 1, 1)).collect()
    } else if most - least > 150.0 * DAY {
        let step = if most - least > 2.0 * YEAR { 3 } else { 1 };
        let months = (i64::from(month - 1) / step * step..).step_by(step as usize).take(28);
        covering(months.map(|month| seconds_at(year + month / 12, (month % 12) as u8 + 1, 1)).collect(), least, most)
    } else {
        let days: Vec<f64> = sorted.iter().map(|time| (time / DAY).floor()).collect();
        even_edges(&days, 1.0).into_iter().map(|day| day * DAY).collect()
    }
}

/// Multiples of 1, 2 or 5 times a power of ten. A few far outliers share one wide bin at either end.
fn even_edges(sorted: &[f64], narrowest: f64) -> Vec<f64> {
    let (least, most, tail) = (sorted[0], sorted[sorted.len() - 1], sorted.len() / 50);
    let (low, high) = (sorted[tail], sorted[sorted.len() - 1 - tail]);
    let (low, high) = if high > low && most - least > 2.0 * (high - low) { (low, high) } else { (least, most) };
    let width = ((high - low) / (MOST_BINS - 4.0)).max(narrowest).max(least.abs().max(most.abs()) / 1e14).max(1e-290);
    let power = width.log10().floor() as i32;
    let digit = [1, 2, 5, 10].into_iter().find(|&digit| decimal(digit, power) >= width).unwrap_or(10);
    let step = |value: f64| (value / decimal(digit, power)).floor() as i64;
    let mut steps: Vec<i64> = (step(low)..=step(high) + 1).chain([step(least), step(most) + 1]).collect();
    // Division may round a value across an edge, so there is one to spare at either end.
    steps.extend([step(least) - 1, step(most) + 2]);
    sort::by(&mut steps, i64::cmp);
    steps.dedup();
    covering(steps.into_iter().map(|step| decimal(step * digit, power)).collect(), least, most)
}

/// The float nearest to a decimal, so that an edge reads back from its text as the same number.
fn decimal(digits: i64, power: i32) -> f64 {
    format!("{digits}e{power}").parse().unwrap_or(0.0)
}

/// Drops the edges that lie beyond the ones needed.
fn covering(mut edges: Vec<f64>, least: f64, most: f64) -> Vec<f64> {
    edges.truncate(edges.partition_point(|&edge| edge <= most) + 1);
    edges.split_off(edges.partition_point(|&edge| edge <= least).saturating_sub(1))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), ..ProptestConfig::default() })]

        #[test]
        fn few_bins_hold_every_value(
            shapes in prop::collection::vec(-1.0..1.0f64, 12..200),
            size in 1..11i32,
            skew in prop::sample::select(vec![1, 2, 8]),
            is_time: bool,
        ) {
            let (scale, unit) = if is_time { (Scale::Time, 1e6) } else { (Scale::Number, 1e-4) };
            let values: Vec<(NodeId, f64)> = (0..).zip(shapes.iter().map(|x| x.powi(skew) * unit * 10f64.powi(size))).collect();
            let bins = bins(scale, &values).unwrap();
            prop_assert!(bins.len() <= 28);
            prop_assert_eq!(bins.iter().map(|bin| bin.count).sum::<u64>(), values.len() as u64);
        }
    }

    #[test]
    fn edges_are_round_and_a_node_counts_once_in_a_bin() {
        let values: Vec<(NodeId, f64)> = (0..30).map(|at| (at / 2, f64::from(at) / 10.0)).collect();
        assert_eq!(bins(Scale::Number, &values).unwrap()[1], Bin { range: 0.2..0.4, count: 1 });
    }
}
