//! One module for each kind of request.

mod charts;
mod describe;
mod info;
mod paths;
mod patterns;
mod rank;
mod search;
mod similar;

use std::rc::Rc;

use clew_wire::{Answer, Error, ErrorCode, Request};
use futures::future::LocalBoxFuture;
use futures::{FutureExt, TryFutureExt};

pub(crate) use self::patterns::Shelf;
pub(crate) use self::rank::Kept;
use crate::context::Context;
use crate::failure::Result;
use crate::focus::Matched;

type Answering<'a> = LocalBoxFuture<'a, Result<Answer>>;
type Matching<'a> = LocalBoxFuture<'a, Result<Rc<Matched>>>;

/// The code that requests can reach. A program that names only [`Self::QUICK`] leaves mining and ranking out.
#[derive(Clone, Copy)]
pub(crate) struct Skills {
    pub answer: for<'a> fn(&'a Context<'a>, &'a Request) -> Answering<'a>,
    /// Finds the nodes that match a pattern's definition.
    pub matching: for<'a> fn(&'a Context<'a>, &'a str) -> Matching<'a>,
}

impl Skills {
    pub(crate) const ALL: Self = Self { answer, matching: |context, text| Box::pin(patterns::matching(context, text)) };
    pub(crate) const QUICK: Self = Self { answer: answer_quick, matching: |_, _| lacking() };
}

fn lacking<'a, T: 'a>() -> LocalBoxFuture<'a, Result<T>> {
    Box::pin(async { Err(Error::new(ErrorCode::Internal, "This engine has no patterns or rankings.").into()) })
}

fn answer<'a>(context: &'a Context<'a>, request: &'a Request) -> Answering<'a> {
    match request {
        Request::Patterns(request) => boxed(patterns::answer(context, request)),
        Request::PatternRows(request) => boxed(patterns::rows(context, request)),
        Request::PatternDetail(request) => boxed(patterns::detail(context, request)),
        Request::PatternFile(request) => boxed(patterns::save(context, request)),
        Request::PatternOpen(request) => boxed(patterns::open(context, request)),
        Request::Rank(request) => boxed(rank::answer(context, request)),
        _ => answer_quick(context, request),
    }
}

fn answer_quick<'a>(context: &'a Context<'a>, request: &'a Request) -> Answering<'a> {
    match request {
        Request::Info(_) => boxed(info::answer(context)),
        Request::Search(request) => boxed(search::answer(context, request)),
        Request::Describe(request) => boxed(describe::answer(context, request)),
        Request::Paths(request) => boxed(paths::answer(context, request)),
        Request::Chart(request) => boxed(charts::answer(context, request)),
        Request::Members(request) => boxed(charts::members::answer(context, request)),
        Request::Similar(request) => boxed(similar::answer(context, request)),
        Request::Standing(request) => boxed(similar::standing(context, request)),
        _ => lacking(),
    }
}

fn boxed<'a, A: Into<Answer> + 'a>(answer: impl Future<Output = Result<A>> + 'a) -> Answering<'a> {
    answer.ok_into().boxed_local()
}
