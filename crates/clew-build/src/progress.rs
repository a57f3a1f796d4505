//! Telling the caller how far a build has come.

use std::cell::Cell;

/// Counts the items of one phase after another.
pub(crate) struct Progress<'a> {
    report: &'a dyn Fn(&str, f64),
    phase: Cell<(&'static str, u64)>,
    done: Cell<u64>,
}

impl<'a> Progress<'a> {
    pub(crate) fn new(report: &'a dyn Fn(&str, f64)) -> Self {
        Self { report, phase: Cell::new(("", 0)), done: Cell::new(0) }
    }

    pub(crate) fn begin(&self, phase: &'static str, items: u64) {
        self.phase.set((phase, items));
        self.done.set(0);
        (self.report)(phase, 0.0);
    }

    /// For a phase that knows its own share.
    pub(crate) fn show(&self, phase: &str, share: f64) {
        (self.report)(phase, share);
    }

    #[inline]
    pub(crate) fn advance(&self, items: u64) {
        let before = self.done.replace(self.done.get() + items);
        if before >> 16 != self.done.get() >> 16 {
            let (phase, total) = self.phase.get();
            (self.report)(phase, (self.done.get() as f64 / total.max(1) as f64).min(1.0));
        }
    }
}
