//! Whoever runs a request.

use std::task::Poll;

use clew_task::Helpers;
use clew_wire::Answer;
use futures::future::LocalBoxFuture;

/// What a request needs from whoever runs it.
pub trait Caller {
    /// Takes a partial answer.
    fn update(&self, _answer: Answer) {}

    /// Lets other work run. A request pauses every 20 ms or so, and is stopped by dropping its future.
    fn pause(&self) -> LocalBoxFuture<'_, ()> {
        // Even with no event loop, parts of one request take turns here.
        let mut has_waited = false;
        Box::pin(std::future::poll_fn(move |task| {
            if std::mem::replace(&mut has_waited, true) {
                return Poll::Ready(());
            }
            task.waker().wake_by_ref();
            Poll::Pending
        }))
    }

    /// Workers that pass their messages to `help`, where there are no threads.
    #[doc(hidden)]
    fn helpers(&self) -> Option<&dyn Helpers> {
        None
    }
}

/// A caller that wants only the final answer.
impl Caller for () {}
