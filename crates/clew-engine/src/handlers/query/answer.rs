//! A query, for the command line and the API.

use clew_sparql::{Results, Shape};
use clew_wire::{QueryRequest, QueryResults, ResultsFormat, Solutions};

use super::{formats, running};
use crate::context::Context;
use crate::failure::Result;
use crate::handler::Handler;

/// What a cell takes as text, and in a map of its row that is then turned into JSON.
const TEXT_BYTES: usize = 128;
const BINDING_BYTES: usize = 512;

impl Handler for QueryRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<QueryResults> {
        let is_table = request.results == ResultsFormat::Table;
        let report = async |so_far: &Results| context.caller.update(outline(so_far).into());
        let results = running::run(context, request, if is_table { BINDING_BYTES } else { TEXT_BYTES }, report).await?;
        let mut answer = outline(&results);
        (answer.complete, answer.limit) = (results.cut_by.is_none(), running::limit(&results, request));
        answer.plan = request.explain.then(|| running::plan(context, &results, &request.query));
        match results.shape {
            _ if !is_table => answer.text = Some(formats::write(context, &results, request.results).await?),
            Shape::Boolean => answer.boolean = running::boolean(&results),
            Shape::Triples => answer.triples = Some(formats::write(context, &results, ResultsFormat::Nt).await?),
            Shape::Solutions => {
                let mut bindings = Vec::with_capacity(results.len());
                let bind = |row: Vec<Option<oxrdf::Term>>| {
                    let cells = results.columns.iter().zip(row);
                    bindings
                        .push(cells.filter_map(|(name, term)| Some((name.clone(), formats::json(term?)))).collect());
                    Ok(())
                };
                formats::each_row(context, &results, bind).await?;
                answer.results = Some(Solutions { bindings });
            }
        }
        Ok(answer)
    }
}

fn outline(results: &Results) -> QueryResults {
    let mut answer = QueryResults::default();
    answer.head.vars = (results.shape == Shape::Solutions).then(|| results.columns.clone());
    (answer.count, answer.warnings) = (results.len() as u64, results.warnings.clone());
    answer
}
