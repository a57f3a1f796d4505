//! What sort of fact a fact is, going by its property's name and the shape of its values.

use clew_index::{iri, names};
use clew_wire::{Fact, FactSection, Thing, ThingKind, Way};

use super::group::Group;
use crate::bookkeeping::is_bookkeeping;
use crate::context::Context;

const IDENTIFYING: [&str; 8] = [
    iri!(foaf:isPrimaryTopicOf),
    iri!(oio:hasAlternativeId),
    iri!(oio:hasDbXref),
    iri!(owl:sameAs),
    iri!(rdfs:seeAlso),
    iri!(schema:sameAs),
    iri!(schema_http:sameAs),
    iri!(skos:notation),
];
const IDENTIFYING_WORDS: [&str; 7] = ["id", "ids", "identifier", "uri", "url", "uuid", "xref"];
/// Text longer than this is read, and not taken in at a glance.
const GLANCE: usize = 80;

/// `are_leaves` says that nothing else links to the values, nor they to anything.
pub(super) fn of(fact: &Fact, entity: &Thing, is_term: bool, are_leaves: bool) -> FactSection {
    let property = &fact.property;
    if is_bookkeeping(&property.node, is_term && fact.way == Way::Out) {
        return FactSection::Bookkeeping;
    } else if fact.way == Way::In {
        return FactSection::Incoming;
    } else if fact.is_heading {
        return FactSection::Names;
    }
    let is_called_so = is_called_an_identifier(&property.label);
    let identifies = |value: &Thing| match value.kind {
        ThingKind::Value => is_called_so || is_code(value),
        _ => are_leaves && is_elsewhere(value, entity),
    };
    let is_identifier = IDENTIFYING.contains(&property.node.as_str())
        || (!fact.values.is_empty() && fact.values.iter().all(identifies));
    if is_identifier { FactSection::Identifiers } else { FactSection::Facts }
}

/// Whether a property's values identify its subject, going by its IRI and its label.
pub(crate) fn is_identifying(iri: &str, label: &str) -> bool {
    IDENTIFYING.contains(&iri) || is_called_an_identifier(label)
}

fn is_called_an_identifier(property: &str) -> bool {
    names::fold(property).split(|c: char| !c.is_alphanumeric()).any(|word| IDENTIFYING_WORDS.contains(&word))
}

/// A long plain string of one word that is no date, with many digits or an address's slashes.
fn is_code(value: &Thing) -> bool {
    let (text, is_plain) = (&value.label, value.node.ends_with('"'));
    let is_number_or_date =
        text.len() <= 10 && text.bytes().all(|byte| byte.is_ascii_digit() || b"-./".contains(&byte));
    let has_digits = text.bytes().filter(u8::is_ascii_digit).count() >= 6 && text.parse::<f64>().is_err();
    !text.contains(' ')
        && (text.contains("://") || (is_plain && has_digits && !is_number_or_date && !text.contains(':')))
}

/// An address on another host, of which the graph says nothing.
fn is_elsewhere(value: &Thing, entity: &Thing) -> bool {
    let host =
        |thing: &Thing| thing.node.split_once("://").and_then(|(_, rest)| rest.split('/').next()).map(str::to_owned);
    let is_file = value.node.rsplit('/').next().is_some_and(|name| {
        name.is_empty() || name.contains(['.', '?']) || name.contains(|c: char| c.is_ascii_digit())
    });
    host(value).is_some() && host(value) != host(entity) && is_file && value.label == names::from_iri(&value.node)
}

/// Lower comes first: its place in a hierarchy, dates, other things, short values, and then prose.
pub(super) fn kind(context: &Context, group: &Group, fact: &Fact) -> u8 {
    let is_hierarchy = context.head().roles.subclass.contains(&group.property)
        || [iri!(skos:broader), iri!(skos:narrower), iri!(obo:BFO_0000050), iri!(dcterms:isPartOf)]
            .contains(&fact.property.node.as_str());
    match fact.values.first() {
        _ if is_hierarchy => 0,
        Some(value) if value.kind != ThingKind::Value => 2,
        Some(value)
            if ["#date>", "#dateTime>", "#gYear>", "/Date>"].iter().any(|ending| value.node.ends_with(ending)) =>
        {
            1
        }
        Some(value) if value.label.len() <= GLANCE => 3,
        _ => 4,
    }
}
