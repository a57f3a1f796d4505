//! Helpers give the results that working alone gives, even when some fail.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use clew_task::{Executor, Helper, Helpers, Pace, Work};
use futures::executor::block_on;
use futures::future::LocalBoxFuture;

#[derive(serde::Serialize, serde::Deserialize)]
struct Lookup(Vec<u32>);

impl Work for Lookup {
    const NAME: &str = "lookup";
    type Job = usize;
    type Done = u32;

    fn run(&self, at: &usize) -> u32 {
        self.0[*at]
    }
}

/// The first helper fails at once.
#[derive(Default)]
struct Pair {
    helper: RefCell<Helper>,
    states_sent: Cell<u32>,
}

impl Helpers for Pair {
    fn count(&self) -> usize {
        2
    }

    fn call(&self, helper: usize, message: Vec<u8>) -> LocalBoxFuture<'_, Option<Vec<u8>>> {
        self.states_sent.set(self.states_sent.get() + u32::from(message.len() > 100));
        Box::pin(async move { if helper == 0 { None } else { self.helper.borrow_mut().serve::<Lookup>(&message) } })
    }
}

#[test]
fn broadcasts_share_helpers_and_outlive_a_failed_one() {
    let (pace, helpers) = (Pace::default(), Pair::default());
    let (rising, falling) = (Lookup((0..200).collect()), Lookup((0..200).rev().collect()));
    let executor = Executor::new(&pace, Some(&helpers));
    let (first, second) = (executor.broadcast(&rising), executor.broadcast(&falling));
    // Helpers are called on only once a broadcast has lasted a while.
    std::thread::sleep(Duration::from_millis(50));
    assert_eq!(block_on(first.run(&[5, 6, 7])), [5, 6, 7]);
    assert_eq!(block_on(first.run(&[8, 9])), [8, 9]);
    assert_eq!(helpers.states_sent.get(), 1);
    assert_eq!(block_on(second.run(&[0, 1])), [199, 198]);
    assert_eq!(block_on(first.run(&[0, 1])), [0, 1]);
    assert_eq!(helpers.states_sent.get(), 3);
}
