//! Keeps bars in their places while estimates stream.

use std::collections::BTreeMap;

use clew_wire::Bar;

use crate::order::ordered_by;

/// `bars` in the order in which they were last shown. A bar passes another only once their intervals part.
pub fn steady(shown: &[Bar], bars: &[Bar]) -> Vec<Bar> {
    let mut places = BTreeMap::new();
    places.extend(shown.iter().map(|bar| bar.category.as_str()).zip(0..));
    let mut bars = ordered_by(bars.to_vec(), |bar| places.get(bar.category.as_str()).copied().unwrap_or(usize::MAX));
    for at in 1..bars.len() {
        let least = bars[at].count - bars[at].error;
        let passed = bars[..at].iter().rev().take_while(|above| above.count + above.error < least).count();
        bars[at - passed..=at].rotate_right(1);
    }
    bars
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bars(counts: &[(&str, f64)]) -> Vec<Bar> {
        let bar = |&(name, count): &(&str, f64)| Bar {
            category: name.into(),
            label: name.into(),
            count,
            error: 5.0,
            ..Bar::default()
        };
        counts.iter().map(bar).collect()
    }

    #[test]
    fn only_a_clear_lead_moves_a_bar() {
        let (shown, next) = (
            bars(&[("a", 50.0), ("b", 48.0), ("c", 20.0)]),
            bars(&[("b", 52.0), ("a", 49.0), ("d", 33.0), ("c", 20.0)]),
        );
        assert_eq!(steady(&shown, &next).iter().map(|bar| bar.label.as_str()).collect::<String>(), "abdc");
    }
}
