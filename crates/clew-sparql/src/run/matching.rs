//! Extends rows by a triple pattern: the triples for all their values are read at once, and joined back to them.

use std::rc::Rc;

use super::context::{Feed, Run, Sink};
use super::join::Indexed;
use super::triples::{End, Triples, Wanted};
use super::{graphs, reading};
use crate::algebra::{Slot, Triple, Var, Vars};
use crate::dataset::Dataset;
use crate::error::Flow;
use crate::rows::{Rows, distinct};

/// With more terms than this in the place of the property, they are not looked up, and all properties are read.
const MOST_PROPERTIES: usize = 1024;

/// `keep` has the variables that are read later, and `counts` says whether repeats matter.
pub(crate) async fn extend(
    run: &Run<'_>,
    triple: &Triple,
    input: Rows,
    (keep, counts): (&Vars, bool),
    feed: Feed,
    sink: &dyn Sink,
) -> Flow {
    let (dataset, variables) = (run.dataset, Vars::from_iter(triple.variables()));
    let graphs = if triple.graph.is_some() { &dataset.named } else { &dataset.default };
    if graphs.as_ref().is_some_and(Vec::is_empty) {
        return Ok(());
    }
    let is_placed = triple.graph.is_some() || graphs.is_some();
    for input in input.split_by_binding(&variables) {
        let among = |slot| match slot {
            Slot::Constant(at) => Some(vec![dataset.constants[at]]),
            Slot::Variable(variable) => input.get(variable).map(|column| distinct(column)),
        };
        let is_read = |variable: Var| {
            let is_repeated = triple.variables().filter(|&other| other == variable).count() > 1;
            is_repeated || keep.contains(&variable) || input.get(variable).is_some()
        };
        let end = |slot: Slot| End { among: among(slot), is_read: is_placed || slot.variable().is_none_or(is_read) };
        let properties = match among(triple.predicate).filter(|terms| terms.len() <= MOST_PROPERTIES) {
            Some(terms) => Some(dataset.properties(&terms).await?),
            None => None,
        };
        if properties.as_ref().is_some_and(Vec::is_empty) {
            continue;
        }
        let excluded = triple.excluded.iter().filter_map(|&at| dataset.property(dataset.constants[at])).collect();
        let wanted =
            Wanted { subjects: end(triple.subject), objects: end(triple.object), properties, excluded, counts };

        let key = variables.iter().copied().filter(|&variable| input.get(variable).is_some());
        let indexed = Indexed::new(&input, key.collect());
        let join = async |triples: Triples| {
            indexed.join(run, solutions(dataset, triple, triples, is_placed, is_read).await?, keep, sink).await
        };
        reading::read(run, &wanted, feed, join).await?;
    }
    Ok(())
}

/// The triples that fit the pattern's graph and its repeated variables, as rows.
async fn solutions(
    dataset: &Dataset<'_>,
    triple: &Triple,
    triples: Triples,
    is_placed: bool,
    is_read: impl Fn(Var) -> bool,
) -> Flow<Rows> {
    let placed = match is_placed {
        true => Some(graphs::place(dataset, &triples, triple.graph.is_some()).await?),
        false => None,
    };
    let mut rows = Rows::blank(triples.properties.len());
    rows.weights = (!triples.weights.is_empty()).then(|| Rc::new(triples.weights));
    let properties = match triple.predicate.variable().is_some_and(&is_read) {
        true => dataset.property_terms(&triples.properties).await?,
        false => Vec::new(),
    };

    let mut fits = None;
    let places = [(triple.subject, triples.subjects), (triple.predicate, properties), (triple.object, triples.objects)];
    for (slot, column) in places {
        let Some(variable) = slot.variable().filter(|&variable| is_read(variable)) else { continue };
        match rows.get(variable) {
            Some(first) => {
                let fits = fits.get_or_insert_with(|| vec![true; rows.len]);
                (0..rows.len).for_each(|row| fits[row] &= first[row] == column[row]);
            }
            None => rows = rows.with(variable, column),
        }
    }
    let fits = |row: usize| fits.as_ref().is_none_or(|fits: &Vec<bool>| fits[row]);
    let Some((positions, graphs)) = placed else { return Ok(rows.filter(fits)) };
    let mut rows = rows.pick(&positions);
    let graph = triple.graph.and_then(|graph| dataset.constant(graph));
    if let Some(Slot::Variable(variable)) = triple.graph {
        rows = rows.with(variable, graphs.clone());
    }
    Ok(rows.filter(|row| fits(positions[row] as usize) && graph.is_none_or(|graph| graphs[row] == graph)))
}
