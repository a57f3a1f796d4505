//! Lays an entity's facts out as a reference work would: what matters first, each thing once, and the rest folded away.

mod converse;
mod graphs;
mod group;
mod inherited;
mod sections;

use std::cmp::Reverse;

use clew_index::{Direction, Result, iri, sort};
use clew_wire::{Description, FactSection, ThingKind};
use futures::future::try_join;

pub(crate) use self::graphs::name_graphs;
pub(crate) use self::group::{Group, link_groups, most_listed};
pub(crate) use self::inherited::inherited;
pub(crate) use self::sections::is_identifying;
use crate::context::Context;

/// Gives each fact its heading, section and place. There is one of `groups` for each fact, in the same order.
pub(crate) async fn lay_out(context: &Context<'_>, description: &mut Description, groups: &[Group]) -> Result<()> {
    let Description { entity, classes, facts, .. } = description;
    let properties: Vec<_> = groups.iter().map(|group| group.property).collect();
    let (stats, inverses) =
        try_join(context.index.property_stats(&properties), converse::declared(context, groups, facts)).await?;
    let degrees = context.index.degrees().await?;
    let is_term = entity.kind != ThingKind::Entity || classes.iter().any(|class| class.node == iri!(skos:Concept));

    let mut order = Vec::new();
    for (at, group) in groups.iter().enumerate() {
        let mirrors = |other: usize| converse::are_inverse([at, other], groups, facts, &stats, &inverses);
        let is_repeated = (0..groups.len()).any(|other| group.is_said_by(&groups[other]) && mirrors(other));
        let are_leaves = group.first.iter().all(|&node| degrees.of(node) == 1);
        let fact = &mut facts[at];
        fact.section =
            if is_repeated { FactSection::Repeated } else { sections::of(fact, entity, is_term, are_leaves) };
        fact.heading = match group.direction {
            Direction::Out => fact.property.label.clone(),
            Direction::In => converse::heading(context, group, &fact.property, inverses[at].as_ref(), entity),
        };
        // Among properties that are equally common, a low number was minted early, for what is asked first.
        let iri = (fact.property.node.len(), group.property);
        let is_numbered = fact.property.node.ends_with(|c: char| c.is_ascii_digit());
        let weight = if group.direction == Direction::Out { stats[at].subjects } else { group.count };
        order.push((
            fact.section,
            sections::kind(context, group, fact),
            Reverse(weight),
            is_numbered.then_some(iri),
            at,
        ));
    }
    sort::by(&mut order, Ord::cmp);
    (0..).zip(order).for_each(|(place, (.., at))| facts[at].place = place);
    Ok(())
}
