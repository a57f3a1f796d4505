//! What is like an entity, and where it stands. Neither reads more than its neighbourhood.

mod contrast;

use clew_index::{CardId, NodeId, Result as IndexResult};
use clew_rank::similar::{self, Budget, Feature, SimilarityQuery};
use clew_wire::{Measure, Reason, Similar, SimilarItem, SimilarRequest, Standing, StandingRequest, Way};
use futures::future::try_join;

use self::contrast::{contrasts, telling};
use crate::context::{Context, way_of};
use crate::failure::Result;
use crate::handler::Handler;
use crate::places::places;

/// In a graph with no more links than this, no neighbourhood is too large to read.
const SMALL_GRAPH: u64 = 1_000_000;
const REASONS: usize = 3;
const IN_A_STANDING: usize = 5;
const PASSED_OVER: &str = "Some of its links are shared with very many others, and not all of those were looked at. \
                           A few that are as alike may be missing. An exact answer reads them all.";

impl Handler for SimilarRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Similar> {
        let node = context.entity(&request.entity).await?;
        let top = if request.all { usize::MAX } else { request.top as usize };
        let is_whole = request.exact || request.all || context.head().links <= SMALL_GRAPH;
        let budget = if is_whole { Budget::UNLIMITED } else { Budget::MODEST };
        Ok(alike(context, node, request.measure, top, budget, REASONS).await?)
    }
}

impl Handler for StandingRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Standing> {
        let node = context.entity(&request.entity).await?;
        let budget = if context.head().links <= SMALL_GRAPH { Budget::UNLIMITED } else { Budget::MODEST };
        let similar = alike(context, node, Measure::Overlap, IN_A_STANDING, budget, 1);
        let ((place, tied), similar) = try_join(place_of(context, node), similar).await?;
        Ok(Standing { place, tied, among: context.head().nodes, similar })
    }
}

/// The stored order breaks ties by ID, so the first place with the node's score is searched for.
async fn place_of(context: &Context<'_>, node: NodeId) -> IndexResult<(u32, bool)> {
    let own = context.index.places_of(0, &[node]).await?[0];
    let near =
        context.index.ranked_at(0, &[own.saturating_sub(1), own, (own + 1).min(context.head().nodes - 1)]).await?;
    let score = near[1].score;
    let mut first = if near[0].score > score { own..own } else { 0..own };
    while !first.is_empty() {
        let probes: Vec<u32> = first.clone().step_by(first.len().div_ceil(8)).collect();
        for probe in context.index.ranked_at(0, &probes).await? {
            if probe.score > score { first.start = probe.place + 1 } else { first.end = first.end.min(probe.place) }
        }
    }
    Ok((first.end + 1, near.iter().any(|other| other.node != node && other.score == score)))
}

async fn alike(
    context: &Context<'_>,
    node: NodeId,
    measure: Measure,
    top: usize,
    budget: Budget,
    reasons: usize,
) -> IndexResult<Similar> {
    let (kind, lacking) = match measure {
        Measure::Overlap => (similar::Measure::Overlap, "No other node has a telling link in common with it."),
        Measure::Ldsd => (similar::Measure::Ldsd, "It has no link to another node."),
        Measure::Icpr => (similar::Measure::Icpr, "No other node shares a class with it. Try comparing links."),
    };
    // One more tells whether the list goes on, and whether its last place is a tie.
    let query = SimilarityQuery { node, measure: kind, top: top.saturating_add(1), budget };
    let found = similar::search(context.index, &query, &context.pace).await?;
    let places = places(&found.alike.iter().map(|alike| alike.score.into()).collect::<Vec<_>>(), false);
    let listed = &found.alike[..found.alike.len().min(top)];

    let parts = |reason: &similar::Reason| -> (Way, [Option<CardId>; 2]) {
        let property = |feature: &Feature| Some(context.head().property_card(feature.property));
        match reason {
            similar::Reason::Shared(feature) => (way_of(feature.direction), [property(feature), Some(feature.other)]),
            similar::Reason::Linked(feature) => (way_of(feature.direction), [property(feature), None]),
            similar::Reason::Class(class) => (Way::Out, [None, Some(*class)]),
        }
    };
    // A standing has room for one reason only.
    let contrasts = if reasons > 1 { contrasts(context, node, listed).await? } else { Vec::new() };
    let differences =
        |at: usize| contrasts.get(at).into_iter().flat_map(|it| &it.differences).map(|&it| similar::Reason::Shared(it));
    let own_reasons = |at: usize| contrasts.get(at).into_iter().flat_map(|it| &it.reasons).copied();
    let mut named = vec![node];
    for (at, alike) in listed.iter().enumerate() {
        let all = telling(&alike.reasons, reasons).into_iter().chain(own_reasons(at)).chain(differences(at));
        named.extend(all.flat_map(|reason| parts(&reason).1).flatten().chain([alike.node]));
    }
    let labelled = context.labelled(named).await?;
    let reason = |reason: similar::Reason| {
        let (way, ids) = parts(&reason);
        let [property, other] = ids.map(|id| id.map(|id| labelled.name(id)));
        Reason { property, way, other }
    };
    let item = |(at, (alike, (place, tied))): (usize, (&similar::Alike, (u32, bool)))| SimilarItem {
        node: labelled.name(alike.node),
        score: alike.score.into(),
        place,
        tied,
        reasons: telling(&alike.reasons, reasons).into_iter().map(reason).collect(),
        reason_count: alike.reasons.len() as u32,
        own_reasons: own_reasons(at).map(reason).collect(),
        differences: differences(at).map(reason).collect(),
        difference_count: contrasts.get(at).and_then(|it| it.difference_count),
    };
    let note = if found.exact { found.alike.is_empty().then_some(lacking) } else { Some(PASSED_OVER) };
    Ok(Similar {
        exact: found.exact,
        note: note.map(str::to_owned),
        entity: labelled.name(node),
        items: listed.iter().zip(places).enumerate().map(item).collect(),
        more: found.alike.len() > top,
        things: labelled.into_things(),
    })
}
