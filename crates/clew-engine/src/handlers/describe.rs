//! All that is known of one entity. A hub's lists are measured, and only their starts are read.

use clew_index::{Direction, List, Literal, Literals, NodeId, PropertyId, SetColumn, sort};
use clew_wire::{DescribeRequest, Description, Fact};
use futures::future::{try_join, try_join3};

use crate::context::{Context, way_of};
use crate::failure::{Result, require};
use crate::handler::Handler;
use crate::labels::value_thing;

/// Classes are all listed, up to this many, however few values of other properties are asked for.
const MOST_CLASSES: u64 = 30;
/// In a list of more than `LONG` values, the first `RANKED` are ordered by PageRank.
const LONG: u64 = 8;
const RANKED: usize = 40;

/// One property's links, in one direction.
struct Group {
    direction: Direction,
    property: PropertyId,
    count: u64,
    first: Vec<NodeId>,
}

impl Handler for DescribeRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Description> {
        require(request.top <= 100_000, "At most 100,000 values of a property are listed. Use `clew export` for all.")?;
        let (node, roles) = (context.entity(&request.entity).await?, &context.head().roles);
        let only = match &request.property {
            Some(name) => Some(context.property(name).await?),
            None => None,
        };
        let links = |direction| link_groups(context, node, direction, only, request.top.into());
        let (mut groups, incoming, (held, literals)) =
            try_join3(links(Direction::Out), links(Direction::In), literals_of(context, node, only)).await?;
        let linked: Vec<PropertyId> = groups.iter().map(|group| group.property).collect();
        let unlinked = held.into_iter().filter(|property| !linked.contains(property));
        groups.extend(unlinked.map(|property| Group {
            direction: Direction::Out,
            property,
            count: 0,
            first: Vec::new(),
        }));
        groups.extend(incoming);

        let named =
            groups.iter().flat_map(|g| g.first.iter().copied().chain([context.head().property_card(g.property)]));
        let (labelled, degrees, members) =
            try_join3(context.labelled(named.chain([node])), context.index.degrees(), context.index.member_count(node))
                .await?;
        let values_of = |property: PropertyId| {
            let mut values: Vec<Literal> = literals.of(property, node).collect();
            sort::by_key(&mut values, |&value| context.foreignness(value));
            values
        };
        let fact = |group: &Group| {
            let is_own = group.direction == Direction::Out;
            let literals = if is_own { values_of(group.property) } else { Vec::new() };
            let values =
                group.first.iter().map(|&other| labelled.get(other)).chain(literals.iter().copied().map(value_thing));
            Fact {
                property: labelled.get(context.head().property_card(group.property)),
                way: way_of(group.direction),
                count: group.count + literals.len() as u64,
                values: values.take(request.top as usize).collect(),
                list: Vec::new(),
                list_length: 0,
                qualified: Vec::new(),
                is_heading: is_own && context.is_heading(group.property),
            }
        };
        let mut facts: Vec<Fact> = groups.iter().map(fact).collect();
        sort::by_key(&mut facts, |fact| (fact.way as u8, clew_index::names::fold(&fact.property.label)));
        context.qualify(&labelled.name(node), &mut facts, request.top).await?;
        let types =
            groups.iter().filter(|group| group.direction == Direction::Out && roles.type_of.contains(&group.property));
        let summaries = roles.description.iter().flat_map(|&property| literals.of(property, node));
        Ok(Description {
            entity: labelled.get(node),
            summary: summaries.min_by_key(|&value| context.foreignness(value)).map(|value| value.lexical.to_owned()),
            degree: degrees.of(node).into(),
            classes: types.flat_map(|group| &group.first).map(|&class| labelled.get(class)).collect(),
            members,
            facts,
        })
    }
}

async fn link_groups(
    context: &Context<'_>,
    node: NodeId,
    direction: Direction,
    only: Option<PropertyId>,
    top: u64,
) -> clew_index::Result<Vec<Group>> {
    let outline = context.index.outline_links(direction, &[node], only).await?;
    let (mut groups, mut positions, mut lengths) = (Vec::new(), Vec::new(), Vec::new());
    for property in outline.properties(node).into_iter().filter(|&property| only.is_none_or(|only| only == property)) {
        let all = outline.positions(List::Neighbours(direction, node, property));
        let is_type = direction == Direction::Out && context.head().roles.type_of.contains(&property);
        let count = all.end.saturating_sub(all.start);
        let listed = if is_type { top.max(MOST_CLASSES) } else { top };
        let read = count.min(listed.max(RANKED as u64)) as usize;
        lengths.push((read, listed as usize));
        positions.extend(all.take(read));
        groups.push(Group { direction, property, count, first: Vec::new() });
    }
    let mut others = outline.read(&positions).await?.into_iter();
    groups.iter_mut().zip(&lengths).for_each(|(group, length)| group.first.extend(others.by_ref().take(length.0)));
    rank_starts(context, &mut groups).await?;
    groups.iter_mut().zip(&lengths).for_each(|(group, length)| group.first.truncate(length.1));
    Ok(groups)
}

/// Lists are in the order of IDs, so they start with the best connected. A long one's start is put in the order of
/// PageRank, which for those few costs a block or two.
async fn rank_starts(context: &Context<'_>, groups: &mut [Group]) -> clew_index::Result<()> {
    let long = groups.iter_mut().filter(|group| group.count > LONG).map(|group| &mut group.first);
    let starts: Vec<&mut [NodeId]> = long.filter_map(|first| first.chunks_mut(RANKED).next()).collect();
    let nodes: Vec<NodeId> = starts.iter().flat_map(|start| start.iter().copied()).collect();
    let mut places = context.index.places_of(0, &nodes).await?.into_iter();
    for start in starts {
        sort::by_key(start, |_| places.next());
    }
    Ok(())
}

/// The properties that the node is the subject of, and its literals.
async fn literals_of(
    context: &Context<'_>,
    node: NodeId,
    only: Option<PropertyId>,
) -> clew_index::Result<(Vec<PropertyId>, Literals)> {
    let (sets, _) =
        try_join(context.index.sets(SetColumn::Properties(Direction::Out), &[node]), context.index.degrees()).await?;
    let held: Vec<PropertyId> = sets.of(node).iter().copied().filter(|&p| only.is_none_or(|only| only == p)).collect();
    let literals = context.index.literals(held.iter().map(|&property| (property, node))).await?;
    Ok((held, literals))
}
