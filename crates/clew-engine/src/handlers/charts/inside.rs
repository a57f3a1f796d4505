//! What a request asks of the inside of bars: `by`, `measure` and `compare`.

use clew_charts::{Attribute, Bars, Statistic, Term};
use clew_index::{NodeId, PropertyId};
use clew_wire::{BarPart, Chart, ChartRequest, Error};

use super::sparql::BarQuery;
use crate::context::Context;
use crate::failure::{Result, require};
use crate::focus::Focus;
use crate::labels::value_thing;

const STATISTICS: [(&str, Statistic); 5] = [
    ("sum", Statistic::Sum),
    ("mean", Statistic::Mean),
    ("median", Statistic::Median),
    ("min", Statistic::Min),
    ("max", Statistic::Max),
];
/// Where only the first bars are asked for, so are only the first parts of each.
const PARTS_UNDER_TOP: usize = 40;

pub(super) struct Inside {
    by: Option<Attribute>,
    measure: Option<(Statistic, PropertyId)>,
    compare: bool,
    most_parts: usize,
}

impl Inside {
    pub(super) async fn of(context: &Context<'_>, request: &ChartRequest) -> Result<Self> {
        require(request.via.is_none() || request.by.is_some(), "`via` needs `by`, the property to split by.")?;
        let look_up = async |name: &Option<String>| match name {
            Some(name) => context.property(name).await.map(Some),
            None => Ok(None),
        };
        let (via, by) = (look_up(&request.via).await?, look_up(&request.by).await?);
        let misread = || Error::bad_request("`measure` takes one of sum, mean, median, min and max, and a property.");
        let measure = match &request.measure[..] {
            [] => None,
            [name, property] => {
                let statistic = STATISTICS.iter().find(|known| known.0 == name).ok_or_else(misread)?.1;
                Some((statistic, context.property(property).await?))
            }
            _ => return Err(misread().into()),
        };
        let most_parts = request.top.map_or(usize::MAX, |_| PARTS_UNDER_TOP);
        Ok(Self { by: by.map(|property| Attribute { via, property }), measure, compare: request.compare, most_parts })
    }

    /// Those that its queries name.
    pub(super) fn properties(&self) -> Vec<PropertyId> {
        let by = self.by.iter().flat_map(|by| by.via.into_iter().chain([by.property]));
        by.chain(self.measure.map(|measure| measure.1)).collect()
    }

    /// `bars` are those of `chart`.
    pub(super) async fn fill(
        &self,
        context: &Context<'_>,
        focus: &Focus,
        bars: &Bars,
        query: &BarQuery<'_>,
        chart: &mut Chart,
    ) -> Result<()> {
        let (index, pace) = (context.index, &context.pace);
        if self.by.is_some() || self.measure.is_some() {
            let nodes = clew_charts::focus(index, &focus.chain, pace).await?;
            let mut contents =
                clew_charts::breakdown(index, &nodes, bars, self.by, self.measure.map(|measure| measure.1), pace)
                    .await?;
            contents.iter_mut().for_each(|contents| contents.parts.truncate(self.most_parts));
            let parts = contents.iter().flat_map(|contents| &contents.parts);
            let named = parts.filter_map(|part| if let Term::Node(node) = part.0 { Some(node) } else { None });
            let labelled = context.labelled(named.collect::<Vec<NodeId>>()).await?;
            let part = |(term, count): &(Term, u64)| {
                let thing = match *term {
                    Term::Node(node) => labelled.get(node),
                    Term::Literal(..) => term.literal().map(value_thing).unwrap_or_default(),
                };
                BarPart { label: thing.shown(), category: thing.node, count: *count }
            };
            for (bar, contents) in chart.bars.iter_mut().zip(&contents) {
                bar.parts = contents.parts.iter().map(part).collect();
                bar.value = self.measure.and_then(|(statistic, _)| contents.figure(statistic));
            }
            chart.parts_sparql = self.by.map(|by| query.clone().parts(by));
            chart.measure_sparql = self.measure.map(|(statistic, property)| query.clone().figures(statistic, property));
        }
        if let Some(wider) = focus.widened()?.filter(|_| self.compare) {
            let nodes = clew_charts::focus(index, &wider.chain, pace).await?;
            let contents = clew_charts::breakdown(index, &nodes, bars, None, None, pace).await?;
            for (bar, contents) in chart.bars.iter_mut().zip(contents) {
                bar.usual_share = Some(contents.count as f64 / nodes.len().max(1) as f64);
            }
            chart.compared_with = Some(wider.words(context.head(), &wider.labelled(context).await?).0);
        }
        Ok(())
    }
}
