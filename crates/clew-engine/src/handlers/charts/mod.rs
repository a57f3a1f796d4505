//! Bar charts of a focus.

mod sparql;
mod values;

use clew_charts::{Categories, ChartQuery, Engine};
use clew_index::{CardId, Direction};
use clew_wire::{Bar, Chart, ChartEngine, ChartRequest, Expansion, Thing};
use futures::future::try_join;

use crate::context::Context;
use crate::failure::{Result, require};
use crate::focus::{Focus, FocusQuery, Move};
use crate::handler::Handler;
use crate::labels::Labelled;

const DEFAULT_WALKS: u64 = 100_000;
/// Estimates come often, and each new bar may cost a fetch for its label.
const BARS_IN_UPDATES: usize = 100;

impl Handler for ChartRequest {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Chart> {
        require(matches!(request.only.len(), 0 | 2), "`only` takes a property and a value.")?;
        require(request.walks != Some(0), "An estimate needs at least one walk.")?;
        request.timeout.map_or(Ok(()), |seconds| context.limit_time(seconds))?;
        let focus = context.focus(&request.steps).await?;
        let labelled = focus.labelled(context).await?;
        let draw = async |expansion| draw(context, request, focus.clone(), labelled.clone(), expansion).await;
        if request.expansion != Expansion::Auto {
            return draw(request.expansion).await;
        }
        let mut last = None;
        for expansion in likely_expansions(context, &focus).await? {
            let chart = draw(expansion).await?;
            // Classes that leave most of the focus out say little about it.
            if chart.bars.iter().map(|bar| bar.count).sum::<f64>() * 5.0 > chart.total {
                return Ok(chart);
            }
            last = Some(chart).filter(|chart| !chart.bars.is_empty()).or(last);
        }
        match last.filter(|chart| chart.expansion != Expansion::Sub) {
            Some(chart) => Ok(chart),
            None => draw(Expansion::Out).await,
        }
    }
}

/// The expansions that may say something of a focus, the most telling first.
async fn likely_expansions(context: &Context<'_>, focus: &Focus) -> Result<Vec<Expansion>> {
    let Some(hop) = focus.ends_with_property() else {
        let subclasses = context.index.class_stats(focus.last_class.as_slice()).await?.into_iter().flatten().next();
        let has_subclasses = subclasses.map_or(context.head().classes > 0, |stats| stats.subclasses > 0);
        return Ok(has_subclasses
            .then_some(Expansion::Sub)
            .into_iter()
            .chain([Expansion::Out, Expansion::In])
            .collect());
    };
    let stats = context.index.property_stats(&[hop.property]).await?[0];
    let is_type = context.head().roles.type_of.contains(&hop.property);
    Ok(match hop.direction {
        Direction::Out if stats.literals >= stats.links || is_type => vec![Expansion::Values],
        Direction::Out => vec![Expansion::Object, Expansion::Values],
        Direction::In => vec![Expansion::Subject],
    })
}

async fn draw(
    context: &Context<'_>,
    request: &ChartRequest,
    mut counted: Focus,
    mut labelled: Labelled,
    expansion: Expansion,
) -> Result<Chart> {
    let (focus, trail) = counted.words(context.head(), &labelled);
    let (last_class, valued) =
        (counted.last_class, (expansion == Expansion::Values).then(|| counted.hop(Direction::Out)).transpose()?);
    let categories = match expansion {
        Expansion::Sub => Categories::Subclasses(last_class),
        Expansion::Out | Expansion::Values | Expansion::Auto => Categories::Properties(Direction::Out),
        Expansion::In => Categories::Properties(Direction::In),
        Expansion::Object | Expansion::Subject => {
            counted
                .take(Move::Cross(if expansion == Expansion::Object { Direction::Out } else { Direction::In }, None))?;
            Categories::Classes
        }
    };
    if !request.only.is_empty() {
        counted.take(context.look_up(&[&["has".to_owned()], &request.only[..]].concat()).await?)?;
        labelled = counted.labelled(context).await?;
    }
    let query = FocusQuery::new(&counted, context.head(), &labelled);
    let (note, bars, sparql) = Default::default();
    let blank = Chart {
        exact: true,
        note,
        expansion,
        bars,
        bar_count: 0,
        is_histogram: false,
        total: 0.0,
        walks: 0,
        focus,
        trail,
        sparql,
    };
    if let Some(hop) = valued {
        return Ok(values::chart(context, request, &counted, hop, query, blank).await?);
    }

    let blank =
        Chart { sparql: sparql::categories(query, categories, last_class.map(|class| labelled.name(class))), ..blank };
    let top = request.top.map_or(usize::MAX, |top| top as usize);
    let report = async |estimate| {
        context
            .caller
            .update(present(context, estimate, categories, top.min(BARS_IN_UPDATES), blank.clone()).await?.into());
        Ok(())
    };
    let chart =
        clew_charts::chart(context.index, &question(request, counted, categories), &context.pace, report).await?;
    Ok(present(context, chart, categories, top, blank).await?)
}

fn question(request: &ChartRequest, counted: Focus, categories: Categories) -> ChartQuery {
    let engine = match request.engine {
        ChartEngine::Auto => Engine::Auto,
        ChartEngine::Exact => Engine::Exact,
        ChartEngine::Ctj => Engine::Ctj,
        ChartEngine::Wander => Engine::Wander,
        ChartEngine::Audit => Engine::Audit,
    };
    let ends_otherwise = engine == Engine::Auto || request.timeout.is_some();
    let walks = request.walks.unwrap_or(if ends_otherwise { u64::MAX } else { DEFAULT_WALKS });
    ChartQuery {
        engine,
        walks,
        tipping: request.tipping,
        seed: request.seed,
        ..ChartQuery::new(counted.chain, categories)
    }
}

async fn present(
    context: &Context<'_>,
    chart: clew_charts::Chart,
    categories: Categories,
    top: usize,
    blank: Chart,
) -> clew_index::Result<Chart> {
    let (listed, of_properties) =
        (&chart.bars[..top.min(chart.bars.len())], matches!(categories, Categories::Properties(_)));
    let card =
        |&(category, _): &(u32, _)| if of_properties { context.head().property_card(category) } else { category };
    let cards: Vec<CardId> = listed.iter().map(card).collect();
    let subclasses =
        clew_charts::subclass_counts(context.index, if of_properties { &[] } else { &cards }, &context.pace);
    let (named, subclasses) = try_join(context.listed(&cards), subclasses).await?;
    let mut subclasses = subclasses.into_iter();
    let bar = |(thing, (_, count)): (Thing, &(u32, clew_charts::Count))| Bar {
        category: thing.node,
        label: thing.label,
        distinction: thing.distinction,
        count: count.value,
        error: count.error,
        subclasses: subclasses.next().flatten(),
        range: None,
    };
    let bars = named.into_iter().zip(listed).map(bar).collect();
    Ok(Chart {
        exact: chart.exact,
        bars,
        bar_count: chart.bars.len() as u64,
        total: chart.total.value,
        walks: chart.walks,
        ..blank
    })
}
