//! The chart of a property's values: a histogram of numbers or times, or else the commonest values.

use std::cmp::Reverse;

use clew_charts::{Bars, Bin, Hop, Term, Values};
use clew_index::{Literal, NodeId, Result, names, sort};
use clew_wire::{Bar, Chart, ChartRequest, Thing};

use super::sparql::BarQuery;
use crate::context::Context;
use crate::focus::{Focus, FocusQuery, bound_text, range_words};
use crate::labels::value_thing;
use crate::sparql::Selection;

/// A text is looked for among the labels of this many of the commonest entities, and among the graph's best matches.
const ENTITIES_SEARCHED: usize = 2000;
const TOO_MANY: &str =
    "There are too many values to count them all, so these are of the best-connected nodes. Narrow the focus.";

/// Gives `chart` its bars. `among` has the only values that count, if not all do, and the query for those.
pub(super) async fn draw<'a>(
    context: &Context<'_>,
    request: &ChartRequest,
    (focus, hop): (&Focus, Hop),
    among: Option<(Vec<NodeId>, Selection)>,
    query: FocusQuery<'a>,
    chart: &mut Chart,
) -> Result<(Bars, BarQuery<'a>)> {
    let nodes = clew_charts::focus(context.index, &focus.chain, &context.pace).await?;
    let mut values = clew_charts::values(context.index, &nodes, hop, &context.pace).await?;
    (chart.exact, chart.note, chart.total) =
        (values.is_whole, (!values.is_whole).then(|| TOO_MANY.to_owned()), nodes.len() as f64);
    if let Some((wanted, _)) = &among {
        values.entities.retain(|(node, _)| wanted.binary_search(node).is_ok());
        (values.literals, values.histogram) = Default::default();
    }
    let text = request.text.as_deref().filter(|text| !text.trim().is_empty());
    if let Some((scale, bins)) = values.histogram.take().filter(|_| text.is_none()) {
        let bar = |Bin { range, count }: &Bin| Bar {
            range: Some([range.start, range.end].map(|bound| bound_text(scale, bound))),
            ..bar(
                Thing { node: range_words(scale, range), label: range_words(scale, range), ..Thing::default() },
                *count,
            )
        };
        (chart.bars, chart.bar_count, chart.is_histogram) = (bins.iter().map(bar).collect(), bins.len() as u64, true);
        let ranges: Vec<_> = bins.into_iter().map(|bin| bin.range).collect();
        let query = BarQuery::of_ranges(query, hop, scale, &ranges);
        return Ok((Bars::Ranges(hop.property, scale, ranges), query));
    }
    let mut query = BarQuery::of_values(query, hop, among.map(|among| among.1));
    if let Some(text) = text {
        keep_holding(context, &mut values, text).await?;
        let entities: Vec<_> = values.entities.iter().map(|&(node, _)| node).collect();
        let nodes: Vec<String> = context.named(&entities).await?.into_iter().map(|(node, _)| node).collect();
        let literals: Vec<_> = values.literals.iter().map(|((tag, lexical), _)| Literal { tag, lexical }).collect();
        query.keep_only(&nodes, &literals);
    }

    chart.bar_count = (values.entities.len() + values.literals.len()) as u64;
    let top = request.top.map_or(usize::MAX, |top| top as usize);
    let entities = values.entities.into_iter().take(top).map(|(node, count)| (Term::Node(node), count));
    let literals =
        values.literals.into_iter().take(top).map(|((tag, lexical), count)| (Term::Literal(tag, lexical), count));
    let mut listed: Vec<(Term, u64)> = entities.chain(literals).collect();
    sort::by_key(&mut listed, |(_, count)| Reverse(*count));
    listed.truncate(top);
    let nodes: Vec<NodeId> =
        listed.iter().filter_map(|(term, _)| if let Term::Node(node) = *term { Some(node) } else { None }).collect();
    let mut named = context.listed(&nodes).await?.into_iter();
    let mut name = |term: &Term| term.literal().map(value_thing).or_else(|| named.next());
    chart.bars = listed.iter().map(|(term, count)| bar(name(term).unwrap_or_default(), *count)).collect();
    Ok((Bars::Values(hop, listed.into_iter().map(|(term, _)| term).collect()), query))
}

fn bar(Thing { node: category, label, distinction, .. }: Thing, count: u64) -> Bar {
    Bar { category, label, distinction, count: count as f64, ..Bar::default() }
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
