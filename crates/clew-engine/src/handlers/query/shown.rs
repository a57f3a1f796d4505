//! The cells of results as things that a reader can be shown.

use std::ops::Range;

use clew_index::names;
use clew_sparql::{Results, Term};
use clew_wire::Thing;

use crate::context::Context;
use crate::failure::Result;
use crate::labels::value_thing;

pub(super) async fn things(
    context: &Context<'_>,
    results: &Results,
    rows: Range<usize>,
) -> Result<Vec<Vec<Option<Thing>>>> {
    let (rows, columns) = (rows.start..rows.end.min(results.len()), 0..results.columns.len());
    let cards = rows.clone().flat_map(|row| columns.clone().filter_map(move |column| results.card(row, column)));
    let (labelled, cells) = (context.labelled(cards).await?, results.cells());
    let thing = |row, column| match results.card(row, column) {
        Some(card) => Some(labelled.get(card)),
        // What the graph does not have has no panel to open, so it is shown as a value.
        None => cells.get(row, column).map(|term| match term {
            Term::Literal(literal) => value_thing(literal),
            Term::Iri(iri) => Thing { node: names::Iri(iri).to_string(), ..text(iri) },
            Term::Blank(label) => text(&format!("_:{label}")),
        }),
    };
    Ok(rows.map(|row| columns.clone().map(|column| thing(row, column)).collect()).collect())
}

pub(super) fn text(lexical: &str) -> Thing {
    value_thing(clew_index::Literal { tag: "", lexical })
}
