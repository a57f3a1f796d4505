//! Likely errors.

mod sentence;
mod shacl;

use std::cmp::Reverse;

use clew_index::format::StoredChart;
use clew_index::{CardId, Literal, NodeId, iri};
use clew_patterns::{Constraint, Regularity, Tail};
use clew_wire::{Check, CheckRequest, FaultKind, Finding, Suspect};
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::dullness::Dullness;
use crate::failure::Result;
use crate::handler::Handler;
use crate::labels::value_thing;

const MOST_CLASSES: usize = 60;
/// The values at fault that are shown of one thing.
const MOST_VALUES: usize = 6;

impl Handler for CheckRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Check> {
        let (head, properties) = (context.head(), Vec::from_iter(0..context.head().properties));
        let classes = match &request.class {
            Some(name) => vec![context.class(name).await?],
            None => largest_classes(context).await?,
        };
        let dullness = context.dullness(&properties).await?;
        let is_wanted =
            |it: u32| dullness[it as usize] != Some(Dullness::Bookkeeping) && !head.roles.type_of.contains(&it);
        let mut regularities = Vec::new();
        for &class in &classes {
            regularities.extend(clew_patterns::check(context.index, class, is_wanted, &context.pace).await?);
        }
        // Names come in any shape, and an identifier is no amount.
        regularities.retain(|it| match it.constraint {
            Constraint::Shape(_) => !context.is_heading(it.property),
            Constraint::Within(..) => dullness[it.property as usize].is_none(),
            _ => true,
        });

        let (broken, top) = (without_repeats(&regularities), request.top as usize);
        let terms = |it: &Regularity| {
            let class = if let Constraint::Class(class) = it.constraint { Some(class) } else { None };
            [it.class, head.property_card(it.property)].into_iter().chain(class)
        };
        let offences = broken.iter().flat_map(|it| it.offences.iter().take(top));
        let things = offences.flat_map(|it| it.values.iter().take(MOST_VALUES).filter_map(node_of).chain([it.node]));
        let labelled =
            context.labelled(Vec::<CardId>::from_iter(regularities.iter().flat_map(terms).chain(things))).await?;
        let value = |value: &Tail| match value {
            Tail::Value { tag, lexical } => Some(value_thing(Literal { tag, lexical })),
            other => node_of(other).map(|node| labelled.get(node)),
        };
        let finding = |it: &Regularity| Finding {
            class: labelled.get(it.class),
            property: labelled.get(head.property_card(it.property)),
            fault: fault(&it.constraint),
            sentence: sentence::of(it, head, &labelled),
            population: it.population,
            count: it.offences.len() as u32,
            suspects: (it.offences.iter().take(top))
                .map(|it| Suspect {
                    thing: labelled.get(it.node),
                    values: it.values.iter().take(MOST_VALUES).filter_map(value).collect(),
                })
                .collect(),
        };
        Ok(Check {
            classes: classes.len() as u32,
            regularities: regularities.len() as u32,
            findings: broken.into_iter().map(finding).collect(),
            shacl: if request.shacl { Some(shacl::write(context, &regularities, &labelled).await?) } else { None },
        })
    }
}

fn node_of(value: &Tail) -> Option<NodeId> {
    if let Tail::Node(node) = *value { Some(node) } else { None }
}

fn fault(constraint: &Constraint) -> FaultKind {
    match constraint {
        Constraint::Present => FaultKind::Missing,
        Constraint::Single => FaultKind::Second,
        Constraint::Family(..) | Constraint::Class(_) => FaultKind::Kind,
        Constraint::Shape(_) => FaultKind::Shape,
        Constraint::Within(..) => FaultKind::Outlier,
    }
}

/// Among those that things are typed with, and those at the top. The standards' own classes are left out.
async fn largest_classes(context: &Context<'_>) -> Result<Vec<NodeId>> {
    let mut classes = Vec::from_iter(clew_patterns::classes(context.index).await?.into_iter().map(|it| it.0));
    let tops = context.index.stored_chart(StoredChart::Subclasses, None).await?.unwrap_or_default();
    classes
        .extend(tops.into_iter().map(|it| it.0).filter(|top| classes.binary_search(top).is_err()).collect::<Vec<_>>());
    let stats = context.index.class_stats(&classes).await?;
    let mut sizes = Vec::from_iter(stats.into_iter().map(|it| it.and_then(|it| it.members)).zip(classes));
    sizes.sort_by_key(|&(size, class)| (Reverse(size), class));
    let classes = Vec::from_iter(sizes.into_iter().take(2 * MOST_CLASSES).map(|it| it.1));
    let cards = context.index.cards(&classes).await?;
    let is_own =
        |iri: &str| !iri.is_empty() && ![iri!(owl), iri!(rdfs), iri!(rdf)].iter().any(|it| iri.starts_with(it));
    Ok(classes.into_iter().zip(cards).filter(|(_, card)| is_own(&card.iri)).map(|it| it.0).take(MOST_CLASSES).collect())
}

/// The broken ones, but for those whose offences a later, and so smaller, class has all.
fn without_repeats(regularities: &[Regularity]) -> Vec<&Regularity> {
    let mut told = FxHashSet::default();
    let mut is_news = |it: &&Regularity| {
        let offences = it.offences.iter().map(|offence| (offence.node, it.property, fault(&it.constraint) as u8));
        offences.filter(|&offence| told.insert(offence)).count() > 0
    };
    let mut broken = Vec::from_iter(regularities.iter().rev().filter(&mut is_news));
    broken.reverse();
    // The fewer break a rule, the likelier they are wrong.
    broken.chunk_by_mut(|a, b| a.class == b.class).for_each(|of_class| of_class.sort_by_key(|it| it.offences.len()));
    broken
}
