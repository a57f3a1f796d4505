//! What an aggregate has gathered for each group. An error in a group's input is an error in its result, except that
//! `COUNT` and `SAMPLE` pass over it.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use spargebra::algebra::AggregateFunction;

use crate::expression::{Number, Rank, Value};
use crate::terms::{Term, TermId, Terms, UNBOUND};

pub(super) enum Totals<'a> {
    Count(Vec<u64>),
    /// Each sum, and how many went into it. The flag is set for their mean.
    Sum(Vec<(Option<Number>, u64)>, bool),
    /// The least or the greatest so far, if there has been any.
    Extreme(Vec<Option<TermId>>, Ordering),
    Sample(Vec<TermId>),
    Concatenation {
        texts: Vec<Option<(String, bool)>>,
        separator: &'a str,
        bytes: usize,
    },
}

impl<'a> Totals<'a> {
    pub(super) fn new(function: &'a AggregateFunction) -> Self {
        match function {
            AggregateFunction::Count => Self::Count(Vec::new()),
            AggregateFunction::Sum => Self::Sum(Vec::new(), false),
            AggregateFunction::Avg => Self::Sum(Vec::new(), true),
            AggregateFunction::Min => Self::Extreme(Vec::new(), Ordering::Less),
            AggregateFunction::Max => Self::Extreme(Vec::new(), Ordering::Greater),
            // The parser is told of no custom aggregate.
            AggregateFunction::Sample | AggregateFunction::Custom(_) => Self::Sample(Vec::new()),
            AggregateFunction::GroupConcat { separator } => {
                Self::Concatenation { texts: Vec::new(), separator: separator.as_deref().unwrap_or(" "), bytes: 0 }
            }
        }
    }

    fn resize(&mut self, groups: usize) {
        match self {
            Self::Count(counts) => counts.resize(groups, 0),
            Self::Sum(sums, _) => sums.resize(groups, (Some(Number::from(0)), 0)),
            Self::Extreme(best, _) => best.resize(groups, None),
            Self::Sample(samples) => samples.resize(groups, UNBOUND),
            Self::Concatenation { texts, .. } => texts.resize(groups, Some(Default::default())),
        }
    }

    /// A case is a group, a value, and how often that comes. Text stops growing once it has passed `room`.
    pub(super) fn add(
        &mut self,
        groups: usize,
        cases: impl Iterator<Item = (usize, TermId, u64)>,
        terms: &Terms,
        room: usize,
    ) {
        self.resize(groups);
        match self {
            Self::Count(counts) => cases
                .filter(|&(_, value, _)| value != UNBOUND)
                .for_each(|(group, _, weight)| counts[group] = counts[group].saturating_add(weight)),
            Self::Sum(sums, _) => cases.for_each(|(group, value, weight)| {
                let (sum, count) = &mut sums[group];
                let Value::Number(number) = Value::Stored(value).read(terms) else { return *sum = None };
                let times = i64::try_from(weight).ok().map(Number::from);
                *sum = (|| sum.as_ref()?.add(if weight == 1 { number } else { number.multiply(times?)? }))();
                *count = count.saturating_add(weight);
            }),
            Self::Extreme(best, wanted) => {
                let mut ranks = FxHashMap::default();
                for (group, value, _) in cases {
                    let is_better = |best| {
                        let so_far = ranks.entry(best).or_insert_with(|| Rank::of(best, terms));
                        best != UNBOUND && value != best && Rank::of(value, terms).cmp(so_far) == *wanted
                    };
                    if best[group].filter(|_| value != UNBOUND).is_none_or(is_better) {
                        best[group] = Some(value);
                    }
                }
            }
            Self::Sample(samples) => cases.for_each(|(group, value, _)| samples[group] = samples[group].min(value)),
            Self::Concatenation { texts, separator, bytes } => {
                let most = bytes.saturating_add(room);
                for (group, value, weight) in cases {
                    let more = match terms.get(value) {
                        Some(Term::Iri(iri)) => Some(iri),
                        Some(Term::Literal(literal)) => Some(literal.lexical),
                        _ => None,
                    };
                    let (Some((text, has_any)), Some(more)) = (&mut texts[group], more) else {
                        texts[group] = None;
                        continue;
                    };
                    for _ in 0..weight {
                        text.extend([if std::mem::replace(has_any, true) { *separator } else { "" }, more]);
                        *bytes += 1 + 2 * (separator.len() + more.len());
                        if *bytes > most {
                            return;
                        }
                    }
                }
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Count(counts) => size_of_val(&counts[..]),
            Self::Sum(sums, _) => size_of_val(&sums[..]),
            Self::Extreme(best, _) => size_of_val(&best[..]),
            Self::Sample(samples) => size_of_val(&samples[..]),
            Self::Concatenation { texts, bytes, .. } => size_of_val(&texts[..]) + bytes,
        }
    }

    pub(super) fn finish(mut self, groups: usize, terms: &mut Terms) -> Vec<TermId> {
        self.resize(groups);
        let mut number = |value: Option<Value>| value.map_or(UNBOUND, |value| value.number(terms));
        // A count that has passed 63 bits may have stopped growing, so it is given as none.
        let whole = |count: u64| i64::try_from(count).ok().map(Number::from);
        match self {
            Self::Count(counts) => counts.into_iter().map(|count| number(whole(count).map(Value::Number))).collect(),
            Self::Sum(sums, is_mean) => {
                let total = |(sum, count): (Option<Number>, u64)| {
                    if is_mean && count > 0 { sum?.divide(whole(count)?) } else { sum }
                };
                sums.into_iter().map(|sum| number(total(sum).map(Value::Number))).collect()
            }
            Self::Extreme(best, _) => best.into_iter().map(|best| best.unwrap_or(UNBOUND)).collect(),
            Self::Sample(samples) => samples,
            Self::Concatenation { texts, .. } => {
                texts.into_iter().map(|text| number(text.map(|(text, _)| Value::plain(text)))).collect()
            }
        }
    }
}
