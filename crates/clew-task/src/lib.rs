//! What long computations share. A [`Pace`] says when to yield and when to report. An [`Executor`] spreads pure work
//! over every core: with threads natively, and in a browser with helper workers, which share no memory and so are
//! each sent a copy of the state.
//!
//! ```
//! use clew_task::{Executor, Work};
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
//! let (pace, work) = (clew_task::Pace::default(), Multiples((1..=12).collect()));
//! let done = futures::executor::block_on(Executor::new(&pace, None).broadcast(&work).run(&[2, 3, 5]));
//! assert_eq!(done, [6, 4, 2]);
//! ```

mod executor;
mod helper;
mod pace;

pub use executor::{Broadcast, Executor};
pub use helper::{Helper, Helpers, Work};
pub use pace::Pace;
