//! All that is known of one entity.

use clew_index::format::ObjectKey;
use clew_index::names::fold;
use clew_index::{Direction, Literal, LiteralKind, Literals, NodeId, PropertyId, SetColumn, sort};
use clew_wire::{DescribeRequest, Description, Fact, FactSection};
use futures::future::{try_join, try_join3};

use crate::context::{Context, way_of};
use crate::entry::{self, Group, link_groups, most_listed};
use crate::failure::{Result, require};
use crate::handler::Handler;
use crate::labels::value_thing;

const MOST_SYNONYMS: usize = 12;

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

        let listed = |group: &Group| {
            group.first.iter().copied().take(most_listed(context, group, request.top.into())).collect::<Vec<_>>()
        };
        let named = groups.iter().flat_map(|g| listed(g).into_iter().chain([context.head().property_card(g.property)]));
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
            let values = listed(group)
                .into_iter()
                .map(|other| labelled.get(other))
                .chain(literals.iter().copied().map(value_thing));
            Fact {
                property: labelled.get(context.head().property_card(group.property)),
                way: way_of(group.direction),
                count: group.count + literals.len() as u64,
                values: values.take(request.top as usize).collect(),
                list: Vec::new(),
                list_length: 0,
                qualified: Vec::new(),
                graphs: Vec::new(),
                is_heading: is_own && context.is_heading(group.property),
                heading: String::new(),
                section: FactSection::Facts,
                place: 0,
            }
        };
        let name = |group: &Group| fold(&labelled.get(context.head().property_card(group.property)).label);
        sort::by_key(&mut groups, |group| (group.direction, name(group)));
        let types =
            groups.iter().filter(|group| group.direction == Direction::Out && roles.type_of.contains(&group.property));
        let summaries = roles.description.iter().flat_map(|&property| literals.of(property, node));
        let entity = labelled.get(node);
        let mut description = Description {
            synonyms: synonyms(context, &entity.label, roles.alias.iter().flat_map(|&property| values_of(property))),
            entity,
            summary: summaries.min_by_key(|&value| context.foreignness(value)).map(|value| value.lexical.to_owned()),
            degree: degrees.of(node).into(),
            classes: types.flat_map(listed).map(|class| labelled.get(class)).collect(),
            members,
            facts: groups.iter().map(fact).collect(),
            inherited: if members.is_some() && only.is_none() {
                entry::inherited(context, node).await?
            } else {
                Vec::new()
            },
        };
        if context.head().graphs > 0 {
            let triples = |group: &Group| {
                let (property, is_own) = (group.property, group.direction == Direction::Out);
                let links = listed(group).into_iter().map(|other| if is_own { (node, other) } else { (other, node) });
                let values = values_of(property).into_iter().filter(|_| is_own).map(ObjectKey::of_literal);
                let links = links.map(|(subject, object)| (subject, property, ObjectKey::of_node(object)));
                Vec::from_iter(links.chain(values.map(|value| (node, property, value))).take(request.top as usize))
            };
            entry::name_graphs(context, &mut description.facts, &Vec::from_iter(groups.iter().map(triples))).await?;
        }
        context.qualify(&description.entity.node, &mut description.facts, request.top).await?;
        entry::lay_out(context, &mut description, &groups).await?;
        Ok(description)
    }
}

/// Those that suit the reader best, and those in no language.
fn synonyms<'a>(context: &Context, name: &str, aliases: impl Iterator<Item = Literal<'a>>) -> Vec<String> {
    let aliases: Vec<Literal> = aliases.filter(|alias| alias.lexical != name).collect();
    let has_language = |alias: &&Literal| matches!(alias.kind(), LiteralKind::Language(_));
    let best = aliases
        .iter()
        .filter(has_language)
        .map(|&alias| context.foreignness(alias))
        .min()
        .filter(|best| *best < (usize::MAX, 2));
    let mut synonyms: Vec<String> = Vec::new();
    for alias in aliases.iter().filter(|alias| !has_language(alias) || Some(context.foreignness(**alias)) == best) {
        if synonyms.len() < MOST_SYNONYMS && !synonyms.iter().any(|known| known == alias.lexical) {
            synonyms.push(alias.lexical.to_owned());
        }
    }
    synonyms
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
