//! One property's values in one class.

use std::rc::Rc;

use clew_index::values::{Scalar, Scale, TimeType, date_at};
use clew_index::{Index, Literal, LiteralKind, NodeId, PropertyId, Result, iri};
use clew_task::Pace;

use super::constraint::Family;
use crate::Tail;
use crate::table::links_by;
use crate::tails::each_value;

const NUMBERS: [&str; 6] = ["decimal", "double", "float", "int", "integer", "long"];

pub(super) struct Cell {
    /// A position among the members.
    pub member: u32,
    pub value: Tail,
    pub family: Family,
    /// A number, or a time's year.
    pub amount: Option<f64>,
}

/// By member.
pub(super) struct Cells(pub Vec<Cell>);

impl Cell {
    pub(super) fn literal(&self) -> Option<Literal<'_>> {
        if let Tail::Value { tag, lexical } = &self.value { Some(Literal { tag, lexical }) } else { None }
    }

    pub(super) fn node(&self) -> Option<NodeId> {
        if let Tail::Node(node) = self.value { Some(node) } else { None }
    }
}

impl Cells {
    pub(super) async fn read(index: &Index, members: &[NodeId], property: PropertyId, pace: &Pace<'_>) -> Result<Self> {
        let link = |(member, node)| Cell { member, value: Tail::Node(node), family: Family::Link, amount: None };
        let mut cells = Vec::from_iter(links_by(index, members, property, pace).await?.into_iter().map(link));
        let mut tag: Rc<str> = Rc::from("");
        let mut note = |member, literal: Literal| {
            if *tag != *literal.tag {
                tag = literal.tag.into();
            }
            let (family, amount) = classify(literal);
            cells.push(Cell {
                member,
                value: Tail::Value { tag: tag.clone(), lexical: literal.lexical.into() },
                family,
                amount,
            });
            true
        };
        each_value(index, members, property, pace, &mut note).await?;
        cells.sort_by_key(|cell| cell.member);
        Ok(Self(cells))
    }

    pub(super) fn by_member(&self) -> impl Iterator<Item = &[Cell]> + Clone {
        self.0.chunk_by(|a, b| a.member == b.member)
    }
}

fn classify(literal: Literal) -> (Family, Option<f64>) {
    let is_ordered = |datatype: &str| {
        datatype.strip_prefix(iri!(xsd)).is_some_and(|name| NUMBERS.contains(&name) || TimeType::of(datatype).is_some())
    };
    match (Scalar::of(literal), literal.kind()) {
        (_, LiteralKind::Plain | LiteralKind::Language(_)) => (Family::Text, None),
        (Some(Scalar { scale: Scale::Number, value }), _) => (Family::Number, Some(value)),
        (Some(Scalar { scale: Scale::Time, value }), _) => (Family::Time, Some(date_at(value).0 as f64)),
        (None, LiteralKind::Typed(datatype)) if is_ordered(datatype) => (Family::IllTyped, None),
        _ => (Family::Other, None),
    }
}
