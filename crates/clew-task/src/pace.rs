//! The clock of a long computation.

use std::cell::Cell;
use std::time::Duration;

use futures::future::LocalBoxFuture;
use web_time::Instant;

/// The longest stretch of work between two chances to be stopped.
const SLICE: Duration = Duration::from_millis(20);
const FIRST_REPORT: Duration = Duration::from_millis(40);
const SLOWEST_REPORTS: Duration = Duration::from_millis(500);

/// An async function as an object.
trait Pause {
    fn pause(&self) -> LocalBoxFuture<'_, ()>;
}

impl<F: AsyncFn()> Pause for F {
    fn pause(&self) -> LocalBoxFuture<'_, ()> {
        Box::pin(self())
    }
}

/// Tells a computation when to let others run, when to report, and when its time is up.
///
/// A computation is stopped by dropping its future, which can only happen while it waits. So it calls
/// [`yield_now`](Self::yield_now) every few milliseconds.
pub struct Pace<'a> {
    pause: Option<&'a dyn Pause>,
    started: Instant,
    limit: Cell<Duration>,
    next_pause: Cell<Duration>,
    next_report: Option<Cell<Duration>>,
}

impl<'a> Pace<'a> {
    /// `pause` hands control to the event loop.
    pub fn new(pause: &'a impl AsyncFn()) -> Self {
        Self { pause: Some(pause), ..Self::default() }
    }

    /// Asks for every partial answer that there is, as a benchmark or a test wants them.
    #[must_use]
    pub fn reporting_always(self) -> Self {
        Self { next_report: None, ..self }
    }

    /// Sets the time limit, counted from the start.
    pub fn limit_to(&self, limit: Duration) {
        self.limit.set(limit);
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn expired(&self) -> bool {
        self.elapsed() >= self.limit.get()
    }

    /// Pauses if the computation has run for a while.
    pub async fn yield_now(&self) {
        if let Some(pause) = self.pause
            && self.elapsed() >= self.next_pause.get()
        {
            pause.pause().await;
            self.next_pause.set(self.elapsed() + SLICE);
        }
    }

    /// Whether to send a partial answer now: soon at first, then less often.
    pub fn report_due(&self) -> bool {
        let Some(next_report) = &self.next_report else { return true };
        let now = self.elapsed();
        let due = now >= next_report.get();
        if due {
            next_report.set(now + (now / 5).clamp(FIRST_REPORT, SLOWEST_REPORTS));
        }
        due
    }
}

/// Never pauses and never expires.
impl Default for Pace<'_> {
    fn default() -> Self {
        Self {
            pause: None,
            started: Instant::now(),
            limit: Cell::new(Duration::MAX),
            next_pause: Cell::new(SLICE),
            next_report: Some(Cell::new(FIRST_REPORT)),
        }
    }
}
