//! Where a metric's scores come from.

use std::cell::RefCell;
use std::rc::Rc;

use clew_index::Result;
use clew_index::format::Table;
use clew_rank::{Adjacency, RankQuery, Scores};
use clew_task::Executor;
use clew_wire::{Metric, RankRequest};
use futures::future::LocalBoxFuture;

use super::listing::Order;
use crate::context::Context;

/// Bounds the scores that a graph remembers, in all.
const CACHED_SCORES: usize = 32 << 20;
const MOST_CACHED: usize = 12;
/// About what a stored order takes for each node.
const STORED_BYTES: u64 = 5;
const PLACES_AT_ONCE: usize = 1 << 16;

/// Exact scores of late, oldest first, so that another class or a longer list costs no computation.
#[derive(Default)]
struct ScoreCache(RefCell<Vec<(RankQuery, Rc<Scores>)>>);

impl ScoreCache {
    fn get(&self, query: &RankQuery) -> Option<Rc<Scores>> {
        self.0.borrow().iter().find(|cached| cached.0 == *query).map(|cached| cached.1.clone())
    }

    fn put(&self, query: RankQuery, scores: &Rc<Scores>) {
        let mut cached = self.0.borrow_mut();
        cached.retain(|cached| cached.0 != query);
        if cached.len() >= (CACHED_SCORES / scores.values.len().max(1)).clamp(1, MOST_CACHED) {
            cached.remove(0);
        }
        cached.push((query, scores.clone()));
    }
}

pub(super) enum Source {
    Degrees,
    Stored(u32, RankQuery),
    Cached(Rc<Scores>),
    Computed(RankQuery),
}

impl Source {
    pub(super) fn of(context: &Context, request: &RankRequest, metric: Metric) -> Self {
        let Some(metric) = clew_rank::Metric::ALL.into_iter().find(|known| known.name() == metric.word()) else {
            return Self::Degrees;
        };
        let mut query = RankQuery { undirected: request.undirected, ..RankQuery::new(metric) };
        if let clew_rank::Metric::Accessibility(_) = metric {
            (query.steps, query.mean) = (request.steps, request.mean);
        }
        let stored = context.head().rankings.iter().position(|name| name == metric.name());
        match stored.filter(|_| query == RankQuery::new(metric)) {
            _ if request.fresh => Self::Computed(query),
            Some(ranking) => Self::Stored(ranking as u32, query),
            None => context.caches.get::<ScoreCache>().get(&query).map_or(Self::Computed(query), Self::Cached),
        }
    }

    /// An order that can be listed without all the scores.
    pub(super) fn order(&self) -> Option<Order<'static>> {
        match *self {
            Self::Degrees => Some(Order::Degrees),
            Self::Stored(ranking, _) => Some(Order::Stored(ranking)),
            Self::Cached(_) | Self::Computed(_) => None,
        }
    }

    /// About how many bytes [`scores`](Self::scores) fetches, at most. A local file costs none.
    pub(super) fn download(&self, context: &Context) -> u64 {
        match self {
            _ if context.index.traffic().requests == 0 => 0,
            Self::Stored(_, query) if context.caches.get::<ScoreCache>().get(query).is_none() => {
                STORED_BYTES * u64::from(context.head().nodes)
            }
            Self::Computed(query) => context.index.table_bytes(Table::links(query.metric.direction())),
            Self::Degrees | Self::Stored(..) | Self::Cached(_) => 0,
        }
    }

    /// Every node's score, and the seconds that computing them took.
    pub(super) async fn scores<'a>(
        &self,
        context: &Context<'_>,
        request: &RankRequest,
        reading: &dyn Fn(f64),
        estimated: &dyn Fn(Scores) -> LocalBoxFuture<'a, Result<()>>,
    ) -> Result<(Rc<Scores>, f64)> {
        let (index, pace, nodes) = (context.index, &context.pace, context.head().nodes);
        let (query, scores, seconds) = match *self {
            Self::Cached(ref scores) => return Ok((scores.clone(), 0.0)),
            Self::Degrees => {
                let degrees = index.degrees().await?;
                return Ok((Rc::new(Scores::exact((0..nodes).map(|node| degrees.of(node) as f32).collect())), 0.0));
            }
            Self::Stored(ranking, query) => {
                if let Some(scores) = context.caches.get::<ScoreCache>().get(&query) {
                    return Ok((scores, 0.0));
                }
                let mut values = vec![0.0; nodes as usize];
                for first in (0..nodes).step_by(PLACES_AT_ONCE) {
                    let places: Vec<u32> = (first..nodes).take(PLACES_AT_ONCE).collect();
                    index.ranked_at(ranking, &places).await?.iter().for_each(|at| values[at.node as usize] = at.score);
                    pace.yield_now().await;
                }
                (query, Scores::exact(values), 0.0)
            }
            Self::Computed(query) => {
                let progress = |share| {
                    if pace.report_due() {
                        reading(share);
                    }
                };
                let links = Adjacency::load(index, query.metric.direction(), pace, progress).await?;
                let (started, executor) = (pace.elapsed(), Executor::new(pace, context.caller.helpers()));
                let seeded = RankQuery { seed: request.seed.into(), ..query };
                let scores = clew_rank::rank(links, &seeded, executor, async |scores| estimated(scores).await).await?;
                (query, scores, (pace.elapsed() - started).as_secs_f64())
            }
        };
        let scores = Rc::new(scores);
        if scores.is_exact() {
            context.caches.get::<ScoreCache>().put(query, &scores);
        }
        Ok((scores, seconds))
    }
}
