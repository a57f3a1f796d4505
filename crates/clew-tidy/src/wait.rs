//! Reading an index without an event loop.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// The answer of an index in memory or on the local disk, which never has to wait for anything.
///
/// Unlike an executor's `block_on`, this may be called from inside an executor, and in a web worker.
pub fn wait<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(answer) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return answer;
        }
    }
}
