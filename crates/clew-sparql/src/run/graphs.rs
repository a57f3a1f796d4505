//! Which graphs some triples are in.

use clew_index::format::ObjectKey;
use rustc_hash::FxHashMap;

use super::triples::Triples;
use crate::dataset::Dataset;
use crate::error::Flow;
use crate::terms::{OwnedTerm, TermId};

/// The positions of the triples that are in the default graph, or with `named` the position of each for every named
/// graph that it is in, beside that graph.
pub(super) async fn place(dataset: &Dataset<'_>, triples: &Triples, named: bool) -> Flow<(Vec<u32>, Vec<TermId>)> {
    let pairs = || triples.subjects.iter().zip(&triples.properties).map(|(&subject, &it)| (subject, Some(it)));
    let (records, chosen) =
        (dataset.index.graphs(pairs()).await?, if named { &dataset.named } else { &dataset.default });
    let (mut positions, mut graphs, mut names) = (Vec::new(), Vec::new(), Vec::new());
    let (mut numbers, mut last) = (FxHashMap::<String, usize>::default(), None);
    for ((position, pair), &object) in (0..).zip(pairs()).zip(&triples.objects) {
        last.take_if(|(known, _)| *known != pair);
        let (_, placement) = last.get_or_insert_with(|| (pair, records.of(pair.0, pair.1)));
        let key = dataset.terms.borrow().literal(object).map_or(ObjectKey::of_node(object), ObjectKey::of_literal);
        let counts = |name: &&str| chosen.as_ref().map_or(!name.is_empty(), |all| all.iter().any(|it| it == name));
        let mut own = placement.of(key).filter(counts);
        if !named {
            positions.extend(own.next().map(|_| position));
            continue;
        }
        for name in own {
            positions.push(position);
            graphs.push(*numbers.entry(name.to_owned()).or_insert_with(|| {
                names.push(OwnedTerm::Node(name.to_owned()));
                names.len() - 1
            }));
        }
    }
    let ids = dataset.number(&names).await?;
    Ok((positions, graphs.into_iter().map(|number| ids[number]).collect()))
}
