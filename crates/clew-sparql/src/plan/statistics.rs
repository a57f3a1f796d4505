//! What the index says of each triple pattern, before any is matched.

use clew_index::{Direction, Result};
use futures::future::{try_join, try_join_all};

use crate::algebra::{Query, Triple};
use crate::dataset::Dataset;
use crate::rows::distinct;

/// Nothing counts distinct literals. One is taken to be shared by this many subjects.
const SUBJECTS_OF_A_LITERAL: f64 = 10.0;

pub(crate) struct Statistics {
    pub(super) triples: Vec<Counts>,
    pub(super) nodes: f64,
    pub(super) graphs: f64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub matches: f64,
    /// The triples that are read to find them, with no variable bound.
    pub read: f64,
    /// Distinct subjects, properties and objects.
    pub distinct: [f64; 3],
    pub has_literals: bool,
}

impl Statistics {
    /// One round of requests, whose blocks the first steps mostly need anyway.
    pub(crate) async fn gather(dataset: &Dataset<'_>, query: &Query) -> Result<Self> {
        let properties = query.triples.iter().filter_map(|it| dataset.property(dataset.constant(it.predicate)?));
        let properties = distinct(&Vec::from_iter(properties));
        let lengths = try_join_all(query.triples.iter().map(|triple| list_length(dataset, triple)));
        let (_, lengths) = try_join(dataset.stats(&properties), lengths).await?;
        let mut triples = Vec::new();
        for (triple, length) in query.triples.iter().zip(lengths) {
            triples.push(counts(dataset, triple, length).await?);
        }
        let head = dataset.index.head();
        Ok(Self { triples, nodes: head.nodes.into(), graphs: head.graphs as f64 })
    }
}

/// The matches of a pattern with a property and an object that can be looked up.
async fn list_length(dataset: &Dataset<'_>, triple: &Triple) -> Result<Option<u64>> {
    let property = dataset.constant(triple.predicate).and_then(|id| dataset.property(id));
    let (Some(property), Some(object)) = (property, dataset.constant(triple.object)) else { return Ok(None) };
    if dataset.is_node(object) {
        return dataset.index.estimate_links(Direction::In, object, property).await.map(Some);
    } else if dataset.terms.borrow().literal(object).is_none() {
        return Ok(Some(0));
    }
    Ok(dataset.candidates(property, &[object]).await?.map(|nodes| nodes.len() as u64))
}

async fn counts(dataset: &Dataset<'_>, triple: &Triple, length: Option<u64>) -> Result<Counts> {
    let head = dataset.index.head();
    let (links, literals, subjects, properties, objects) = match dataset.constant(triple.predicate) {
        None => (head.links, head.triples - head.links, head.nodes.into(), head.properties, head.nodes.into()),
        Some(id) => {
            let Some(property) = dataset.property(id) else { return Ok(Counts::default()) };
            let stats = dataset.stats(&[property]).await?[0];
            (stats.links, stats.literals, stats.subjects, 1, stats.objects)
        }
    };
    let (all, objects) = ((links + literals) as f64, objects as f64 + literals as f64 / SUBJECTS_OF_A_LITERAL);
    let distinct = [subjects as f64, properties.into(), objects].map(|count| count.max(1.0));
    let [subject, object] = [triple.subject, triple.object].map(|end| dataset.constant(end));
    let by_object = length.map_or(if object.is_some() { all / distinct[2] } else { all }, |length| length as f64);
    let matches = if subject.is_some() { by_object / distinct[0] } else { by_object };
    let is_scanned = length.is_none() && subject.is_none() && object.is_some_and(|id| !dataset.is_node(id));
    Ok(Counts {
        matches,
        read: if is_scanned { literals as f64 } else { matches },
        distinct: distinct.map(|count| count.min(matches.max(1.0))),
        has_literals: literals > 0,
    })
}
