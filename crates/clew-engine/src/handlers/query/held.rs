//! Results that the worker holds for a page.

use std::cell::RefCell;

use clew_sparql::{Results, Shape, Term};
use clew_wire::{
    Error, QueryFile, QueryFileRequest, QueryRequest, QueryRows, QueryRowsRequest, QueryRun, QueryRunRequest,
    ResultsFormat, csv,
};

use super::formats::{self, ROWS_AT_ONCE};
use super::{running, shown};
use crate::context::Context;
use crate::failure::{Result, require};
use crate::handler::Handler;

/// A cell takes far less while it is held, but the reader may save them all.
const CELL_BYTES: usize = 96;
/// Every embed on a page may hold results, so it is their size that is bounded and not their number.
const MOST_BYTES: usize = 256 << 20;

/// By name, the oldest first.
#[derive(Default)]
struct Held(RefCell<Vec<(String, Results)>>);

fn hold(context: &Context, name: &str, results: Option<&Results>) {
    let held = context.caches.get::<Held>();
    let mut all = held.0.borrow_mut();
    all.retain(|held| held.0 != name);
    while all.iter().map(|held| held.1.bytes()).sum::<usize>() > MOST_BYTES {
        all.remove(0);
    }
    all.extend(results.map(|results| (name.to_owned(), results.clone())));
}

pub(super) fn held(context: &Context, name: &str) -> Result<Results> {
    let found = context.caches.get::<Held>().0.borrow().iter().find(|held| held.0 == name).map(|held| held.1.clone());
    Ok(found.ok_or_else(|| Error::bad_request("These results are no longer held. Run the query again."))?)
}

impl Handler for QueryRunRequest {
    async fn answer(context: &Context<'_>, Self { query, keep, .. }: &Self) -> Result<QueryRun> {
        let (request, fetched) =
            (QueryRequest { query: query.clone(), ..Default::default() }, context.index.traffic().bytes);
        let keep_and_tell = |results: &Results| {
            hold(context, keep, Some(results));
            QueryRun {
                columns: results.columns.clone(),
                count: results.len() as u32,
                boolean: running::boolean(results),
                has_triples: results.shape == Shape::Triples,
                limit: running::limit(results, &request),
                warnings: results.warnings.clone(),
                plan: running::plan(context, results, query),
                seconds: context.pace.elapsed().as_secs_f64(),
                bytes: context.index.traffic().bytes - fetched,
            }
        };
        hold(context, keep, None);
        let report = async |so_far: &Results| context.caller.update(keep_and_tell(so_far).into());
        Ok(keep_and_tell(&running::run(context, &request, CELL_BYTES, report).await?))
    }
}

impl Handler for QueryRowsRequest {
    async fn answer(context: &Context<'_>, &Self { ref keep, offset, limit, .. }: &Self) -> Result<QueryRows> {
        require(limit as usize <= ROWS_AT_ONCE, "That is too many rows at once.")?;
        let rows = offset as usize..offset.saturating_add(limit) as usize;
        Ok(QueryRows { offset, rows: shown::things(context, &held(context, keep)?, rows).await? })
    }
}

impl Handler for QueryFileRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<QueryFile> {
        let results = held(context, &request.keep)?;
        let text = match request.format {
            ResultsFormat::Table => spreadsheet(context, &results).await?,
            format => formats::write(context, &results, format).await?,
        };
        Ok(QueryFile { text })
    }
}

/// A column that has things of the graph gets their labels, and a second one their IRIs.
async fn spreadsheet(context: &Context<'_>, results: &Results) -> Result<String> {
    let columns = 0..results.columns.len();
    let has_things =
        Vec::from_iter(columns.clone().map(|at| (0..results.len()).any(|row| results.card(row, at).is_some())));
    let line = |cells: &mut dyn Iterator<Item = [String; 2]>| {
        let cells = cells.zip(&has_things).flat_map(|(cell, &has)| cell.into_iter().take(1 + usize::from(has)));
        csv::line(&Vec::from_iter(cells))
    };
    let mut text =
        csv::START.to_owned() + &line(&mut results.columns.iter().map(|it| [it.clone(), format!("{it} IRI")]));
    for start in (0..results.len()).step_by(ROWS_AT_ONCE) {
        let rows = start..results.len().min(start + ROWS_AT_ONCE);
        let cards =
            Vec::from_iter(rows.clone().flat_map(|row| columns.clone().filter_map(move |at| results.card(row, at))));
        let mut named = context.named(&cards).await?.into_iter();
        for row in rows {
            let cell = |at| match results.card(row, at).and_then(|_| named.next()) {
                Some((name, label)) => [label, name],
                None => match results.cells().get(row, at) {
                    Some(Term::Literal(literal)) => [literal.lexical.to_owned(), String::new()],
                    Some(Term::Iri(name) | Term::Blank(name)) => [name, name].map(str::to_owned),
                    None => Default::default(),
                },
            };
            text += &line(&mut columns.clone().map(cell));
        }
        context.pace.yield_now().await;
    }
    Ok(text)
}
