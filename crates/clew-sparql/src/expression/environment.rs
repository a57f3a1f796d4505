//! What the expressions of one query share.

use std::cell::{Cell, OnceCell};

use oxiri::Iri;
use oxsdatatypes::{DateTime, DayTimeDuration};
use web_time::{SystemTime, UNIX_EPOCH};

use super::patterns::Patterns;
use super::time::epoch;
use crate::terms::TermId;

pub(crate) struct Environment<'a> {
    pub(super) constants: &'a [TermId],
    pub(super) base: Option<&'a Iri<String>>,
    pub(super) patterns: Patterns,
    now: OnceCell<Option<DateTime>>,
    blanks: Cell<u64>,
}

impl<'a> Environment<'a> {
    pub(crate) fn new(constants: &'a [TermId], base: Option<&'a Iri<String>>) -> Self {
        Self { constants, base, patterns: Patterns::default(), now: OnceCell::new(), blanks: Cell::new(0) }
    }

    /// The same throughout the query.
    pub(super) fn now(&self) -> Option<DateTime> {
        *self.now.get_or_init(|| {
            let since = DayTimeDuration::try_from(SystemTime::now().duration_since(UNIX_EPOCH).ok()?).ok()?;
            epoch()?.checked_add_day_time_duration(since)
        })
    }

    /// The label of a blank node that is no other.
    pub(crate) fn new_blank(&self) -> String {
        format!("q{}", self.blanks.replace(self.blanks.get() + 1))
    }

    /// The warnings that the expressions have given.
    pub(crate) fn warnings(&self) -> Vec<String> {
        self.patterns.faults()
    }
}
