//! Reading a link from its object's side.

use clew_index::{Direction, List, PropertyStats, Result, iri};
use clew_wire::{Fact, Thing, english};
use futures::future::try_join_all;

use super::group::Group;
use crate::context::Context;

/// What a property's subjects are to its object, where English cannot tell it from the name.
const HEADINGS: [(&str, &str); 18] = [
    (iri!(owl:disjointWith), "disjoint with"),
    (iri!(owl:equivalentClass), "equivalent class"),
    (iri!(owl:equivalentProperty), "equivalent property"),
    (iri!(owl:inverseOf), "inverse of"),
    (iri!(owl:sameAs), "same as"),
    (iri!(rdfs:seeAlso), "referred to by"),
    (iri!(rdfs:subPropertyOf), "subproperties"),
    (iri!(skos:broader), "narrower"),
    (iri!(skos:broaderTransitive), "narrower, at any depth"),
    (iri!(skos:broadMatch), "narrower match"),
    (iri!(skos:closeMatch), "close match"),
    (iri!(skos:exactMatch), "exact match"),
    (iri!(skos:inScheme), "concepts"),
    (iri!(skos:narrower), "broader"),
    (iri!(skos:narrowerTransitive), "broader, at any depth"),
    (iri!(skos:narrowMatch), "broader match"),
    (iri!(skos:related), "related"),
    (iri!(skos:topConceptOf), "top concepts"),
];

/// Inverses that a graph need not declare.
const INVERSES: [[&str; 2]; 4] = [
    [iri!(skos:broader), iri!(skos:narrower)],
    [iri!(skos:hasTopConcept), iri!(skos:topConceptOf)],
    [iri!(dcterms:hasPart), iri!(dcterms:isPartOf)],
    [iri!(obo:BFO_0000050), iri!(obo:BFO_0000051)],
];

/// For each incoming group, the inverse that the graph declares of its property.
pub(super) async fn declared(context: &Context<'_>, groups: &[Group], facts: &[Fact]) -> Result<Vec<Option<Thing>>> {
    let index = context.index;
    let inverse_of = index.property(iri!(owl:inverseOf)).await?;
    let inverse = async |(group, fact): (&Group, &Fact)| {
        let Some(inverse_of) = inverse_of.filter(|_| group.direction == Direction::In) else { return Ok(None) };
        let Some(node) = index.node(&fact.property.node).await? else { return Ok(None) };
        let lists =
            try_join_all(Direction::BOTH.map(|way| index.list(List::Neighbours(way, node, inverse_of)))).await?;
        let found = context.things(&lists.concat()[..lists.concat().len().min(1)]).await?;
        Ok(found.into_iter().find(|inverse| !inverse.node.starts_with("_:")))
    };
    try_join_all(groups.iter().zip(facts).map(inverse)).await
}

/// Whether the properties of two groups say the same in opposite directions.
pub(super) fn are_inverse(
    pair @ [a, b]: [usize; 2],
    groups: &[Group],
    facts: &[Fact],
    stats: &[PropertyStats],
    declared: &[Option<Thing>],
) -> bool {
    let iris = pair.map(|at| facts[at].property.node.as_str());
    let declares = |at: usize, iri: &str| declared[at].as_ref().is_some_and(|inverse| inverse.node == iri);
    // A few links can mirror each other by chance.
    let mirror =
        (stats[a].links, stats[a].subjects, stats[a].objects) == (stats[b].links, stats[b].objects, stats[b].subjects);
    groups[a].property == groups[b].property
        || INVERSES.iter().any(|&[one, other]| iris == [one, other] || iris == [other, one])
        || declares(a, iris[1])
        || declares(b, iris[0])
        || (mirror && stats[a].links >= 10)
}

pub(super) fn heading(
    context: &Context,
    group: &Group,
    property: &Thing,
    inverse: Option<&Thing>,
    entity: &Thing,
) -> String {
    let roles = &context.head().roles;
    let known = HEADINGS.iter().find(|known| known.0 == property.node).map(|known| known.1);
    let by_role = [(&roles.type_of, "members"), (&roles.subclass, "subclasses")];
    let by_role = by_role.into_iter().find(|role| role.0.contains(&group.property)).map(|role| role.1);
    let name = if entity.label.chars().count() > 24 { "it" } else { &entity.label };
    (by_role.or(known).or(inverse.map(|inverse| inverse.label.as_str())))
        .map_or_else(|| english::converse(&property.label, name), str::to_owned)
}
