//! The engine that readers get: stored counts, or else estimates until the exact chart is done.

use std::future::pending;
use std::pin::pin;

use clew_index::format::StoredChart;
use clew_index::{Index, List, NodeId, Result};
use clew_task::Pace;
use futures::future::{select, try_join, try_join_all};

use crate::bars::exact_chart;
use crate::sampling::Sampler;
use crate::{Categories, Chain, Chart, ChartQuery, Filter, exact};

/// Estimating takes time and bandwidth from the exact chart, so it ends at this share of the nodes.
const MOST_SAMPLED: f64 = 0.125;

pub(crate) async fn chart(
    index: &Index,
    query: &ChartQuery,
    pace: &Pace<'_>,
    mut report: impl AsyncFnMut(Chart) -> Result<()>,
) -> Result<Chart> {
    if let Some(chart) = stored(index, query).await? {
        return Ok(chart);
    }
    // Following the hierarchy for a sample costs about as much as following it for all.
    if query.categories.are_inherited(index) || expected_work(index, &query.chain).await? <= query.estimate_above as f64
    {
        return exact::chart(index, query, pace).await;
    }
    let mut sampler = Sampler::new(index, query, pace).await?;
    // The first estimate gets the link to itself.
    sampler.round().await?;
    let first = sampler.estimate();
    if first.exact {
        return Ok(first);
    }
    report(first).await?;
    let estimates = pin!(async {
        while sampler.share_sampled() < MOST_SAMPLED && sampler.round().await? {
            if pace.report_due() {
                report(sampler.estimate()).await?;
            }
        }
        report(sampler.estimate()).await?;
        pending().await
    });
    select(pin!(exact::chart(index, query, pace)), estimates).await.factor_first().0
}

/// The chart of all nodes, or of a large class, is in the index.
async fn stored(index: &Index, query: &ChartQuery) -> Result<Option<Chart>> {
    let Some(class) = whole_class(index, &query.chain).await? else { return Ok(None) };
    let chart = match query.categories {
        Categories::Subclasses(parent) if parent == class => StoredChart::Subclasses,
        Categories::Properties(direction) => StoredChart::Properties(direction),
        _ => return Ok(None),
    };
    let (mut bars, stats) = try_join(index.stored_chart(chart, class), index.class_stats(class.as_slice())).await?;
    let total = stats.into_iter().flatten().next().map_or(Some(index.head().nodes.into()), |stats| stats.members);
    if let (Some(class), Some(_), true) = (class, total, query.categories.are_inherited(index)) {
        bars = stored_sizes(index, index.list(List::Subclasses(class)).await?).await?;
    }
    Ok(bars.zip(total).map(|(bars, total)| exact_chart(bars, total)))
}

/// The `classes` that have members, each with their number, if the index has them all.
async fn stored_sizes(index: &Index, classes: Vec<NodeId>) -> Result<Option<Vec<(NodeId, u64)>>> {
    let stats = index.class_stats(&classes).await?;
    let sizes = classes.into_iter().zip(stats).map(|(class, stats)| Some((class, stats?.members?)));
    Ok(sizes.filter(|size| !matches!(size, Some((_, 0)))).collect())
}

/// If a chain only goes down the hierarchy, the class that it ends in, which is `None` if it has not yet started.
pub(crate) async fn whole_class(index: &Index, chain: &Chain) -> Result<Option<Option<NodeId>>> {
    let class = |filter: &Filter| if let Filter::In(List::Members(class)) = *filter { Some(class) } else { None };
    let classes: Option<Vec<NodeId>> = chain.levels[0].iter().map(class).collect();
    let Some(classes) = classes.filter(|_| chain.hops.is_empty()) else { return Ok(None) };
    let parents =
        try_join_all(classes.windows(2).map(|pair| index.intersect(List::Superclasses(pair[1]), &pair[..1]))).await?;
    Ok(parents.iter().all(|parent| !parent.is_empty()).then(|| classes.last().copied()))
}

/// About how many nodes and links the exact engine would handle.
async fn expected_work(index: &Index, chain: &Chain) -> Result<f64> {
    let (source, fanouts) = try_join(chain.source(index, 0), chain.fanouts(index)).await?;
    let (mut nodes, mut work) = (source.length as f64, source.length as f64);
    for [forward, _] in fanouts {
        work += (nodes * forward).min(index.head().links as f64);
        nodes = (nodes * forward).min(index.head().nodes.into());
    }
    Ok(work.min(index.head().triples as f64 / 4.0 + f64::from(index.head().nodes)))
}
