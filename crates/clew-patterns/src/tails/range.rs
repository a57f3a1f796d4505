//! Ranges of numbers and times: a mixture's components, each as its mean ± one standard deviation.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use clew_index::Literal;
use clew_index::values::{Scalar, Scale};
use clew_task::Pace;
use libm::log10;

use super::mixture::{self, Component};
use super::value::{Value, XSD};
use crate::Kind;

/// A distinct value, and how often it occurs.
pub(super) struct Point<'a> {
    literal: Literal<'a>,
    count: u32,
    pub scalar: Scalar,
    pub value: Value,
}

impl<'a> Point<'a> {
    pub(super) fn of(literal: Literal<'a>, count: u32) -> Option<Self> {
        Some(Self { literal, count, value: Value::of(literal)?, scalar: Scalar::of(literal)? })
    }
}

/// One end of a range, as a literal.
#[derive(Clone, Debug)]
pub struct Bound {
    /// The name of an XSD datatype, such as `date`.
    pub datatype: String,
    pub lexical: String,
    value: Value,
}

impl Bound {
    /// `None` if it is ill-typed, or has no order.
    pub fn new(datatype: &str, lexical: String) -> Option<Self> {
        Some(Self { datatype: datatype.to_owned(), value: Value::parse(datatype, &lexical)?, lexical })
    }
}

/// A value is in the range if it lies within any one pair of bounds, ends included.
#[derive(Clone, Debug)]
pub struct Range {
    pub scale: Scale,
    /// The ends on the common scale.
    pub span: [f64; 2],
    /// The ends as a reader should see them.
    pub ends: [String; 2],
    /// SPARQL cannot compare a year with a date, so each type of time that occurs has a pair of its own.
    pub bounds: Vec<[Bound; 2]>,
}

impl Range {
    /// The range that some pairs of bounds make.
    pub fn between(bounds: Vec<[Bound; 2]>) -> Option<Self> {
        let place = |bound: &Bound| {
            let scalar = Scalar::of(Literal { tag: &format!("^{XSD}{}", bound.datatype), lexical: &bound.lexical })?;
            Some((scalar, bound.lexical.clone()))
        };
        let placed: Vec<(Scalar, String)> = bounds.iter().flatten().map(place).collect::<Option<_>>()?;
        let rising = |a: &&(Scalar, String), b: &&(Scalar, String)| a.0.value.total_cmp(&b.0.value);
        let ends = [placed.iter().min_by(rising)?, placed.iter().max_by(rising)?];
        Some(Self {
            scale: ends[0].0.scale,
            span: ends.map(|end| end.0.value),
            ends: ends.map(|end| end.1.clone()),
            bounds,
        })
    }

    pub(crate) fn kind(&self) -> Kind {
        if self.scale == Scale::Number { Kind::Number } else { Kind::Time }
    }

    pub(super) fn holds(&self, value: Value) -> bool {
        self.bounds.iter().any(|[low, high]| {
            value.compare(low.value).is_some_and(Ordering::is_ge)
                && value.compare(high.value).is_some_and(Ordering::is_le)
        })
    }
}

pub(super) async fn ranges(mut points: Vec<&Point<'_>>, scale: Scale, seed: u64, pace: &Pace<'_>) -> Vec<Range> {
    points.retain(|point| point.scalar.value.is_finite());
    points.sort_by(|a, b| a.scalar.value.total_cmp(&b.scalar.value));
    let equal = points.chunk_by(|a, b| a.scalar.value == b.scalar.value);
    let weighted: Vec<(f64, f64)> =
        equal.map(|same| (same[0].scalar.value, same.iter().map(|point| f64::from(point.count)).sum())).collect();
    let mut ranges: Vec<Range> = Vec::new();
    for Component { mean, deviation, .. } in mixture::fit(&weighted, seed, pace).await {
        let start = points.partition_point(|point| point.scalar.value < mean - deviation);
        let inside = &points[start..points.partition_point(|point| point.scalar.value <= mean + deviation).max(start)];
        let [first, .., last] = inside else { continue };
        let range = if scale == Scale::Number { of_numbers(first, last, deviation) } else { of_times(inside, scale) };
        // A range of one value is that constant.
        let is_new =
            |range: &Range| first.scalar.value < last.scalar.value && ranges.iter().all(|x| x.span != range.span);
        ranges.extend(range.filter(is_new));
    }
    ranges
}

/// The ends are the outermost values inside, rounded to two digits of the deviation.
fn of_numbers(first: &Point, last: &Point, deviation: f64) -> Option<Range> {
    let step = log10(deviation).floor() as i32 - 1;
    let bound = |value: f64| match step {
        -12..=14 if value.abs() < 1e15 => {
            let unit = 10f64.powi(step.max(0));
            let text =
                format!("{:.*}", (-step).max(0) as usize, if step > 0 { (value / unit).round() * unit } else { value });
            let text = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
            Bound::new("decimal", if text == "-0" { "0" } else { text }.to_owned())
        }
        _ => {
            let digits = (log10(value.abs()).floor() - f64::from(step)).clamp(0.0, 16.0) as usize;
            Bound::new("double", format!("{value:.digits$e}"))
        }
    };
    let bounds = [bound(first.scalar.value)?, bound(last.scalar.value)?];
    let span = [bounds[0].lexical.parse().ok()?, bounds[1].lexical.parse().ok()?];
    let ends = bounds.clone().map(|bound| bound.lexical);
    (span[0] < span[1]).then(|| Range { scale: Scale::Number, span, ends, bounds: vec![bounds] })
}

/// The ends are the outermost values inside, of each family.
fn of_times(inside: &[&Point], scale: Scale) -> Option<Range> {
    let mut families = BTreeMap::new();
    for &point in inside {
        families.entry(point.value.family()).or_insert([point; 2])[1] = point;
    }
    let bound = |point: &Point| Bound::new(point.literal.datatype()?.strip_prefix(XSD)?, point.literal.lexical.into());
    let bounds = families.into_values().map(|[low, high]| Some([bound(low)?, bound(high)?])).collect::<Option<_>>()?;
    let ends = [inside.first()?, inside.last()?];
    let (span, ends) = (ends.map(|end| end.scalar.value), ends.map(|end| end.literal.lexical.to_owned()));
    Some(Range { scale, span, ends, bounds })
}
