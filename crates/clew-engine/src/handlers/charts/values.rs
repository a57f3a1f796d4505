//! The chart of a property's values: a histogram of numbers or times, or else the commonest values.

use clew_charts::{Bin, Hop, Values};
use clew_index::{Literal, Result, names, sort};
use clew_wire::{Bar, Chart, ChartRequest, Thing};

use super::sparql;
use crate::context::Context;
use crate::focus::{Focus, FocusQuery, bound_text, range_words};
use crate::labels::value_thing;

/// A text is looked for among the labels of this many of the commonest entities, and among the graph's best matches.
const ENTITIES_SEARCHED: usize = 2000;

pub(super) async fn chart(
    context: &Context<'_>,
    request: &ChartRequest,
    focus: &Focus,
    hop: Hop,
    query: FocusQuery<'_>,
    blank: Chart,
) -> Result<Chart> {
    let nodes = clew_charts::focus(context.index, &focus.chain, &context.pace).await?;
    let mut values = clew_charts::values(context.index, &nodes, hop.property, &context.pace).await?;
    let note =
        "There are too many values to count them all, so these are of the best-connected nodes. Narrow the focus.";
    let blank = Chart {
        exact: values.is_whole,
        note: (!values.is_whole).then(|| note.to_owned()),
        total: nodes.len() as f64,
        ..blank
    };
    let text = request.text.as_deref().filter(|text| !text.trim().is_empty());
    if let Some((scale, bins)) = values.histogram.take().filter(|_| text.is_none()) {
        let bar = |Bin { range, count }: &Bin| Bar {
            range: Some([range.start, range.end].map(|bound| bound_text(scale, bound))),
            ..bar(
                Thing { node: range_words(scale, range), label: range_words(scale, range), ..Thing::default() },
                *count,
            )
        };
        let (bars, sparql) = (bins.iter().map(bar).collect(), sparql::histogram(query, hop, scale, &bins));
        return Ok(Chart { bars, bar_count: bins.len() as u64, is_histogram: true, sparql, ..blank });
    }
    let sparql = match text {
        Some(text) => {
            keep_holding(context, &mut values, text).await?;
            let entities: Vec<_> = values.entities.iter().map(|&(node, _)| node).collect();
            let nodes: Vec<String> = context.named(&entities).await?.into_iter().map(|(node, _)| node).collect();
            let literals: Vec<_> = values.literals.iter().map(|((tag, lexical), _)| Literal { tag, lexical }).collect();
            sparql::commonest(query, hop, Some((&nodes, &literals)))
        }
        None => sparql::commonest(query, hop, None),
    };

    let top = request.top.map_or(usize::MAX, |top| top as usize);
    let (entities, counts): (Vec<_>, Vec<_>) = values.entities.iter().copied().take(top).unzip();
    let mut bars: Vec<Bar> =
        context.listed(&entities).await?.into_iter().zip(counts).map(|(thing, count)| bar(thing, count)).collect();
    let literals = values.literals.iter().take(top);
    bars.extend(literals.map(|((tag, lexical), count)| bar(value_thing(Literal { tag, lexical }), *count)));
    sort::by(&mut bars, |a, b| b.count.total_cmp(&a.count));
    bars.truncate(top);
    let bar_count = (values.entities.len() + values.literals.len()) as u64;
    Ok(Chart { bars, bar_count, sparql, ..blank })
}

fn bar(Thing { node: category, label, distinction, .. }: Thing, count: u64) -> Bar {
    Bar { category, label, distinction, count: count as f64, error: 0.0, subclasses: None, range: None }
}

async fn keep_holding(context: &Context<'_>, values: &mut Values, text: &str) -> Result<()> {
    let wanted = names::fold(text.trim());
    values.literals.retain(|((_, lexical), _)| names::fold(lexical).contains(&wanted));
    let commonest: Vec<_> = values.entities.iter().take(ENTITIES_SEARCHED).map(|&(node, _)| node).collect();
    let mut labels = context.named(&commonest).await?.into_iter().map(|(_, label)| label);
    let matches = if values.entities.len() > commonest.len() {
        context.index.search(text, 1000, false).await?.nodes
    } else {
        Vec::new()
    };
    values.entities.retain(|(node, _)| {
        labels
            .next()
            .map_or_else(|| matches.iter().any(|hit| hit.0 == *node), |label| names::fold(&label).contains(&wanted))
    });
    Ok(())
}
