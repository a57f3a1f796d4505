//! An index of tiny blocks behind a tiny cache, and its results as text.

use std::io::Cursor;
use std::rc::Rc;

use clew_index::{Index, iri};
use clew_sparql::{Error, Options, Query, Results, Term};
use clew_task::Pace;
use futures::executor::block_on;

pub(crate) const PROLOGUE: &str =
    concat!("PREFIX : <urn:x:> PREFIX rdfs: <", iri!(rdfs), "> PREFIX xsd: <", iri!(xsd), ">\n");

pub(crate) fn index(trig: &str) -> Index {
    let options = clew_build::Options { readings: clew_build::Readings::Stated, ..Default::default() };
    let (mut builder, mut bytes) = (clew_build::Builder::new(options).unwrap().with_blocks_of(40), Vec::new());
    builder.read("data.trig", Cursor::new(format!("{PROLOGUE}{trig}"))).unwrap();
    builder.finish(&|_, _| {}).unwrap().write_to(&mut bytes).unwrap();
    let index = block_on(Index::open(Rc::new(bytes))).unwrap();
    index.limit_cache(600);
    index
}

pub(crate) fn run(index: &Index, query: &str, options: Options, pace: &Pace) -> Result<Results, Error> {
    let query = Query::parse(&format!("{PROLOGUE}{query}"), None, [])?;
    let results = block_on(query.run(index, pace, options, async |_| {}))?;
    block_on(results.read(index, 0..results.len(), async || {}))?;
    Ok(results)
}

/// Each row as its terms in N-Triples, with nothing for an empty cell.
pub(crate) fn rows(results: &Results) -> Vec<Vec<String>> {
    let cells = results.cells();
    let cell = |row, column| match cells.get(row, column) {
        Some(Term::Iri(iri)) => format!("<{iri}>"),
        Some(Term::Blank(label)) => format!("_:{label}"),
        Some(Term::Literal(literal)) => literal.to_string(),
        None => String::new(),
    };
    (0..results.len()).map(|row| (0..results.columns.len()).map(|column| cell(row, column)).collect()).collect()
}
