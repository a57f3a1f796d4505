//! What tidying took out of the graph, shown beside the facts that it is about.

use clew_index::format::{QualifiedTriple, StoredTerm};
use clew_index::{Result, iri, names, sort};
use clew_wire::{Fact, QualifiedValue, Qualifier, Thing, ThingKind, Way};

use crate::context::Context;
use crate::labels::value_thing;

/// A hub may have millions of qualified triples. This many are read, and some more for each value that is asked for.
const RECORDS: u64 = 4096;
const RECORDS_FOR_A_VALUE: u64 = 16;

/// The last two are how the tidy reading keeps Wikidata's references: "stated in" and "reference URL".
const SOURCES: [&str; 7] = [
    iri!(dc:source),
    iri!(dcterms:source),
    iri!(oio:hasDbXref),
    iri!(oio:source),
    iri!(prov:wasDerivedFrom),
    iri!(wd:P248),
    iri!(wd:P854),
];

impl Context<'_> {
    /// Gives the facts of the entity called `subject` their [`Fact::list`], of up to `top` members, and their
    /// [`Fact::qualified`].
    pub(crate) async fn qualify(&self, subject: &str, facts: &mut [Fact], top: u32) -> Result<()> {
        let mut records = self.index.qualified(subject, RECORDS + RECORDS_FOR_A_VALUE * u64::from(top)).await?;
        sort::by(&mut records, |a, b| (&a.property, a.place).cmp(&(&b.property, b.place)));
        let shown: Vec<Vec<&QualifiedTriple>> = facts.iter().map(|fact| shown(fact, &records, top as usize)).collect();

        // Only what is shown is looked up, since each name may cost a request.
        let mut names: Vec<&str> = shown.iter().flatten().flat_map(|record| names_in(record)).collect();
        sort::by(&mut names, Ord::cmp);
        names.dedup();
        let ids = self.index.cards_named(&names).await?;
        let labelled = self.labelled(ids.iter().flatten().flatten().copied()).await?;
        let named = |name: &str, kind: ThingKind| {
            let [node, property] = names.binary_search(&name).map_or([None; 2], |at| ids[at]);
            let is_property = kind == ThingKind::Property;
            match if is_property { property.or(node) } else { node.or(property) } {
                Some(id) if is_property => Thing { kind, class: None, ..labelled.get(id) },
                Some(id) => labelled.get(id),
                None => Thing { node: name.to_owned(), label: names::from_iri(name), kind, ..Thing::default() },
            }
        };
        let thing = |term: &StoredTerm| term.literal().map_or_else(|| named(&term.1, ThingKind::Entity), value_thing);
        let qualifier = |(property, value): &(String, StoredTerm)| Qualifier {
            property: named(property, ThingKind::Property),
            value: thing(value),
            is_source: SOURCES.contains(&property.as_str()),
        };

        let all = &records;
        for (fact, records) in facts.iter_mut().zip(shown) {
            let firsts = of_fact(fact, all).filter_map(|record| record.place).filter(|place| place.position == 0);
            fact.list_length = firsts.map(|place| u64::from(place.length)).sum();
            fact.list =
                records.iter().filter(|record| record.place.is_some()).map(|record| thing(&record.object)).collect();
            let qualified = records.iter().filter(|record| !record.qualifiers.is_empty());
            let qualified = qualified.map(|record| QualifiedValue {
                value: name_of(&record.object),
                qualifiers: record.qualifiers.iter().map(qualifier).collect(),
            });
            fact.qualified = qualified.collect();
        }
        Ok(())
    }
}

fn of_fact<'a>(fact: &Fact, sorted: &'a [QualifiedTriple]) -> impl Iterator<Item = &'a QualifiedTriple> {
    let later = &sorted[sorted.partition_point(|record| record.property < fact.property.node)..];
    later.iter().take_while(|record| fact.way == Way::Out && record.property == fact.property.node)
}

/// The records of a fact's first list members, and then those that qualify a member or value on show.
fn shown<'a>(fact: &Fact, sorted: &'a [QualifiedTriple], top: usize) -> Vec<&'a QualifiedTriple> {
    let own = || of_fact(fact, sorted);
    let mut shown: Vec<_> = own().filter(|record| record.place.is_some()).take(top).collect();
    let members = shown.iter().map(|record| name_of(&record.object));
    let mut values: Vec<String> = members.chain(fact.values.iter().map(|value| value.node.clone())).collect();
    sort::by(&mut values, Ord::cmp);
    shown.extend(
        own().filter(|record| record.place.is_none() && values.binary_search(&name_of(&record.object)).is_ok()),
    );
    shown
}

/// The nodes and properties that it takes to show a record.
fn names_in(record: &QualifiedTriple) -> impl Iterator<Item = &str> {
    let qualifiers = record.qualifiers.iter().flat_map(|(property, value)| [Some(property.as_str()), value.node()]);
    qualifiers.chain([record.place.and(record.object.node())]).flatten()
}

/// As [`Thing::node`] has it.
fn name_of(term: &StoredTerm) -> String {
    term.literal().map_or_else(|| term.1.clone(), |literal| literal.to_string())
}
