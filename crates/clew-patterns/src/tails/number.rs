//! Numbers as SPARQL compares them, so that a range matches here just what its `FILTER` matches.

use std::cmp::Ordering;

use clew_index::{Literal, iri};
use oxsdatatypes::{Decimal, Double, Float, Integer};

#[derive(Clone, Copy, Debug)]
pub(super) enum Number {
    /// Integers too.
    Decimal(Decimal),
    Float(Float),
    Double(Double),
}

impl Number {
    /// `None` for what is ill-typed, or no number.
    pub(super) fn of(literal: Literal) -> Option<Self> {
        let text = literal.lexical;
        Some(match literal.datatype()?.strip_prefix(iri!(xsd))? {
            "integer" | "long" | "int" | "short" | "byte" | "unsignedLong" | "unsignedInt" | "unsignedShort"
            | "unsignedByte" | "positiveInteger" | "negativeInteger" | "nonPositiveInteger" | "nonNegativeInteger" => {
                Self::Decimal(text.parse::<Integer>().ok()?.into())
            }
            "decimal" => Self::Decimal(text.parse().ok()?),
            "float" => Self::Float(text.parse().ok()?),
            "double" => Self::Double(text.parse().ok()?),
            _ => return None,
        })
    }

    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Decimal(a), Self::Decimal(b)) => a.partial_cmp(&b),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(&b),
            (Self::Float(a), Self::Decimal(b)) => a.partial_cmp(&b.into()),
            (Self::Decimal(a), Self::Float(b)) => Float::from(a).partial_cmp(&b),
            (a, b) => a.double().partial_cmp(&b.double()),
        }
    }

    fn double(self) -> Double {
        match self {
            Self::Decimal(value) => value.into(),
            Self::Float(value) => value.into(),
            Self::Double(value) => value,
        }
    }
}
