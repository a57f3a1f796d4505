//! What every step of a running query shares.

use std::cell::Cell;

use clew_task::Pace;
use futures::future::LocalBoxFuture;

use crate::dataset::{Dataset, read_names};
use crate::error::{Flow, Limit, Stop};
use crate::expression::Environment;
use crate::rows::Rows;
use crate::terms::TermId;

/// Large, since each batch costs a round of requests at every step.
pub(super) const BATCH: usize = 1 << 17;

pub(crate) struct Run<'a> {
    pub dataset: &'a Dataset<'a>,
    pub pace: &'a Pace<'a>,
    pub environment: Environment<'a>,
    memory: usize,
    held: Cell<usize>,
}

/// Where a step's rows go.
pub(crate) trait Sink {
    fn take(&self, rows: Rows) -> LocalBoxFuture<'_, Flow>;
}

impl<F: AsyncFn(Rows) -> Flow> Sink for F {
    fn take(&self, rows: Rows) -> LocalBoxFuture<'_, Flow> {
        Box::pin(self(rows))
    }
}

/// The steps before one, ready to push their rows into a sink.
pub(super) trait Before {
    fn run<'a>(&'a self, feed: Feed, sink: &'a dyn Sink) -> LocalBoxFuture<'a, Flow>;
}

/// How much to read at a time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Feed {
    All,
    /// This many rows may be enough, so batches start that small, and grow.
    Few(usize),
}

/// Memory that counts towards the limit until this is dropped.
pub(crate) struct Held<'a> {
    total: &'a Cell<usize>,
    bytes: Cell<usize>,
}

impl Held<'_> {
    pub(crate) fn set(&self, bytes: usize) {
        self.total.set((self.total.get() - self.bytes.replace(bytes)).saturating_add(bytes));
    }

    pub(crate) fn add(&self, bytes: usize) {
        self.set(self.bytes.get() + bytes);
    }

    /// For what lasts as long as the query.
    pub(super) fn keep(self) {
        self.bytes.set(0);
    }
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        self.set(0);
    }
}

impl<'a> Run<'a> {
    pub(crate) fn new(dataset: &'a Dataset, pace: &'a Pace, environment: Environment<'a>, memory: usize) -> Self {
        Self { dataset, pace, environment, memory, held: Cell::new(0) }
    }

    pub(crate) fn hold(&self) -> Held<'_> {
        Held { total: &self.held, bytes: Cell::new(0) }
    }

    /// The bytes that are left.
    pub(crate) fn room(&self) -> usize {
        self.memory.saturating_sub(self.held.get().saturating_add(self.dataset.terms.borrow().bytes()))
    }

    /// Called every few milliseconds. It is where a query is stopped, or meets a limit.
    pub(crate) async fn checkpoint(&self) -> Flow {
        self.pace.yield_now().await;
        match () {
            () if self.room() == 0 => Err(Stop::Limit(Limit::Memory)),
            () if self.pace.expired() => Err(Stop::Limit(Limit::Time)),
            () => Ok(()),
        }
    }

    pub(crate) async fn read_names(&self, ids: &[TermId]) -> Flow {
        read_names(self.dataset.index, &self.dataset.terms, ids, async || self.checkpoint().await).await
    }
}
