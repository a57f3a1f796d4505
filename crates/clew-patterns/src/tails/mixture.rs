//! Gaussian mixtures in one dimension, fitted by EM, with the number of components chosen by BIC.
//!
//! EM runs on a few hundred narrow bins that each keep their mean and variance, so its cost does not grow with the
//! number of values.

use clew_task::Pace;
use libm::{exp, log};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const MOST_COMPONENTS: usize = 6;
const STARTS: usize = 3;
const MOST_ROUNDS: usize = 100;
const MOST_BINS: usize = 200;
/// Fewer values than this for each component are no distribution.
const LEAST_VALUES: f64 = 5.0;
/// Values more than this many spreads from the median are left out of the fit.
const FARTHEST: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Component {
    pub weight: f64,
    pub mean: f64,
    pub deviation: f64,
}

/// Weighted sums of values and of their squares.
#[derive(Clone, Copy, Default)]
struct Moments {
    weight: f64,
    sum: f64,
    squares: f64,
}

impl Moments {
    fn add(&mut self, other: Self, share: f64) {
        self.weight += share * other.weight;
        self.sum += share * other.sum;
        self.squares += share * other.squares;
    }

    fn mean(self) -> f64 {
        self.sum / self.weight
    }

    fn variance(self) -> f64 {
        (self.squares / self.weight - self.mean().powi(2)).max(0.0)
    }
}

/// Fits distinct finite values in rising order, each with its count. The components come by rising mean.
pub(super) async fn fit(values: &[(f64, f64)], seed: u64, pace: &Pace<'_>) -> Vec<Component> {
    let total: f64 = values.iter().map(|value| value.1).sum();
    if values.len() < 3 || total < LEAST_VALUES {
        return Vec::new();
    }
    // Quartiles of the distinct values standardise them whatever the outliers, and however often one repeats.
    let quartile = |quarter: usize| values[(values.len() - 1) * quarter / 4].0;
    let (centre, spread) = (quartile(2), quartile(3) / 2.0 - quartile(1) / 2.0);
    let standard = values.iter().map(|&(value, count)| ((value - centre) / spread, count));
    let standard: Vec<(f64, f64)> = standard.filter(|value| value.0.abs() <= FARTHEST).collect();
    let mut gaps: Vec<f64> = standard.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
    if gaps.is_empty() {
        return Vec::new();
    }
    // No component may be narrower than the steps between values, or it would collapse onto one of them.
    let middle = (gaps.len() - 1) / 2;
    let floor = (0.6 * *gaps.select_nth_unstable_by(middle, f64::total_cmp).1).max(0.005);
    let bins = bins(&standard, total);

    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut best, mut best_score) = (Vec::new(), f64::INFINITY);
    for count in 1..=MOST_COMPONENTS.min(bins.len() / 2).min((total / LEAST_VALUES) as usize).max(1) {
        for start in 0..if count == 1 { 1 } else { STARTS } {
            let (components, likelihood) = refine(&bins, first_guess(&bins, count, start, floor, rng), floor);
            let score = (3.0 * components.len() as f64 - 1.0) * log(total) - 2.0 * likelihood;
            if score < best_score {
                (best, best_score) = (components, score);
            }
        }
        pace.yield_now().await;
        if count >= best.len() + 2 {
            break;
        }
    }
    best.sort_by(|a, b| a.mean.total_cmp(&b.mean));
    let restore = |c: Component| Component { mean: centre + c.mean * spread, deviation: c.deviation * spread, ..c };
    best.into_iter().map(restore).filter(|c| c.mean.is_finite() && c.deviation.is_normal()).collect()
}

/// A bin is narrow and holds few of the values, so that it rarely lies across two components.
fn bins(values: &[(f64, f64)], total: f64) -> Vec<Moments> {
    let mut width = 0.05;
    loop {
        let (mut bins, mut start) = (Vec::<Moments>::new(), f64::NEG_INFINITY);
        for &(value, weight) in values {
            let moments = Moments { weight, sum: weight * value, squares: weight * value * value };
            match bins.last_mut() {
                // Far from the middle, bins widen.
                Some(bin)
                    if value - start <= width * (1.0 + value.abs() / 4.0) && bin.weight + weight <= total / 48.0 =>
                {
                    bin.add(moments, 1.0);
                }
                _ => {
                    bins.push(moments);
                    start = value;
                }
            }
        }
        if bins.len() <= MOST_BINS {
            return bins;
        }
        width *= 2.0;
    }
}

/// Gives each bin to the nearest of some centres: at even quantiles in the first start, and then drawn as in k-means++.
fn first_guess(
    bins: &[Moments],
    count: usize,
    start: usize,
    floor: f64,
    rng: &mut Xoshiro256PlusPlus,
) -> Vec<Component> {
    let mut centres: Vec<f64> = Vec::new();
    for number in 0..count {
        let distance = |bin: &Moments| centres.iter().map(|centre| (bin.mean() - centre).abs()).reduce(f64::min);
        let chance = |bin: &Moments| bin.weight * distance(bin).filter(|_| start > 0).unwrap_or(1.0);
        let share = if start == 0 { (number as f64 + 0.5) / count as f64 } else { rng.random() };
        let mut to_go = share * bins.iter().map(chance).sum::<f64>();
        let drawn = bins.iter().find(|bin| {
            to_go -= chance(bin);
            to_go <= 0.0
        });
        centres.push(drawn.unwrap_or(&bins[0]).mean());
    }
    let mut groups = vec![Moments::default(); count];
    for &bin in bins {
        let distance = |at: &usize| (bin.mean() - centres[*at]).abs();
        groups[(0..count).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default()].add(bin, 1.0);
    }
    components(&groups, floor)
}

fn components(groups: &[Moments], floor: f64) -> Vec<Component> {
    let total: f64 = groups.iter().map(|group| group.weight).sum();
    let component = |group: &Moments| Component {
        weight: group.weight / total,
        mean: group.mean(),
        deviation: group.variance().sqrt().max(floor),
    };
    groups.iter().filter(|group| group.weight > 1e-6).map(component).collect()
}

/// Runs EM until it stalls, and gives the components with their log-likelihood.
fn refine(bins: &[Moments], mut current: Vec<Component>, floor: f64) -> (Vec<Component>, f64) {
    let points: Vec<(f64, f64)> = bins.iter().map(|bin| (bin.mean(), bin.variance())).collect();
    let mut likelihood = f64::NEG_INFINITY;
    for _ in 0..MOST_ROUNDS {
        let term = |c: &Component| (log(c.weight / c.deviation), c.mean, 0.5 / c.deviation.powi(2));
        let terms: Vec<(f64, f64, f64)> = current.iter().map(term).collect();
        let (mut groups, mut shares, mut next) = ([Moments::default(); MOST_COMPONENTS], [0.0; MOST_COMPONENTS], 0.0);
        let shares = &mut shares[..terms.len()];
        for (&bin, (mean, variance)) in bins.iter().zip(&points) {
            for (share, (height, centre, sharpness)) in shares.iter_mut().zip(&terms) {
                *share = height - ((mean - centre).powi(2) + variance) * sharpness;
            }
            let top = shares.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            shares.iter_mut().for_each(|share| *share = if *share < top - 20.0 { 0.0 } else { exp(*share - top) });
            let sum: f64 = shares.iter().sum();
            groups.iter_mut().zip(&*shares).for_each(|(group, share)| group.add(bin, share / sum));
            next += bin.weight * (top + log(sum));
        }
        current = components(&groups, floor);
        if next - std::mem::replace(&mut likelihood, next) < 0.05 {
            break;
        }
    }
    (current, likelihood)
}

#[cfg(test)]
mod tests {
    use futures::executor::block_on;

    use super::*;

    fn fitted(mut values: Vec<f64>, seed: u64) -> Vec<Component> {
        values.sort_by(f64::total_cmp);
        let counted: Vec<_> = values.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as f64)).collect();
        block_on(fit(&counted, seed, &Pace::default()))
    }

    fn normal(rng: &mut Xoshiro256PlusPlus, count: usize, mean: f64, deviation: f64) -> Vec<f64> {
        (0..count).map(|_| mean + deviation * ((0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0)).collect()
    }

    #[test]
    fn finds_planted_components_whatever_the_seed() {
        for seed in 0..20 {
            let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
            let planted = [(1100, 24.0, 1.3), (4900, 70.0, 8.0), (600, 140.0, 3.0)];
            let found = fitted(planted.iter().flat_map(|p| normal(rng, p.0, p.1, p.2)).collect(), seed);
            assert_eq!(found.len(), 3, "{found:?}");
            for (found, (_, mean, deviation)) in found.iter().zip(planted) {
                assert!((found.mean - mean).abs() < 0.2 * deviation && (found.deviation / deviation - 1.0).abs() < 0.1);
            }
        }
    }

    #[test]
    fn whole_numbers_and_outliers_do_not_split_a_component() {
        let mut values: Vec<f64> =
            normal(&mut Xoshiro256PlusPlus::seed_from_u64(1), 5000, 10.0, 1.5).iter().map(|x| x.round()).collect();
        values.extend([f64::MAX, f64::MIN, 1e300]);
        let found = fitted(values, 1);
        assert!(found.len() == 1 && (found[0].deviation - 1.5).abs() < 0.1, "{found:?}");
    }

    #[test]
    fn degenerate_columns_give_nothing_or_something_finite() {
        assert_eq!(fitted(vec![7.0; 100], 0), []);
        for values in [[f64::MIN, 0.0, f64::MAX], [0.0, 5e-324, 1e-323], [1.0, 1.0 + f64::EPSILON, 1e300]] {
            assert!(fitted(values.repeat(9), 0).iter().all(|c| c.mean.is_finite() && c.deviation > 0.0));
        }
    }
}
