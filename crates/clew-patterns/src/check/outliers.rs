//! Tells the values that lie far out from those of a long tail.

/// A value is far out if it lies this many times as far from the median as the last one before it.
const GAP: f64 = 4.0;
/// The same, on a side where the values thin out slowly, as populations do.
const GAP_IN_A_TAIL: f64 = 12.0;

/// The least and the greatest of the usual values, if some are not. At most `most` on each side are unusual.
pub(super) fn usual(sorted: &[f64], most: usize) -> Option<[f64; 2]> {
    let (last, median) = (sorted.len().checked_sub(1)?, *sorted.get(sorted.len() / 2)?);
    let reaches = [median - sorted.get(most)?, sorted[last - most] - median];
    let end = |side: usize, outward: &mut dyn Iterator<Item = f64>| {
        let gap = if reaches[side] > 3.0 * reaches[1 - side] { GAP_IN_A_TAIL } else { GAP };
        // Where nearly all values are the same, any other would seem far out.
        let least = reaches[side].max(reaches[1 - side]);
        let mut end = outward.next()?;
        for value in outward {
            if least > 0.0 && (value - median).abs() > gap * (end - median).abs().max(least) {
                break;
            }
            end = value;
        }
        Some(end)
    };
    let ends =
        [end(0, &mut sorted[..=most].iter().rev().copied())?, end(1, &mut sorted[last - most..].iter().copied())?];
    (ends != [sorted[0], sorted[last]]).then_some(ends)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_lies_far_out_and_a_long_tail_does_not() {
        let years = Vec::from_iter([195].into_iter().chain(1900..2000).chain([19_500]).map(f64::from));
        assert_eq!(usual(&years, 2), Some([1900.0, 1999.0]));
        let populations = Vec::from_iter((1..=200).rev().map(|rank| 1e9 / f64::from(rank * rank)));
        assert_eq!(usual(&populations, 4), None);
        assert_eq!(usual(&[vec![1.0; 99], vec![2.0]].concat(), 2), None);
    }
}
