//! Finding things by name.

use clew_index::{NodeId, names, sort};
use clew_wire::{Matches, SearchRequest};
use futures::future::try_join;

use crate::context::Context;
use crate::failure::{Result, require};
use crate::handler::Handler;
use crate::names::Wanted;

impl Handler for SearchRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Matches> {
        require(request.top <= 10_000, "A search lists at most 10,000 matches. Ask for fewer, or add a word.")?;
        let (text, top) = (request.text.trim(), request.top as usize);
        let wanted = if request.classes { Wanted::Class } else { Wanted::Entity };
        let by_name = async { Ok(context.index.search(text, 2 * top, request.classes).await?) };
        let (by_iri, hits) = try_join(context.by_iri(text, wanted), by_name).await?;

        // A match by a synonym or in another language looks like a mistake beside one that the reader can see.
        let nodes: Vec<NodeId> = hits.nodes.iter().map(|&(node, _)| node).collect();
        let mut ranked: Vec<_> = hits.nodes.into_iter().zip(context.named(&nodes).await?).collect();
        sort::by_key(&mut ranked, |((_, fit), (_, label))| (*fit, !names::has_words([label], text)));
        let others = ranked.into_iter().map(|((node, _), _)| node).filter(|&node| Some(node) != by_iri);
        let found: Vec<NodeId> = by_iri.into_iter().chain(others).take(top).collect();
        Ok(Matches { complete: hits.complete || found.len() == top, items: context.things(&found).await? })
    }
}
