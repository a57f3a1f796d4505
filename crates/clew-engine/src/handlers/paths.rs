//! The paths between entities.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use clew_index::{CardId, PropertyId, sort};
use clew_paths::{Ending, Found, LONGEST, Link, PathQuery};
use clew_wire::text::grouped;
use clew_wire::{Path, PathPair, Paths, PathsRequest};
use futures::future::{try_join, try_join_all, try_join3};

use crate::context::Context;
use crate::failure::{Result, require};
use crate::handler::Handler;

const MOST_ENTITIES: usize = 32;
const MOST_LISTED: u32 = 100_000;
/// Partial answers come often, and each edge may cost a fetch for its names, so they list only this many.
const EDGES_IN_UPDATES: usize = 50;

impl Handler for PathsRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Paths> {
        // The search starts from the degrees, which need not wait for the names.
        let degrees = async { Ok(context.index.degrees().await?) };
        let (query, _) = try_join(query(context, request), degrees).await?;
        let report = async |found| {
            context.caller.update(present(context, request, &query, found).await?.into());
            Ok(())
        };
        let found = clew_paths::search(context.index, &query, &context.pace, report).await?;
        Ok(present(context, request, &query, found).await?)
    }
}

async fn query(context: &Context<'_>, request: &PathsRequest) -> Result<PathQuery> {
    let max_length = request.max_length as usize;
    require(
        request.shortest || (1..=LONGEST).contains(&max_length),
        "A path has 1 to 6 links. Ask for a length in that range, or for the shortest paths, which may be longer.",
    )?;
    require(request.top <= MOST_LISTED, "At most 100,000 paths can be listed. All are counted, whatever you ask.")?;
    require(request.entities.len() <= MOST_ENTITIES, "Paths join at most 32 entities. Name fewer.")?;
    context.limit_time(request.timeout)?;
    let (named, exclude) = try_join(
        try_join_all(request.entities.iter().map(|name| context.entity(name))),
        try_join_all(request.exclude.iter().map(|name| context.property(name))),
    )
    .await?;
    let firsts = named.iter().enumerate().filter(|(at, node)| !named[..*at].contains(node));
    let entities: Vec<_> = firsts.map(|(_, &node)| node).collect();
    require(entities.len() >= 2, "A path needs two ends. Name at least two different entities.")?;
    let (max_degree, hub_degree) = (request.max_degree.unwrap_or(u64::MAX), request.hub_degree);
    Ok(PathQuery {
        entities,
        max_length,
        max_degree,
        hub_degree,
        exclude,
        top: request.top as usize,
        per_pair: request.per_pair,
        one_per_route: false,
        shortest: request.shortest,
    })
}

async fn present(
    context: &Context<'_>,
    request: &PathsRequest,
    query: &PathQuery,
    found: Found,
) -> clew_index::Result<Paths> {
    let mut paths: Vec<_> = found.pairs.iter().flat_map(|pair| &pair.cheapest).collect();
    sort::by(&mut paths, |a, b| a.cost.total_cmp(&b.cost));
    let most_edges = if found.ending == Ending::Running { EDGES_IN_UPDATES } else { usize::MAX };
    let edges = &found.links
        [..found.links.len().min(request.max_edges.map_or(most_edges, |most| most_edges.min(most as usize)))];

    let card = |property: PropertyId| context.head().property_card(property);
    let cards_of = |link: &Link| [link.subject, card(link.property), link.object];
    let shown = paths.iter().flat_map(|path| &path.links).flat_map(cards_of);
    let asked = query.entities.iter().copied().chain(query.exclude.iter().copied().map(card));
    let (labelled, names, properties) = try_join3(
        context.labelled(shown.chain(asked)),
        context.node_names(edges.iter().flat_map(cards_of)),
        context.counted_properties(&property_counts(&found.links)),
    )
    .await?;

    let name = |id: CardId| labelled.name(id);
    let path = |path: &clew_paths::Path| Path {
        cost: path.cost,
        nodes: path.nodes.iter().copied().map(name).collect(),
        edges: path.links.iter().map(|link| cards_of(link).map(name)).collect(),
    };
    Ok(Paths {
        complete: found.ending == Ending::Complete,
        note: note(&found, request),
        path_count: found.path_count(),
        edges: edges.iter().map(|link| cards_of(link).map(|id| names[&id].clone())).collect(),
        edge_count: found.links.len() as u64,
        paths: paths.into_iter().map(path).collect(),
        entities: query.entities.iter().copied().map(name).collect(),
        pairs: found
            .pairs
            .iter()
            .map(|pair| PathPair { ends: pair.ends.map(name), path_count: pair.path_count })
            .collect(),
        properties,
        things: labelled.into_things(),
    })
}

fn property_counts(links: &[Link]) -> Vec<(PropertyId, u64)> {
    let mut counts = BTreeMap::new();
    links.iter().for_each(|link| *counts.entry(link.property).or_default() += 1);
    let mut counts = Vec::from_iter(counts);
    sort::by_key(&mut counts, |&(_, count)| Reverse(count));
    counts
}

fn note(found: &Found, request: &PathsRequest) -> Option<String> {
    let narrow = match request.shortest {
        true => "Paths may be missing. For a whole answer, leave out hubs or some properties.",
        false => "There may be more paths. For a whole answer, ask for shorter ones or leave out hubs.",
    };
    match found.ending {
        Ending::TimedOut => Some(format!("The search ran out of time after {} s. {narrow}", request.timeout)),
        Ending::TooLarge => Some(format!("The search reached its limit of memory. {narrow}")),
        Ending::Complete if found.path_count() == 0 => {
            let loosenings = [
                (!request.shortest, "ask for the shortest paths, however long"),
                (request.max_degree.is_some(), "allow nodes with more links"),
                (!request.shortest && request.hub_degree < PathsRequest::default().hub_degree, "raise the hub degree"),
                (!request.exclude.is_empty(), "use the excluded properties again"),
            ];
            let remedies: Vec<&str> = loosenings.into_iter().filter(|step| step.0).map(|step| step.1).collect();
            let remedy = if remedies.is_empty() { "try other entities".to_owned() } else { remedies.join(", or ") };
            let links = match request.max_length {
                _ if request.shortest => "any length".to_owned(),
                1 => "one link".to_owned(),
                most => format!("up to {most} links"),
            };
            Some(format!("No path of {links} joins them. You could {remedy}."))
        }
        Ending::Complete if found.path_count() == u64::MAX => Some(
            "There are more paths than can be counted: the number given is the largest that Clew holds.".to_owned(),
        ),
        Ending::Complete if request.per_pair => {
            let cut = found
                .pairs
                .iter()
                .find(|pair| (pair.cheapest.len() as u64) < pair.path_count.min(request.top.into()))?;
            let (each, most) = (grouped(cut.cheapest.len() as u64), grouped(clew_paths::MOST_LISTED as u64));
            Some(format!(
                "An answer lists at most {most} paths, and fewer long ones, so no pair has more than {each}. For more, name fewer entities."
            ))
        }
        Ending::Complete | Ending::Running => None,
    }
}
