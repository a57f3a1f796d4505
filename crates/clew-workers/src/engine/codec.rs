//! Requests and answers as JSON. Each kind has its own pair of functions, so a module carries only those that it uses.

use clew_wire::{Answer, Ask, Request};
use serde::Serialize;
use serde::de::DeserializeOwned;

#[derive(Clone, Copy)]
pub(super) struct Codec {
    name: &'static str,
    pub read: fn(&str) -> serde_json::Result<Request>,
    pub write: fn(Answer) -> Option<String>,
}

macro_rules! codecs {
    ($($exposure:ident { $($(#[$doc:meta])+ $name:ident($request:ident) -> $answer:ident in $worker:ident,)+ })+) => {
        const CODECS: &[Option<Codec>] = &[$($(Codec::of::<clew_wire::$request>(),)+)+];
    };
}

clew_wire::with_requests!(codecs);

impl Codec {
    /// `None` if this worker does not run the request.
    const fn of<R: Ask<Answer: Serialize> + DeserializeOwned>() -> Option<Self> {
        if !R::WORKER.is_among(crate::WORKERS) {
            return None;
        }
        Some(Self {
            name: R::NAME,
            read: |options| serde_json::from_str::<R>(options).map(Into::into),
            write: |answer| serde_json::to_string(&R::answer_from(answer)?).ok(),
        })
    }

    pub(super) fn named(kind: &str) -> Option<Self> {
        CODECS.iter().flatten().find(|codec| codec.name.eq_ignore_ascii_case(kind)).copied()
    }
}
