//! Requests that are retried with backoff, and counted.

use std::cell::Cell;
use std::time::Duration;

use clew_index::source::Traffic;

use crate::fault::Fault;
use crate::{Fetch, Reply, Request};

const FIRST_WAIT: Duration = Duration::from_millis(200);
const LONGEST_WAIT: Duration = Duration::from_secs(10);

/// Which of the faults that may pass are worth another attempt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Retry {
    Always,
    /// For a file that may well be absent, which across origins can look like an unreachable host.
    IfReachable,
}

pub(crate) struct Client {
    fetch: Box<dyn Fetch>,
    traffic: Cell<Traffic>,
}

impl Client {
    pub(crate) fn new(fetch: impl Fetch + 'static) -> Self {
        Self { fetch: Box::new(fetch), traffic: Cell::default() }
    }

    pub(crate) fn traffic(&self) -> Traffic {
        self.traffic.get()
    }

    /// Asks until `accept` takes a successful reply, or the fault is not worth another attempt.
    pub(crate) async fn get<T>(
        &self,
        mut request: Request,
        retry: Retry,
        accept: impl Fn(Reply) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut attempts = 0;
        loop {
            let reply = self.fetch.get(&request).await;
            self.count(reply.as_ref().map_or(0, |reply| reply.body.len()));
            let asked_wait = reply.as_ref().ok().and_then(|reply| reply.retry_after);
            let fault = match reply {
                Ok(reply) if matches!(reply.status, 200 | 206) => match accept(reply) {
                    Ok(accepted) => return Ok(accepted),
                    Err(fault) => fault,
                },
                Ok(reply) => Fault::Status(reply.status),
                Err(failure) => Fault::Failed(failure),
            };
            attempts += 1;
            let is_absent = (request.fresh && fault.may_come_from_redeploy())
                || (retry == Retry::IfReachable && fault.may_hide_a_status());
            if attempts >= fault.attempts() || is_absent {
                return Err(fault);
            }
            let backoff = FIRST_WAIT * (1 << (attempts - 1));
            self.fetch.sleep(backoff.max(asked_wait.unwrap_or_default()).min(LONGEST_WAIT)).await;
            request.fresh = true;
        }
    }

    fn count(&self, bytes: usize) {
        let before = self.traffic.get();
        self.traffic.set(Traffic { requests: before.requests + 1, bytes: before.bytes + bytes as u64 });
    }
}
