//! Things that are opened one from another, and the links among them.

use clew_index::{CardId, Direction, NodeId, PropertyId};
use clew_wire::{NeighbourGroup, Neighbours, NeighboursRequest, Opened, Opening, Way};
use futures::TryStreamExt;
use futures::future::try_join_all;

use crate::bookkeeping::is_bookkeeping;
use crate::context::{Context, way_of};
use crate::entry::{Group, link_groups};
use crate::failure::{Result, require};
use crate::handler::Handler;

const MOST_THINGS: usize = 2000;
/// A stack is named after the class of its first few.
const SAMPLED: usize = 4;
const TOO_MANY: &str = "That is more than 2,000 things, which make no picture. Undo a step, or chart them instead.";

impl Handler for NeighboursRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Neighbours> {
        require(request.openings.len() <= MOST_THINGS, TOO_MANY)?;
        let opened = try_join_all(request.openings.iter().map(|opening| open(context, opening))).await?;
        let groups = || opened.iter().flat_map(|(_, groups)| groups);
        let neighbours = groups().flat_map(|(group, shown)| &group.first[..*shown]);
        let mut nodes: Vec<NodeId> = opened.iter().map(|(node, _)| *node).chain(neighbours.copied()).collect();
        nodes.sort_unstable();
        nodes.dedup();
        require(nodes.len() <= MOST_THINGS, TOO_MANY)?;
        let edges = links_among(context, &nodes).await?;

        let card = |property: PropertyId| context.head().property_card(property);
        let properties = edges.iter().map(|edge| edge[1]).chain(groups().map(|(group, _)| group.property));
        let samples = groups().flat_map(|(group, _)| group.first.iter().take(SAMPLED));
        let named: Vec<CardId> = nodes.iter().chain(samples).copied().chain(properties.map(card)).collect();
        let labelled = context.labelled(named).await?;
        let present = |(group, shown): &(Group, usize)| {
            let mut classes = group.first.iter().take(SAMPLED).map(|&node| labelled.get(node).class);
            NeighbourGroup {
                property: labelled.name(card(group.property)),
                way: way_of(group.direction),
                count: group.count,
                nodes: group.first[..*shown].iter().map(|&node| labelled.name(node)).collect(),
                class: classes.next().flatten().filter(|first| classes.all(|class| class.as_ref() == Some(first))),
            }
        };
        Ok(Neighbours {
            opened: opened
                .iter()
                .map(|(node, groups)| Opened {
                    node: labelled.name(*node),
                    groups: groups.iter().map(present).collect(),
                })
                .collect(),
            edges: edges
                .into_iter()
                .map(|[subject, property, object]| [subject, card(property), object].map(|id| labelled.name(id)))
                .collect(),
            things: labelled.into_things(),
        })
    }
}

/// The entity, and its groups, each with how many of it are shown.
async fn open(context: &Context<'_>, opening: &Opening) -> Result<(NodeId, Vec<(Group, usize)>)> {
    let (node, top) = (context.entity(&opening.entity).await?, u64::from(opening.top).min(MOST_THINGS as u64 + 1));
    if let Some((property, way)) = &opening.only {
        let direction = if *way == Way::Out { Direction::Out } else { Direction::In };
        let groups = link_groups(context, node, direction, Some(context.property(property).await?), top).await?;
        let shown = |group: Group| {
            let shown = group.first.len().min(top as usize);
            (group, shown)
        };
        return Ok((node, groups.into_iter().map(shown).collect()));
    } else if top == 0 {
        return Ok((node, Vec::new()));
    }
    let groups =
        try_join_all(Direction::BOTH.map(|direction| link_groups(context, node, direction, None, top))).await?;
    let groups: Vec<Group> = groups.into_iter().flatten().collect();
    let cards: Vec<CardId> = groups.iter().map(|group| context.head().property_card(group.property)).collect();
    let says_something = |(group, card): (&Group, clew_index::Card)| {
        let is_mirrored = groups.iter().any(|other| other.property == group.property && group.is_said_by(other));
        !(is_mirrored
            || is_bookkeeping(&card.iri, false)
            || (group.direction == Direction::Out && context.is_heading(group.property)))
    };
    let wanted: Vec<bool> = groups.iter().zip(context.index.cards(&cards).await?).map(says_something).collect();
    let shown = |(group, _): (Group, bool)| {
        let shown = if group.count <= top { group.first.len() } else { 0 };
        (group, shown)
    };
    Ok((node, groups.into_iter().zip(wanted).filter(|pair| pair.1).map(shown).collect()))
}

/// Only outgoing lists are read, since those of hubs are the incoming ones.
async fn links_among(context: &Context<'_>, nodes: &[NodeId]) -> clew_index::Result<Vec<[u32; 3]>> {
    let (mut edges, mut batches) = (Vec::new(), context.index.scan_links_of(Direction::Out, nodes, None));
    while let Some(links) = batches.try_next().await? {
        for &subject in links.among(nodes) {
            for (property, objects) in links.of(subject) {
                let shown = objects.iter().filter(|&&object| object != subject && nodes.binary_search(&object).is_ok());
                edges.extend(shown.map(|&object| [subject, property, object]));
            }
        }
        context.pace.yield_now().await;
    }
    Ok(edges)
}
