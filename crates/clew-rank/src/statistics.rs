//! How scores are spread, and how far two metrics agree.

use crate::best;

const MOST_BINS: usize = 30;

/// The scores above 0, in bins of equal width on a log scale.
#[derive(Debug, Default, PartialEq)]
pub struct Histogram {
    pub lowest: f64,
    pub highest: f64,
    pub counts: Vec<u32>,
}

pub fn histogram(scores: &[f32]) -> Histogram {
    let positive = || scores.iter().filter(|&&score| score > 0.0).map(|&score| f64::from(score));
    let Some((lowest, highest)) = positive().reduce(f64::min).zip(positive().reduce(f64::max)) else {
        return Histogram::default();
    };
    let (span, bins) = ((highest / lowest).ln(), if lowest < highest { MOST_BINS } else { 1 });
    let mut counts = vec![0; bins];
    for score in positive() {
        let bin = if bins > 1 { ((score / lowest).ln() / span * bins as f64) as usize } else { 0 };
        counts[bin.min(bins - 1)] += 1;
    }
    Histogram { lowest, highest, counts }
}

/// Spearman's correlation of two lists of scores for the same nodes. `None` if either has no two that differ.
pub fn rank_correlation(a: &[f32], b: &[f32]) -> Option<f64> {
    let (a, b) = (centred_ranks(a), centred_ranks(b));
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let spread = (dot(&a, &a) * dot(&b, &b)).sqrt();
    (spread > 0.0).then(|| (dot(&a, &b) / spread).clamp(-1.0, 1.0))
}

/// Equal scores share the mean of their ranks.
fn centred_ranks(scores: &[f32]) -> Vec<f64> {
    let (mut ranks, mut above) = (vec![0.0; scores.len()], 0);
    for equal in best((0..).zip(scores.iter().copied()), usize::MAX).chunk_by(|a, b| a.1 == b.1) {
        let rank = above as f64 + (equal.len() as f64 - scores.len() as f64) / 2.0;
        equal.iter().for_each(|&(at, _)| ranks[at as usize] = rank);
        above += equal.len();
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn correlation_averages_ties() {
        assert_eq!(rank_correlation(&[1.0, 5.0, 9.0], &[3.0, 2.0, 0.0]), Some(-1.0));
        // The ranks are 1, 2.5, 2.5, 4 and 1, 2, 3, 4.
        let tied = rank_correlation(&[1.0, 2.0, 2.0, 3.0], &[1.0, 2.0, 3.0, 4.0]).unwrap();
        assert!((tied - 0.9_f64.sqrt()).abs() < 1e-12);
        assert_eq!(rank_correlation(&[1.0, 1.0], &[1.0, 2.0]), None);
    }

    #[test]
    fn bins_are_logarithmic_and_leave_out_zero() {
        let Histogram { lowest, highest, counts } = histogram(&[0.0, 1.0, 11.0, 1000.0]);
        assert_eq!((lowest, highest, counts[0], counts[10], counts[29]), (1.0, 1000.0, 1, 1, 1));
        assert_eq!(histogram(&[2.0, 2.0]).counts, [2]);
        assert_eq!(histogram(&[0.0]), Histogram::default());
    }
}
