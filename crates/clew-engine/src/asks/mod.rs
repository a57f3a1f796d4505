//! One module for each kind of request.

mod charts;
mod describe;
mod info;
mod paths;
mod patterns;
mod search;

use clew_wire::{Answer, Request};

pub(crate) use self::patterns::Shelf;
use crate::context::Context;
use crate::failure::Result;

pub(crate) async fn answer(context: &Context<'_>, request: &Request) -> Result<Answer> {
    Ok(match request {
        Request::Info(_) => info::answer(context).await?.into(),
        Request::Chart(request) => charts::answer(context, request).await?.into(),
        Request::Members(request) => charts::members::answer(context, request).await?.into(),
        Request::Search(request) => search::answer(context, request).await?.into(),
        Request::Describe(request) => describe::answer(context, request).await?.into(),
        Request::Paths(request) => paths::answer(context, request).await?.into(),
        Request::Patterns(request) => patterns::answer(context, request).await?.into(),
        Request::PatternRows(request) => patterns::rows(context, request).await?.into(),
        Request::PatternDetail(request) => patterns::detail(context, request).await?.into(),
        Request::PatternFile(request) => patterns::save(context, request).await?.into(),
        Request::PatternOpen(request) => patterns::open(context, request).await?.into(),
    })
}
