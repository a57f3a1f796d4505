//! From a request to its handler.
//!
//! The branches that lead to the requests of other workers than `WORKERS` are dead, and the linker leaves that code out.

use clew_task::Helper;
use clew_wire::{Answer, Error, ErrorCode, Request, Worker};
use futures::future::LocalBoxFuture;
use futures::{FutureExt, TryFutureExt};

use crate::context::{Context, Matcher};
use crate::failure::Result;
use crate::handler::Handler;
use crate::handlers;

type Answering<'a> = LocalBoxFuture<'a, Result<Answer>>;

macro_rules! dispatch {
    ($($exposure:ident { $($(#[$doc:meta])+ $name:ident($request:ident) -> $answer:ident in $worker:ident,)+ })+) => {
        pub(crate) fn answer<'a, const WORKERS: u8>(context: &'a Context<'a>, request: &'a Request) -> Answering<'a> {
            match request {
                $($(Request::$name(request) => handle::<WORKERS, _>(context, request),)+)+
            }
        }
    };
}

clew_wire::with_requests!(dispatch);

fn handle<'a, const WORKERS: u8, R>(context: &'a Context<'a>, request: &'a R) -> Answering<'a>
where
    R: Handler<Answer: Into<Answer>>,
{
    if const { R::WORKER.is_among(WORKERS) } { R::answer(context, request).ok_into().boxed_local() } else { left_out() }
}

pub(crate) fn matcher<const WORKERS: u8>() -> Matcher {
    if const { Worker::Analyst.is_among(WORKERS) } {
        |context, text| Box::pin(handlers::matching(context, text))
    } else {
        |_, _| left_out()
    }
}

fn left_out<'a, T: 'a>() -> LocalBoxFuture<'a, Result<T>> {
    Box::pin(async { Err(Error::new(ErrorCode::Internal, "This request is for another worker.").into()) })
}

/// A helper worker's reply to a message, or `None` if it makes no sense.
pub fn help(helper: &mut Helper, message: &[u8]) -> Option<Vec<u8>> {
    clew_patterns::serve(helper, message).or_else(|| clew_rank::serve(helper, message))
}
