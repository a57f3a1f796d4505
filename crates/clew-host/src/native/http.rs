//! [`Fetch`] over ureq. Each request blocks a thread of its own, so that several can be in flight.

use std::io::{ErrorKind, Read};
use std::thread;
use std::time::Duration;

use futures::channel::oneshot;
use futures::future::LocalBoxFuture;
use ureq::Agent;

use crate::{Failure, Fetch, Reply, Request, STALL};

/// A body that comes at fewer bytes a second than this counts as stalled.
const SLOWEST: u64 = 64 << 10;

pub(super) struct Http(pub(super) Agent);

impl Http {
    pub(super) fn new() -> Self {
        let config = Agent::config_builder()
            .http_status_as_error(false)
            .user_agent(concat!("clew/", env!("CARGO_PKG_VERSION")))
            .max_idle_connections_per_host(16)
            .timeout_connect(Some(STALL))
            .timeout_recv_response(Some(STALL))
            .timeout_recv_body(Some(STALL));
        Self(config.build().into())
    }
}

impl Fetch for Http {
    fn get<'a>(&'a self, request: &'a Request) -> LocalBoxFuture<'a, Result<Reply, Failure>> {
        let (agent, request) = (self.0.clone(), request.clone());
        Box::pin(async { on_thread(move || get(&agent, &request)).await.unwrap_or(Err(Failure::Broken)) })
    }

    fn sleep(&self, duration: Duration) -> LocalBoxFuture<'_, ()> {
        Box::pin(async move { on_thread(move || thread::sleep(duration)).await.unwrap_or_default() })
    }
}

fn on_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> oneshot::Receiver<T> {
    let (sender, receiver) = oneshot::channel();
    thread::spawn(move || drop(sender.send(work())));
    receiver
}

fn get(agent: &Agent, request: &Request) -> Result<Reply, Failure> {
    let patience = Some(STALL + Duration::from_secs(request.limit / SLOWEST));
    let mut call = agent.get(&request.url).config().timeout_recv_body(patience).build();
    if let Some(range) = &request.range {
        call = call.header("Range", format!("bytes={}-{}", range.start, range.end - 1));
        call = call.header("Accept-Encoding", "identity");
    }
    if request.fresh {
        call = call.header("Cache-Control", "no-cache");
    }
    let response = call.call().map_err(|error| match error {
        ureq::Error::Timeout(_) => Failure::Stalled,
        error => Failure::Unreachable(error.to_string()),
    })?;

    let seconds = response.headers().get("Retry-After").and_then(|value| value.to_str().ok()?.parse().ok());
    let status = response.status();
    let mut body = Vec::new();
    if status.is_success() {
        let mut reader = response.into_body().into_reader().take(request.limit + 1);
        reader.read_to_end(&mut body).map_err(|error| match (error.kind(), ureq::Error::from(error)) {
            (ErrorKind::TimedOut, _) | (_, ureq::Error::Timeout(_)) => Failure::Stalled,
            _ => Failure::Broken,
        })?;
    }
    if body.len() as u64 > request.limit {
        return Err(Failure::TooLarge);
    }
    Ok(Reply { status: status.as_u16(), body, retry_after: seconds.map(Duration::from_secs) })
}
