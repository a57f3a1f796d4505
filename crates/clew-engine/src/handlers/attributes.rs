//! What the charts of a focus are worth splitting by, going by a sample of it.

use std::cmp::Reverse;

use clew_charts::{Attribute, Profile, Term};
use clew_index::values::{Scalar, Scale};
use clew_index::{Direction, NodeId, PropertyId, SetColumn, sort};
use clew_wire::{Attributes, AttributesRequest};
use futures::future::try_join_all;

use crate::context::Context;
use crate::failure::Result;
use crate::handler::Handler;

/// The sample is this many runs of neighbouring IDs, which share their blocks.
const RUNS: usize = 12;
const RUN: usize = 40;
const OWN_PROPERTIES: usize = 24;
const FURTHER_PROPERTIES: usize = 10;
/// As many as a stack has colours.
const COLOURED: usize = 5;
/// A longer text does not fit a legend.
const LONGEST_PART: usize = 48;

impl Handler for AttributesRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Attributes> {
        let focus = context.focus(&request.steps).await?;
        let nodes = clew_charts::focus(context.index, &focus.chain, &context.pace).await?;
        let runs = nodes.chunks(nodes.len().div_ceil(RUNS).max(1));
        let sample: Vec<NodeId> = runs.flat_map(|run| run.iter().take(RUN)).copied().collect();
        let own = profiles(context, &sample, None, OWN_PROPERTIES).await?;
        let further = own.iter().map(async |(attribute, profile)| {
            let objects = profile
                .values
                .iter()
                .filter_map(|value| if let Term::Node(node) = value.0 { Some(node) } else { None });
            let mut objects: Vec<NodeId> = objects.take(RUNS * RUN / 2).collect();
            objects.sort_unstable();
            profiles(context, &objects, Some(attribute.property), FURTHER_PROPERTIES).await
        });
        let further = try_join_all(further).await?.concat();

        // Bars of a property's values are no better for being split by it.
        let charted = focus.ends_with_property().map(|hop| Attribute { via: None, property: hop.property });
        let mut splits: Vec<_> =
            own.iter().chain(&further).filter(|(it, profile)| Some(*it) != charted && divides(profile)).collect();
        sort::by_key(&mut splits, |(_, profile)| profile.values.len());
        let splits: Vec<Attribute> = splits.into_iter().map(|found| found.0).collect();
        let numbers: Vec<PropertyId> =
            own.iter().filter(|(_, profile)| is_numeric(profile)).map(|found| found.0.property).collect();
        let card = |property| context.head().property_card(property);
        let named = splits
            .iter()
            .flat_map(|split| split.via.into_iter().chain([split.property]))
            .chain(numbers.iter().copied());
        let labelled = context.labelled(named.map(card)).await?;
        let thing = |property| labelled.get(card(property));
        Ok(Attributes {
            splits: splits.into_iter().map(|split| (split.via.map(thing), thing(split.property))).collect(),
            numbers: numbers.into_iter().map(thing).collect(),
        })
    }
}

/// Those of the commonest properties of `nodes`, which `via` led to.
async fn profiles(
    context: &Context<'_>,
    nodes: &[NodeId],
    via: Option<PropertyId>,
    most: usize,
) -> clew_index::Result<Vec<(Attribute, Profile)>> {
    let sets = context.index.sets(SetColumn::Properties(Direction::Out), nodes).await?;
    let mut held: Vec<PropertyId> = nodes.iter().flat_map(|&node| sets.of(node)).copied().collect();
    held.retain(|property| !context.is_heading(*property) || context.head().roles.type_of.contains(property));
    held.sort_unstable();
    let mut common: Vec<&[PropertyId]> =
        held.chunk_by(|a, b| a == b).filter(|same| 10 * same.len() >= nodes.len()).collect();
    sort::by_key(&mut common, |same| Reverse(same.len()));
    let profile = async |property| {
        let profile = clew_charts::profile(context.index, nodes, Attribute { via: None, property }).await?;
        Ok((Attribute { via, property }, profile))
    };
    try_join_all(common.into_iter().take(most).map(|same| profile(same[0]))).await
}

fn divides(profile: &Profile) -> bool {
    let covered: usize = profile.values.iter().take(COLOURED).map(|value| value.1).sum();
    let is_prose = |value: &(Term, usize)| value.0.literal().is_some_and(|text| text.lexical.len() > LONGEST_PART);
    !profile.values.iter().take(COLOURED).any(is_prose)
        && profile.values.len() > 1
        && profile.values[0].1 > 1
        && 3 * covered >= profile.holders
}

fn is_numeric(profile: &Profile) -> bool {
    let numbers = profile
        .values
        .iter()
        .filter(|value| value.0.literal().and_then(Scalar::of).is_some_and(|at| at.scale == Scale::Number));
    2 * numbers.count() > profile.values.len()
}
