//! One module for each kind of request.

mod describe;
mod examples;
mod info;
mod paths;
mod search;

use clew_wire::{Answer, Request};

use crate::context::Context;
use crate::failure::Result;

pub(crate) async fn answer(context: &Context<'_>, request: &Request) -> Result<Answer> {
    Ok(match request {
        Request::Info(_) => info::answer(context).await?.into(),
        Request::Examples(_) => examples::answer(context).await?.into(),
        Request::Search(request) => search::answer(context, request).await?.into(),
        Request::Describe(request) => describe::answer(context, request).await?.into(),
        Request::Paths(request) => paths::answer(context, request).await?.into(),
    })
}
