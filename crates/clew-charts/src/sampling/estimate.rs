//! Means and 95% intervals for a stratified sample of runs.
//!
//! An estimate varies for two reasons: which runs were drawn, and which way each walk went. The first is measured
//! between the runs of a stratum, and vanishes as the list is used up. For the second, a walk's weight Y has a mean
//! of 0 or 1, since its node is in a bar or is not, so Y(Y − 1) is an unbiased estimate of its variance.

use rustc_hash::FxHashMap;

use super::design::Design;
use crate::bars::largest_first;
use crate::{Chart, Count};

/// The category that every counted node is in.
pub(super) const TOTAL: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Sums {
    weights: f64,
    /// Of each run's sum of weights.
    squares: f64,
    walk_variance: f64,
}

#[derive(Default)]
pub(super) struct Estimator {
    this_run: FxHashMap<u32, Sums>,
    /// By category, then by stratum.
    sums: FxHashMap<u32, Vec<(u8, Sums)>>,
}

impl Estimator {
    #[inline]
    pub(super) fn add(&mut self, category: u32, weight: f64) {
        let sums = self.this_run.entry(category).or_default();
        sums.weights += weight;
        sums.walk_variance += weight * (weight - 1.0);
    }

    pub(super) fn end_run(&mut self, stratum: u8) {
        for (category, run) in self.this_run.drain() {
            let strata = self.sums.entry(category).or_default();
            let at = strata.binary_search_by_key(&stratum, |(stratum, _)| *stratum).unwrap_or_else(|at| {
                strata.insert(at, (stratum, Sums::default()));
                at
            });
            let sums = &mut strata[at].1;
            sums.weights += run.weights;
            sums.squares += run.weights * run.weights;
            sums.walk_variance += run.walk_variance;
        }
    }

    pub(super) fn chart(&self, design: &Design) -> Chart {
        let (draws, passes) = (design.draws as f64, design.passes());
        // Whole passes leave no doubt about the runs; only the draws of the unfinished pass do.
        let doubtful = (design.draws % design.runs) as f64 * (1.0 - passes.fract());
        let variance = |sums: &Sums| {
            let between_runs =
                if draws > 1.0 { (sums.squares - sums.weights.powi(2) / draws) / (draws - 1.0) } else { sums.squares };
            doubtful * between_runs + (1.0 - doubtful / draws) * sums.walk_variance
        };
        let count = |strata: &Vec<(u8, Sums)>| Count {
            value: strata.iter().map(|(_, sums)| sums.weights).sum::<f64>() / passes,
            error: 1.96 * strata.iter().map(|(_, sums)| variance(sums)).sum::<f64>().max(0.0).sqrt() / passes,
        };
        let bars = self
            .sums
            .iter()
            .filter(|(category, _)| **category != TOTAL)
            .map(|(&category, strata)| (category, count(strata)));
        Chart {
            bars: largest_first(bars.collect()),
            total: self.sums.get(&TOTAL).map(count).unwrap_or_default(),
            ..Chart::default()
        }
    }
}
