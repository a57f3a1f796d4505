//! What holds of a class because it holds of those above it. An ontology says "part of" once, as high up as it can.

use clew_index::{Card, Direction, NodeId, PropertyId, Result, Rule, iri};
use clew_wire::InheritedFact;
use futures::future::try_join;

use crate::bookkeeping::is_bookkeeping;
use crate::context::Context;
use crate::labels::distinct;

/// Each level is a round trip, and what is said far above is too general to tell anything.
const LEVELS: usize = 4;
const WIDEST_LEVEL: usize = 32;
const MOST_FACTS: usize = 8;

/// Of each property, only the nearest links count, since those further up say less.
pub(crate) async fn inherited(context: &Context<'_>, class: NodeId) -> Result<Vec<InheritedFact>> {
    let (index, head) = (context.index, context.head());
    if !head.tidy.as_ref().is_some_and(|tidy| tidy.rules.contains_key(Rule::Restrictions.name())) {
        return Ok(Vec::new());
    }
    let (mut level, mut seen, mut met) = (vec![class], vec![class], Vec::<PropertyId>::new());
    let mut found: Vec<[u32; 3]> = Vec::new();
    for _ in 0..=LEVELS {
        let (links, mut above, known) = (index.links(Direction::Out, &level).await?, Vec::new(), met.len());
        for (node, (property, objects)) in level.iter().flat_map(|&node| links.of(node).map(move |link| (node, link))) {
            if head.roles.subclass.contains(&property) {
                above.extend(objects.iter().filter(|&object| !seen.contains(object)).take(WIDEST_LEVEL));
            } else if !met[..known].contains(&property) {
                met.push(property);
                let objects = objects.iter().filter(|_| node != class).take(MOST_FACTS);
                found.extend(objects.map(|&object| [head.property_card(property), object, node]));
            }
        }
        level = distinct(above);
        level.truncate(WIDEST_LEVEL);
        seen.extend(&level);
    }

    // Only a link to another class, by a property of the ontology's own, can have been a restriction.
    let column = |at: usize| Vec::from_iter(found.iter().map(|fact| fact[at]));
    let (properties, objects) = try_join(index.cards(&column(0)), index.cards(&column(1))).await?;
    let mut kept: Vec<[u32; 3]> = Vec::new();
    for ((fact, property), object) in found.iter().zip(properties).zip(objects) {
        let is_own = !property.iri.starts_with(iri!(w3c)) && !is_bookkeeping(&property.iri, true);
        if is_own
            && object.has(Card::CLASS)
            && kept.len() < MOST_FACTS
            && kept.iter().all(|other| other[..2] != fact[..2])
        {
            kept.push(*fact);
        }
    }
    let labelled = context.labelled(kept.as_flattened().iter().copied()).await?;
    let present = |fact: [u32; 3]| {
        let [property, value, from] = fact.map(|id| labelled.get(id));
        InheritedFact { property, value, from }
    };
    Ok(kept.into_iter().map(present).collect())
}
