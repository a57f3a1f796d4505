//! Wander Join and Audit Join.
//!
//! A walk starts at a node that might be counted, goes back along the chain by random links, and ends by choosing
//! one of the first node's categories at random. Walking this way round makes Pr(a, b) depend on b's own
//! neighbourhood alone, and lets walks start in runs that lie in the same blocks (see [`design`]).

mod design;
mod estimate;
mod walks;

use clew_index::{Index, NodeId, Result};
use clew_task::Pace;
use futures::future::try_join3;
use rand::{Rng, SeedableRng};
use rustc_hash::FxHashSet;

use self::design::{Design, Random};
use self::estimate::{Estimator, TOTAL};
use self::walks::{Outcome, Walker};
use crate::bars::Wanted;
use crate::chain::Source;
use crate::trie_join::distinct;
use crate::{Chart, ChartQuery, Engine};

pub(crate) async fn chart(
    index: &Index,
    query: &ChartQuery,
    pace: &Pace<'_>,
    mut report: impl AsyncFnMut(Chart) -> Result<()>,
) -> Result<Chart> {
    let mut sampler = Sampler::new(index, query, pace).await?;
    while sampler.round().await? && !pace.expired() {
        if pace.report_due() {
            report(sampler.estimate()).await?;
        }
    }
    Ok(sampler.estimate())
}

pub(crate) struct Sampler<'a> {
    index: &'a Index,
    pace: &'a Pace<'a>,
    source: Source<'a>,
    wanted: Wanted,
    design: Design,
    walker: Walker<'a>,
    estimator: Estimator,
    random: Random,
    walks: u64,
    /// Whether every walk so far was finished exactly from its first node.
    is_certain: bool,
    /// For Wander Join, the pairs of a bar and a node that have been counted.
    seen: Option<FxHashSet<(u32, NodeId)>>,
}

impl<'a> Sampler<'a> {
    pub(crate) async fn new(index: &'a Index, query: &'a ChartQuery, pace: &'a Pace<'a>) -> Result<Self> {
        let chain = &query.chain;
        let (source, wanted, fanouts) = try_join3(
            chain.source(index, chain.last_level()),
            Wanted::new(index, query.categories),
            chain.fanouts(index),
        )
        .await?;
        let is_wander = query.engine == Engine::Wander;
        let tipping = if is_wander { None } else { Some(query.tipping) };
        Ok(Self {
            index,
            pace,
            wanted,
            design: Design::new(source.length, index.head().nodes, chain.hops.len(), query.walks),
            walker: Walker::new(index, chain, source.list(), &fanouts, tipping, pace),
            source,
            estimator: Estimator::default(),
            random: Random::seed_from_u64(query.seed),
            walks: 0,
            is_certain: true,
            seen: is_wander.then(FxHashSet::default),
        })
    }

    /// Takes one batch of walks, and says whether there are more to take.
    pub(crate) async fn round(&mut self) -> Result<bool> {
        if self.is_finished() {
            return Ok(false);
        }
        let runs = self.design.draw(&mut self.random);
        let starts = self.source.read(runs.iter().flat_map(|run| run.positions.clone())).await?;
        let outcomes = self.walker.walk(&starts, &mut self.random).await?;
        let arrived: Vec<NodeId> =
            starts.iter().zip(&outcomes).filter(|(_, o)| o.weight > 0.0).map(|(&n, _)| n).collect();
        let mut bars_of = self.wanted.load(self.index, &distinct(&arrived), self.pace).await?;
        self.walks += starts.len() as u64;

        let (mut walks, mut bars) = (starts.into_iter().zip(outcomes), Vec::new());
        for run in runs {
            for (node, Outcome { weight, is_finished, is_certain }) in walks.by_ref().take(run.positions.count()) {
                self.is_certain &= is_certain;
                if weight == 0.0 {
                    continue;
                }
                let mut add = |category: u32, weight: f64| {
                    if self.seen.as_mut().is_none_or(|seen| seen.insert((category, node))) {
                        self.estimator.add(category, weight);
                    }
                };
                add(TOTAL, weight);
                bars.clear();
                bars_of(node, &mut bars);
                if is_finished {
                    bars.iter().for_each(|&bar| add(bar, weight));
                } else if let Some(&bar) = bars.get(self.random.random_range(0..bars.len().max(1) as u32) as usize) {
                    add(bar, weight * bars.len() as f64);
                }
            }
            self.estimator.end_run(run.stratum);
            self.pace.yield_now().await;
        }
        Ok(!self.is_finished())
    }

    pub(crate) fn estimate(&self) -> Chart {
        Chart { exact: self.is_exact(), walks: self.walks, ..self.estimator.chart(&self.design) }
    }

    pub(crate) fn share_sampled(&self) -> f64 {
        self.design.passes()
    }

    /// Once every node has been finished exactly, the estimate is the count itself.
    fn is_exact(&self) -> bool {
        self.source.length == 0 || (self.is_certain && self.design.passes() == 1.0)
    }

    fn is_finished(&self) -> bool {
        self.is_exact() || self.design.is_spent()
    }
}
