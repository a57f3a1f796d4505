//! Spreads a pure computation over every core: with threads natively, and in a browser with helper workers, which
//! share no memory and so are each sent a copy of the state.
//!
//! ```
//! use clew_crew::{Crew, Work};
//!
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Multiples(Vec<u32>);
//!
//! impl Work for Multiples {
//!     const NAME: &str = "multiples";
//!     type Job = u32;
//!     type Done = usize;
//!
//!     fn run(&self, divisor: &u32) -> usize {
//!         self.0.iter().filter(|number| *number % divisor == 0).count()
//!     }
//! }
//!
//! let (pace, work) = (clew_index::Pace::default(), Multiples((1..=12).collect()));
//! let done = futures::executor::block_on(Crew::new(&pace, None).shift(&work).run(&[2, 3, 5]));
//! assert_eq!(done, [6, 4, 2]);
//! ```

mod hand;
mod shift;

use clew_index::Pace;
use futures::future::LocalBoxFuture;
pub use hand::Hand;
use serde::Serialize;
use serde::de::DeserializeOwned;
pub use shift::Shift;

/// The state that jobs share, and how a job is done. A job should take a few milliseconds, since nothing stops it.
pub trait Work: Serialize + DeserializeOwned + Sync + 'static {
    /// Tells a helper which kind of work a message holds.
    const NAME: &str;
    type Job: Serialize + DeserializeOwned + Sync;
    type Done: Serialize + DeserializeOwned + Send;

    fn run(&self, job: &Self::Job) -> Self::Done;
}

/// Workers that each pass the messages they get to a [`Hand`].
pub trait Helpers {
    fn count(&self) -> usize;

    /// Sends a message to one helper and waits for its reply. `None` if the helper has failed.
    fn call(&self, helper: usize, message: Vec<u8>) -> LocalBoxFuture<'_, Option<Vec<u8>>>;
}

/// Whoever is there to do jobs.
#[derive(Clone, Copy)]
pub struct Crew<'a, 'p> {
    pace: &'a Pace<'p>,
    helpers: Option<&'a dyn Helpers>,
}

impl<'a, 'p> Crew<'a, 'p> {
    /// Without helpers, jobs run on threads where there are any, and else one after another.
    pub fn new(pace: &'a Pace<'p>, helpers: Option<&'a dyn Helpers>) -> Self {
        Self { pace, helpers }
    }

    pub fn pace(self) -> &'a Pace<'p> {
        self.pace
    }

    /// Starts on some work. Keep the shift for as long as the state stays the same: helpers are sent it once.
    pub fn shift<'w, W: Work>(self, work: &'w W) -> Shift<'w, 'p, W>
    where
        'a: 'w,
    {
        Shift::new(self, work)
    }
}
