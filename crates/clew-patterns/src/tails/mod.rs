//! The tails that literals have: constants, datatypes, ranges and shapes.

mod mixture;
mod number;
mod range;
mod shape;

use std::rc::Rc;

use clew_index::values::Scale;
use clew_index::{Index, Literal, LiteralKind, NodeId, PropertyId, Result};
use clew_task::Pace;
use futures::TryStreamExt;
use range::Value;
pub use range::{Bound, Range};
use rustc_hash::FxHashMap;
pub use shape::Shape;
pub(crate) use shape::shapes;

use crate::set::Lists;
use crate::{Kind, MiningQuery, Tail};

/// Long loops pause after this many values.
const STRETCH: usize = 8192;

/// Passes the literals of `nodes` to `visit`, each after its node's position. Says whether it got to the end, which
/// it does not if `visit` gives `false`.
pub(crate) async fn each_value(
    index: &Index,
    nodes: &[NodeId],
    property: PropertyId,
    pace: &Pace<'_>,
    visit: &mut dyn FnMut(u32, Literal) -> bool,
) -> Result<bool> {
    let (mut at, mut batches) = (0, index.scan_column(property, Some(nodes)));
    while let Some(literals) = batches.try_next().await? {
        for (subject, value) in literals.column(property) {
            while nodes.get(at).is_some_and(|&node| node < subject) {
                at += 1;
            }
            if nodes.get(at) == Some(&subject) && !visit(at as u32, value) {
                return Ok(false);
            }
        }
        pace.yield_now().await;
    }
    Ok(true)
}

fn is_text(value: Literal) -> bool {
    matches!(value.kind(), LiteralKind::Plain | LiteralKind::Language(_))
}

impl Tail {
    pub(crate) fn admits(&self, value: Literal) -> bool {
        match self {
            Self::Value { tag, lexical } => value == Literal { tag, lexical },
            Self::Datatype(datatype) => value.datatype() == Some(datatype),
            Self::Range(range) => Value::of(value).is_some_and(|value| range.holds(value)),
            Self::Shape(shape) => is_text(value) && shape.fits(value.lexical),
            Self::Node(_) | Self::Class(_) => false,
        }
    }
}

/// One property's literals in one class.
pub(crate) struct Values {
    distinct: Vec<(Rc<str>, Box<str>)>,
    /// Pairs of a member and a distinct value.
    pub cells: Vec<(u32, u32)>,
}

/// Tails, and pairs of a tail and a member that has it.
type Tails = (Vec<Tail>, Vec<(u32, u32)>);

impl Values {
    /// Reads them, unless they take more than `room` bytes or time runs out.
    pub(crate) async fn read(
        index: &Index,
        members: &[NodeId],
        property: PropertyId,
        room: usize,
        pace: &Pace<'_>,
    ) -> Result<Option<Self>> {
        let mut numbers: FxHashMap<Rc<str>, FxHashMap<Box<str>, u32>> = FxHashMap::default();
        let (mut cells, mut count, mut bytes) = (Vec::new(), 0, 0);
        let mut note = |member, value: Literal| {
            if !numbers.contains_key(value.tag) {
                numbers.insert(value.tag.into(), FxHashMap::default());
            }
            let Some(numbers) = numbers.get_mut(value.tag) else { return false };
            let number = numbers.get(value.lexical).copied().unwrap_or_else(|| {
                numbers.insert(value.lexical.into(), count);
                (count, bytes) = (count + 1, bytes + value.lexical.len() + 160);
                count - 1
            });
            cells.push((member, number));
            bytes + 48 * cells.len() < room && (cells.len() % STRETCH != 0 || !pace.expired())
        };
        if !each_value(index, members, property, pace, &mut note).await? {
            return Ok(None);
        }
        let mut distinct = vec![(Rc::from(""), Box::default()); count as usize];
        for (tag, numbers) in numbers {
            numbers.into_iter().for_each(|(lexical, number)| distinct[number as usize] = (tag.clone(), lexical));
        }
        Ok(Some(Self { distinct, cells }))
    }

    pub(crate) fn literals(&self) -> impl ExactSizeIterator<Item = Literal<'_>> + Clone {
        self.distinct.iter().map(|(tag, lexical)| Literal { tag, lexical })
    }

    pub(crate) async fn into_tails(self, query: &MiningQuery, pace: &Pace<'_>) -> Tails {
        let wanted = |kind| query.tails.contains(&kind);
        let by_value: Vec<(u32, u32)> = self.cells.iter().map(|&(member, value)| (value, member)).collect();
        let holders = Lists::grouped(self.distinct.len(), &by_value);
        let literals = self.distinct.iter().map(|(tag, lexical)| Literal { tag, lexical });
        let counted: Vec<(Literal, u32)> = literals.zip(holders.iter().map(|list| list.len() as u32)).collect();

        let mut tails = Vec::new();
        if wanted(Kind::Datatype) {
            let mut datatypes: Vec<&str> = counted.iter().filter_map(|(value, _)| value.datatype()).collect();
            datatypes.dedup();
            datatypes.sort_unstable();
            datatypes.dedup();
            tails.extend(datatypes.into_iter().map(|datatype| Tail::Datatype(datatype.into())));
        }
        let datatypes = tails.len();
        if wanted(Kind::Text) {
            let texts = counted.iter().filter(|(value, _)| is_text(*value)).map(|(value, n)| (value.lexical, *n));
            tails.extend(shape::shapes(texts.collect(), query.seed).into_iter().map(|x| Tail::Shape(x.into())));
        }
        let mut parsed = Vec::new();
        for stretch in counted.chunks(STRETCH).filter(|_| wanted(Kind::Number) || wanted(Kind::Time)) {
            parsed.extend(stretch.iter().map(|&(literal, count)| range::Point::of(literal, count)));
            pace.yield_now().await;
        }
        for (kind, scale) in [(Kind::Number, Scale::Number), (Kind::Time, Scale::Time), (Kind::Time, Scale::Duration)] {
            let points = parsed.iter().flatten().filter(|point| point.value.scalar.scale == scale && wanted(kind));
            let ranges = range::ranges(points.collect(), scale, query.seed, pace).await;
            tails.extend(ranges.into_iter().map(|range| Tail::Range(range.into())));
        }

        let mut held = Vec::new();
        for (number, (&(literal, _), members)) in counted.iter().zip(holders.iter()).enumerate() {
            let datatype = tails[..datatypes].partition_point(|tail| match tail {
                Tail::Datatype(datatype) => Some(&**datatype) < literal.datatype(),
                _ => false,
            });
            let admits = |&tail: &usize| match (&tails[tail], parsed.get(number)) {
                (Tail::Range(range), Some(point)) => point.as_ref().is_some_and(|point| range.holds(point.value)),
                (tail, _) => tail.admits(literal),
            };
            for tail in (datatype..datatypes).take(1).chain(datatypes..tails.len()).filter(admits) {
                held.extend(members.iter().map(|&member| (tail as u32, member)));
            }
            if number % STRETCH == 0 {
                pace.yield_now().await;
            }
        }
        drop(parsed);
        if wanted(Kind::Constant) {
            for ((tag, lexical), members) in self.distinct.into_iter().zip(holders.iter()) {
                if (Literal { tag: &tag, lexical: &lexical }).kind() != LiteralKind::TripleTerm {
                    held.extend(members.iter().map(|&member| (tails.len() as u32, member)));
                    tails.push(Tail::Value { tag, lexical });
                }
            }
        }
        (tails, held)
    }
}
