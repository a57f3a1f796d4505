//! Finding things by name.

use clew_index::{names, sort};
use clew_wire::{Matches, SearchRequest};
use futures::future::try_join;

use crate::context::Context;
use crate::failure::{Result, require};
use crate::handler::Handler;
use crate::names::Wanted;

/// Classes are picked from this many matches of any kind. They rank high, so they are among the first.
const CLASS_POOL: usize = 500;

impl Handler for SearchRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Matches> {
        require(request.top <= 10_000, "A search lists at most 10,000 matches. Ask for fewer, or add a word.")?;
        let (text, top) = (request.text.trim(), request.top as usize);
        let (wanted, pool) =
            if request.classes { (Wanted::Class, top.max(CLASS_POOL)) } else { (Wanted::Entity, 2 * top) };
        let by_words = async { context.keep(context.index.search(text, pool).await?, wanted).await };
        let (by_iri, mut found) = try_join(context.by_iri(text, wanted), by_words).await?;
        found.retain(|&other| Some(other) != by_iri);
        found.splice(..0, by_iri);
        found.truncate(2 * top);
        // A match by an alias or in another language looks like a mistake beside one that the reader can see.
        let mut items = context.things(&found).await?;
        let by_name = &mut items[usize::from(by_iri.is_some()).min(found.len())..];
        sort::by_key(by_name, |thing| !names::has_words([&thing.label], text));
        items.truncate(top);
        Ok(Matches { items })
    }
}
