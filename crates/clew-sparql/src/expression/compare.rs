//! Equality, `<`, and the order of `ORDER BY`.

use std::cmp::Ordering;

use oxsdatatypes::Decimal;

use super::number::Number;
use super::value::{Text, Value};
use crate::terms::{TermId, Terms, UNBOUND};

pub(super) fn same_term<'a>(a: Value<'a>, b: Value<'a>, terms: &'a Terms) -> bool {
    if let (Value::Stored(a), Value::Stored(b)) = (&a, &b) {
        return a == b;
    }
    match (a.spelt(terms), b.spelt(terms)) {
        (Value::Iri(a), Value::Iri(b)) | (Value::Blank(a), Value::Blank(b)) => a == b,
        (Value::Text(a, a_language), Value::Text(b, b_language)) => a == b && a_language == b_language,
        (a, b) => a.datatype().is_some() && a.datatype() == b.datatype() && a.lexical() == b.lexical(),
    }
}

/// `None` where two literals might mean the same, for all that is known of their datatypes.
pub(super) fn equal<'a>(a: Value<'a>, b: Value<'a>, terms: &'a Terms) -> Option<bool> {
    if let (&Value::Stored(a), &Value::Stored(b)) = (&a, &b)
        && terms.is_card(a.min(b))
    {
        return Some(a == b);
    }
    match (a.read(terms), b.read(terms)) {
        (Value::Number(a), Value::Number(b)) => Some(a.compare(b) == Some(Ordering::Equal)),
        (Value::Time(a), Value::Time(b)) if a.is_like(b) => match a.compare(b) {
            None if a.zone().is_none() => Some(false),
            order => order.map(Ordering::is_eq),
        },
        (a, b) if same_term(a.clone(), b.clone(), terms) => Some(true),
        (Value::Typed(..), other) | (other, Value::Typed(..)) => {
            let has_language = matches!(&other, Value::Text(_, language) if !language.is_empty());
            (has_language || other.datatype().is_none()).then_some(false)
        }
        _ => Some(false),
    }
}

/// Of values that have been read. The inner `None` is for NaN, beside which every comparison is false.
pub(super) fn compare(a: &Value, b: &Value) -> Option<Option<Ordering>> {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => Some(a.compare(*b)),
        (Value::Text(a, a_language), Value::Text(b, b_language)) if a_language == b_language => Some(Some(a.cmp(b))),
        (Value::Boolean(a), Value::Boolean(b)) => Some(Some(a.cmp(b))),
        (Value::Time(a), Value::Time(b)) => a.compare(*b).map(Some),
        _ => None,
    }
}

/// A term's place in one total order, which agrees with `<` wherever that has an answer.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank<'a> {
    Unbound,
    Blank(Text<'a>),
    Iri(Text<'a>),
    Boolean(bool),
    /// A double's bits, in an order of their own, and then what tells large integers apart.
    Number(i64, i64),
    Time(Decimal),
    /// The text, and its language or datatype.
    Other(Text<'a>, Text<'a>),
    TripleTerm(&'a str),
}

impl<'a> Rank<'a> {
    /// A node's name must have been read.
    pub(crate) fn of(id: TermId, terms: &'a Terms) -> Self {
        let lexical = || terms.literal(id).map_or("", |literal| literal.lexical);
        match Value::Stored(id).read(terms) {
            Value::Stored(UNBOUND) => Self::Unbound,
            Value::Stored(_) => Self::TripleTerm(lexical()),
            Value::Blank(label) => Self::Blank(label),
            Value::Iri(iri) => Self::Iri(iri),
            Value::Boolean(truth) => Self::Boolean(truth),
            Value::Number(number) => {
                // Reading a decimal again is far quicker than converting it. Adding zero makes -0 plain.
                let double =
                    if let Number::Decimal(_) = number { lexical().parse().unwrap_or(0.0) } else { number.double() };
                let bits = (double + 0.0).to_bits().cast_signed();
                let exact = if let Number::Integer(integer) = number { integer } else { double as i64 };
                Self::Number(if bits < 0 { bits ^ i64::MAX } else { bits }, exact)
            }
            Value::Time(time) => {
                time.seconds().map_or(Self::Other(lexical().into(), time.datatype().into()), Self::Time)
            }
            Value::Text(text, tag) | Value::Typed(text, tag) => Self::Other(text, tag),
        }
    }
}
