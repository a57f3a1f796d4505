//! Where a metric's scores come from.

use std::cell::RefCell;
use std::rc::Rc;

use clew_crew::Crew;
use clew_index::Result;
use clew_index::format::Table;
use clew_rank::{Adjacency, Question, Scores};
use clew_wire::{Metric, RankRequest};
use futures::future::LocalBoxFuture;

use super::listing::Order;
use crate::context::Context;

/// Bounds the scores that a graph remembers, in all.
const KEPT_SCORES: usize = 32 << 20;
const MOST_KEPT: usize = 12;
/// About what a stored order takes for each node.
const STORED_BYTES: u64 = 5;
const PLACES_AT_ONCE: usize = 1 << 16;

/// Exact scores of late, oldest first, so that another class or a longer list costs no computation.
#[derive(Default)]
pub(crate) struct Kept(RefCell<Vec<(Question, Rc<Scores>)>>);

impl Kept {
    fn get(&self, question: &Question) -> Option<Rc<Scores>> {
        self.0.borrow().iter().find(|kept| kept.0 == *question).map(|kept| kept.1.clone())
    }

    fn put(&self, question: Question, scores: &Rc<Scores>) {
        let mut kept = self.0.borrow_mut();
        kept.retain(|kept| kept.0 != question);
        if kept.len() >= (KEPT_SCORES / scores.values.len().max(1)).clamp(1, MOST_KEPT) {
            kept.remove(0);
        }
        kept.push((question, scores.clone()));
    }
}

pub(super) enum Source {
    Degrees,
    Stored(u32, Question),
    Kept(Rc<Scores>),
    Computed(Question),
}

impl Source {
    pub(super) fn of(context: &Context, request: &RankRequest, metric: Metric) -> Self {
        let Some(metric) = clew_rank::Metric::ALL.into_iter().find(|known| known.name() == metric.word()) else {
            return Self::Degrees;
        };
        let mut question = Question { undirected: request.undirected, ..Question::new(metric) };
        if let clew_rank::Metric::Accessibility(_) = metric {
            (question.steps, question.mean) = (request.steps, request.mean);
        }
        let stored = context.head().rankings.iter().position(|name| name == metric.name());
        match stored.filter(|_| question == Question::new(metric)) {
            _ if request.fresh => Self::Computed(question),
            Some(ranking) => Self::Stored(ranking as u32, question),
            None => context.scores.get(&question).map_or(Self::Computed(question), Self::Kept),
        }
    }

    /// An order that can be listed without all the scores.
    pub(super) fn order(&self) -> Option<Order<'static>> {
        match *self {
            Self::Degrees => Some(Order::Degrees),
            Self::Stored(ranking, _) => Some(Order::Stored(ranking)),
            Self::Kept(_) | Self::Computed(_) => None,
        }
    }

    /// About how many bytes [`scores`](Self::scores) fetches, at most. A local file costs none.
    pub(super) fn download(&self, context: &Context) -> u64 {
        match self {
            _ if context.index.traffic().requests == 0 => 0,
            Self::Stored(_, question) if context.scores.get(question).is_none() => {
                STORED_BYTES * u64::from(context.head().nodes)
            }
            Self::Computed(question) => context.index.table_bytes(Table::links(question.metric.direction())),
            Self::Degrees | Self::Stored(..) | Self::Kept(_) => 0,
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
        let (question, scores, seconds) = match *self {
            Self::Kept(ref scores) => return Ok((scores.clone(), 0.0)),
            Self::Degrees => {
                let degrees = index.degrees().await?;
                return Ok((Rc::new(Scores::exact((0..nodes).map(|node| degrees.of(node) as f32).collect())), 0.0));
            }
            Self::Stored(ranking, question) => {
                if let Some(scores) = context.scores.get(&question) {
                    return Ok((scores, 0.0));
                }
                let mut values = vec![0.0; nodes as usize];
                for first in (0..nodes).step_by(PLACES_AT_ONCE) {
                    let places: Vec<u32> = (first..nodes).take(PLACES_AT_ONCE).collect();
                    index.ranked_at(ranking, &places).await?.iter().for_each(|at| values[at.node as usize] = at.score);
                    pace.breathe().await;
                }
                (question, Scores::exact(values), 0.0)
            }
            Self::Computed(question) => {
                let progress = |share| {
                    if pace.report_due() {
                        reading(share);
                    }
                };
                let links = Adjacency::load(index, question.metric.direction(), pace, progress).await?;
                let (started, crew) = (pace.elapsed(), Crew::new(pace, context.host.helpers()));
                let seeded = Question { seed: request.seed.into(), ..question };
                let scores = clew_rank::rank(links, &seeded, crew, async |scores| estimated(scores).await).await?;
                (question, scores, (pace.elapsed() - started).as_secs_f64())
            }
        };
        let scores = Rc::new(scores);
        if scores.is_exact() {
            context.scores.put(question, &scores);
        }
        Ok((scores, seconds))
    }
}
