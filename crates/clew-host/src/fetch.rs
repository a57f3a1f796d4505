//! What the platform supplies: HTTP GET and a timer.

use std::ops::Range;
use std::time::Duration;

use futures::future::LocalBoxFuture;

/// A request fails with [`Failure::Stalled`] once fewer than [`STALL_BYTES`] have come in this time.
pub const STALL: Duration = Duration::from_secs(15);
/// A host that trickles is as good as one that has stopped.
pub const STALL_BYTES: usize = 4 << 10;

/// One attempt at a request. Retrying is the caller's job.
pub trait Fetch {
    fn get<'a>(&'a self, request: &'a Request) -> LocalBoxFuture<'a, Result<Reply, Failure>>;

    fn sleep(&self, duration: Duration) -> LocalBoxFuture<'_, ()>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub url: String,
    /// The bytes to name in a `Range` header. Never empty.
    pub range: Option<Range<u64>>,
    /// Whether to go past every cache.
    pub fresh: bool,
    /// The download stops with [`Failure::TooLarge`] once a successful reply's body exceeds this.
    pub limit: u64,
}

#[derive(Clone, Debug)]
pub struct Reply {
    pub status: u16,
    /// May be left empty when the status is not a success.
    pub body: Vec<u8>,
    /// How long the host asks to be left alone.
    pub retry_after: Option<Duration>,
}

/// Why no whole reply came.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// No headers came, with the platform's reason. In a browser this is also how CORS refuses.
    Unreachable(String),
    /// The body broke off, or could not be decoded.
    Broken,
    Stalled,
    TooLarge,
}
