//! Named graphs.

use std::collections::BTreeSet;

use futures::TryStreamExt;

use super::{Index, Literals};
use crate::format::{EVERY_PROPERTY, ObjectKey, Span, Table};
use crate::{NodeId, PropertyId, Result};

/// The loaded records of some subjects and properties.
pub struct Graphs(Literals);

/// The graphs that the triples of one subject and property are in.
#[derive(Default)]
pub struct Placement(Vec<(ObjectKey, String)>);

impl Graphs {
    /// With no property, it is where all the subject's triples are, if that is one graph.
    pub fn of(&self, subject: NodeId, property: Option<PropertyId>) -> Placement {
        let records = tags(property).flat_map(|tag| self.0.of(subject, tag));
        Placement(records.map(|record| (ObjectKey::from_text(record.lexical), record.tag.to_owned())).collect())
    }
}

impl Placement {
    /// Each is an IRI, a blank node's label, or empty for the default graph. There is at least one.
    pub fn of(&self, object: ObjectKey) -> impl Iterator<Item = &str> {
        let object = if matches!(self.0[..], [(ObjectKey::EVERY, _)]) { ObjectKey::EVERY } else { object };
        let later = &self.0[self.0.partition_point(|record| record.0 < object)..];
        let own = &later[..later.partition_point(|record| record.0 == object)];
        own.iter().map(|record| &record.1[..]).chain(own.is_empty().then_some(""))
    }
}

impl Index {
    /// The names of all the named graphs, sorted. This reads the whole table.
    pub async fn graph_names(&self) -> Result<Vec<String>> {
        let (mut names, mut batches) = (BTreeSet::new(), self.scan(Table::Graphs, vec![Span::ALL]).map_ok(Literals));
        while let Some(records) = batches.try_next().await? {
            for (.., record) in records.all().filter(|(.., record)| !record.tag.is_empty()) {
                if !names.contains(record.tag) {
                    names.insert(record.tag.to_owned());
                }
            }
        }
        Ok(names.into_iter().collect())
    }

    /// Loads what [`Graphs::of`] needs for pairs of a subject and a property, in any order.
    pub async fn graphs(&self, pairs: impl IntoIterator<Item = (NodeId, Option<PropertyId>)>) -> Result<Graphs> {
        let keys = pairs.into_iter().flat_map(|(subject, property)| tags(property).map(move |tag| (subject, tag)));
        self.texts(Table::Graphs, keys).await.map(Graphs)
    }
}

fn tags(property: Option<PropertyId>) -> impl Iterator<Item = u32> {
    [EVERY_PROPERTY].into_iter().chain(property.map(|property| property + 1))
}
