//! Reading a query with the graph's prefixes, running it, and saying how that went.

use clew_sparql::{Draft, Limit, Options, Query, Results, Shape};
use clew_wire::{Error, PlanStep, QueryRequest};

use super::prefixes::{Prefixes, known};
use crate::context::Context;
use crate::failure::{Failure, Result, require};

pub(super) fn parse(
    context: &Context,
    text: &str,
    base: Option<&str>,
) -> std::result::Result<Query, clew_sparql::Error> {
    Query::parse(text, base, known(context.head()))
}

/// `cell_bytes` is what a cell will take once it is written out.
pub(super) async fn run(
    context: &Context<'_>,
    request: &QueryRequest,
    cell_bytes: usize,
    report: impl AsyncFn(&Results),
) -> Result<Results> {
    context.limit_time(request.timeout)?;
    require((1..=3000).contains(&request.max_memory), "The memory of a query must be from 1 to 3000 MB.")?;
    let mut query = parse(context, &request.query, request.base.as_deref())?;
    if !request.from.is_empty() || !request.from_named.is_empty() {
        query.set_dataset(request.from.clone(), request.from_named.clone());
    }
    let is_union = request.default_graph == clew_wire::DefaultGraph::Union;
    let options = Options { is_union, memory: request.max_memory as usize * 1_000_000, cell_bytes };
    Ok(query.run(context.index, &context.pace, options, report).await?)
}

pub(super) async fn read_all(context: &Context<'_>, results: &Results) -> Result<()> {
    Ok(results.read(context.index, 0..results.len(), async || context.pace.yield_now().await).await?)
}

pub(super) fn boolean(results: &Results) -> Option<bool> {
    (results.shape == Shape::Boolean && results.cut_by.is_none()).then_some(!results.is_empty())
}

/// Which limit was met, and what to do about it.
pub(super) fn limit(results: &Results, request: &QueryRequest) -> Option<String> {
    let limit = match results.cut_by? {
        Limit::Time => format!("{} s", request.timeout),
        Limit::Memory => format!("{} MB of memory", request.max_memory),
    };
    let outcome =
        if results.is_empty() { "before it had any results" } else { "so these are only some of its results" };
    Some(format!(
        "The query was stopped at its limit of {limit}, {outcome}. Check that its patterns share variables, or add a LIMIT."
    ))
}

pub(super) fn plan(context: &Context, results: &Results, query: &str) -> Vec<PlanStep> {
    let prefixes = Prefixes::new(context.head(), &Draft::new(query));
    let shorten = |piece: &str| match piece.split_once('>').and_then(|(iri, rest)| Some((prefixes.short(iri)?, rest))) {
        Some((short, rest)) => short + rest,
        None => format!("<{piece}"),
    };
    let step = |line: &clew_sparql::PlanLine| {
        let mut pieces = line.text.split('<');
        let start = pieces.next().unwrap_or_default().to_owned();
        let text = pieces.fold(start, |text, piece| text + &shorten(piece));
        PlanStep { depth: line.depth as u32, text, estimated: line.estimated.ceil(), actual: line.actual as f64 }
    };
    results.plan.iter().map(step).collect()
}

impl From<clew_sparql::Error> for Failure {
    fn from(error: clew_sparql::Error) -> Self {
        match error {
            clew_sparql::Error::Index(error) => error.into(),
            other => Error::bad_request(other.to_string()).into(),
        }
    }
}
