//! Looking inside some bars: their nodes by the values of a property, and a figure over their numbers.
//!
//! Memory is a count for each part, and 8 bytes for each number that is measured.

use std::cmp::Reverse;
use std::ops::Range;

use clew_index::values::{Scalar, Scale};
use clew_index::{Index, NodeId, PropertyId, Result, sort};
use clew_task::Pace;
use rustc_hash::FxHashMap;

use crate::bars::Wanted;
use crate::chain::Hop;
use crate::query::Categories;
use crate::terms::{Attribute, Term, Terms};

const BATCH: usize = 8192;

/// The bars of a chart, in the order of the results.
pub enum Bars {
    Categories(Categories, Vec<u32>),
    Values(Hop, Vec<Term>),
    Ranges(PropertyId, Scale, Vec<Range<f64>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statistic {
    Sum,
    Mean,
    Median,
    Min,
    Max,
}

/// What one bar holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    pub count: u64,
    /// Its nodes by their values, largest first. A node counts in each part whose value it has.
    pub parts: Vec<(Term, u64)>,
    /// Rising.
    numbers: Vec<f64>,
}

impl Contents {
    /// `None` if there are no numbers, or their sum is too large for a float.
    pub fn figure(&self, statistic: Statistic) -> Option<f64> {
        let (numbers, last) = (&self.numbers, self.numbers.len().checked_sub(1)?);
        let figure = match statistic {
            Statistic::Sum => numbers.iter().sum(),
            Statistic::Mean => numbers.iter().map(|number| number / numbers.len() as f64).sum(),
            Statistic::Median => numbers[last / 2].midpoint(numbers[last.div_ceil(2)]),
            Statistic::Min => numbers[0],
            Statistic::Max => numbers[last],
        };
        figure.is_finite().then_some(figure)
    }
}

/// Sorts the sorted `nodes` into `bars`, splits each bar `by` an attribute, and gathers its numbers under `measured`.
pub async fn breakdown(
    index: &Index,
    nodes: &[NodeId],
    bars: &Bars,
    by: Option<Attribute>,
    measured: Option<PropertyId>,
    pace: &Pace<'_>,
) -> Result<Vec<Contents>> {
    let sorter = Sorter::new(index, bars).await?;
    let mut contents = vec![Contents::default(); sorter.length];
    let mut parts = vec![FxHashMap::<Term, u64>::default(); sorter.length];
    for batch in nodes.chunks(BATCH) {
        let load = async |attribute: Option<Attribute>| match attribute {
            Some(attribute) => Terms::load(index, batch, attribute).await.map(Some),
            None => Ok(None),
        };
        let (splitting, numbers) = (load(by).await?, load(measured.map(own)).await?);
        for (node, bar) in sorter.sort(index, batch, pace).await? {
            contents[bar].count += 1;
            for term in splitting.iter().flat_map(|terms| terms.of(node)) {
                match parts[bar].get_mut(term) {
                    Some(count) => *count += 1,
                    None => _ = parts[bar].insert(term.clone(), 1),
                }
            }
            contents[bar]
                .numbers
                .extend(numbers.iter().flat_map(|terms| terms.of(node)).filter_map(|term| on(Scale::Number, term)));
        }
        pace.yield_now().await;
    }
    for (contents, parts) in contents.iter_mut().zip(parts) {
        contents.parts = parts.into_iter().collect();
        sort::by(&mut contents.parts, |a, b| (Reverse(a.1), &a.0).cmp(&(Reverse(b.1), &b.0)));
        sort::by(&mut contents.numbers, f64::total_cmp);
    }
    Ok(contents)
}

fn own(property: PropertyId) -> Attribute {
    Attribute { via: None, property }
}

fn on(scale: Scale, term: &Term) -> Option<f64> {
    Scalar::of(term.literal()?).filter(|scalar| scalar.scale == scale).map(|scalar| scalar.value)
}

/// Tells which bars a node is in.
struct Sorter<'a> {
    length: usize,
    rule: Rule<'a>,
}

enum Rule<'a> {
    Categories(Wanted, FxHashMap<u32, usize>),
    Values(Hop, FxHashMap<&'a Term, usize>),
    Ranges(PropertyId, Scale, &'a [Range<f64>]),
}

impl<'a> Sorter<'a> {
    async fn new(index: &Index, bars: &'a Bars) -> Result<Self> {
        let (length, rule) = match bars {
            Bars::Categories(kind, categories) => (
                categories.len(),
                Rule::Categories(Wanted::new(index, *kind).await?, categories.iter().copied().zip(0..).collect()),
            ),
            Bars::Values(hop, terms) => (terms.len(), Rule::Values(*hop, terms.iter().zip(0..).collect())),
            Bars::Ranges(property, scale, ranges) => (ranges.len(), Rule::Ranges(*property, *scale, ranges)),
        };
        Ok(Self { length, rule })
    }

    /// Distinct pairs of a node and a bar's position.
    async fn sort(&self, index: &Index, nodes: &[NodeId], pace: &Pace<'_>) -> Result<Vec<(NodeId, usize)>> {
        let mut pairs = Vec::new();
        match &self.rule {
            Rule::Categories(wanted, positions) => {
                let (mut categories_of, mut categories) = (wanted.load(index, nodes, pace).await?, Vec::new());
                for &node in nodes {
                    categories_of(node, &mut categories);
                    pairs.extend(categories.drain(..).filter_map(|category| Some((node, *positions.get(&category)?))));
                }
            }
            Rule::Values(hop, positions) => {
                let terms = Terms::across(index, nodes, *hop).await?;
                for &node in nodes {
                    pairs.extend(terms.of(node).filter_map(|term| Some((node, *positions.get(term)?))));
                }
            }
            Rule::Ranges(property, scale, ranges) => {
                let terms = Terms::load(index, nodes, own(*property)).await?;
                for &node in nodes {
                    let values: Vec<f64> = terms.of(node).filter_map(|term| on(*scale, term)).collect();
                    let holding =
                        ranges.iter().enumerate().filter(|(_, range)| values.iter().any(|value| range.contains(value)));
                    pairs.extend(holding.map(|(at, _)| (node, at)));
                }
            }
        }
        Ok(pairs)
    }
}
