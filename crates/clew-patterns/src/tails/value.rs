//! Literals as SPARQL compares them, so that a range matches here just what its `FILTER` matches.

use clew_index::iri;
use std::cmp::Ordering;

use clew_index::{Literal, LiteralKind};
use oxsdatatypes::{
    Date, DateTime, DayTimeDuration, Decimal, Double, Duration, Float, GYear, GYearMonth, Integer, YearMonthDuration,
};

pub(super) const XSD: &str = iri!(xsd);

#[derive(Clone, Copy, Debug)]
pub(super) enum Value {
    /// Integers too.
    Decimal(Decimal),
    Float(Float),
    Double(Double),
    DateTime(DateTime),
    Date(Date),
    Month(GYearMonth),
    Year(GYear),
    Duration(Duration),
}

impl Value {
    /// `None` for what is ill-typed, or has no order.
    pub(super) fn of(literal: Literal) -> Option<Self> {
        let LiteralKind::Typed(datatype) = literal.kind() else { return None };
        Self::parse(datatype.strip_prefix(XSD)?, literal.lexical)
    }

    pub(super) fn parse(datatype: &str, text: &str) -> Option<Self> {
        Some(match datatype {
            "integer" | "long" | "int" | "short" | "byte" | "unsignedLong" | "unsignedInt" | "unsignedShort"
            | "unsignedByte" | "positiveInteger" | "negativeInteger" | "nonPositiveInteger" | "nonNegativeInteger" => {
                Self::Decimal(text.parse::<Integer>().ok()?.into())
            }
            "decimal" => Self::Decimal(text.parse().ok()?),
            "float" => Self::Float(text.parse().ok()?),
            "double" => Self::Double(text.parse().ok()?),
            "dateTime" | "dateTimeStamp" => Self::DateTime(text.parse().ok()?),
            "date" => Self::Date(text.parse().ok()?),
            "gYearMonth" => Self::Month(text.parse().ok()?),
            "gYear" => Self::Year(text.parse().ok()?),
            "duration" => Self::Duration(text.parse().ok()?),
            "yearMonthDuration" => Self::Duration(text.parse::<YearMonthDuration>().ok()?.into()),
            "dayTimeDuration" => Self::Duration(text.parse::<DayTimeDuration>().ok()?.into()),
            _ => return None,
        })
    }

    /// `None` where SPARQL's comparison is an error: other types, or a time zone that might decide it.
    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Decimal(a), Self::Decimal(b)) => a.partial_cmp(&b),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(&b),
            (Self::Float(a), Self::Decimal(b)) => a.partial_cmp(&b.into()),
            (Self::Decimal(a), Self::Float(b)) => Float::from(a).partial_cmp(&b),
            (Self::DateTime(a), Self::DateTime(b)) => a.partial_cmp(&b),
            (Self::Date(a), Self::Date(b)) => a.partial_cmp(&b),
            (Self::Month(a), Self::Month(b)) => a.partial_cmp(&b),
            (Self::Year(a), Self::Year(b)) => a.partial_cmp(&b),
            (Self::Duration(a), Self::Duration(b)) => a.partial_cmp(&b),
            (a, b) => a.double()?.partial_cmp(&b.double()?),
        }
    }

    fn double(self) -> Option<Double> {
        match self {
            Self::Decimal(value) => Some(value.into()),
            Self::Float(value) => Some(value.into()),
            Self::Double(value) => Some(value),
            _ => None,
        }
    }

    /// The values of one family can always be compared with each other, but for durations of both months and days.
    pub(super) fn family(self) -> (u8, bool) {
        match self {
            Self::Decimal(_) | Self::Float(_) | Self::Double(_) => (0, false),
            Self::DateTime(value) => (1, value.timezone_offset().is_some()),
            Self::Date(value) => (2, value.timezone_offset().is_some()),
            Self::Month(value) => (3, value.timezone_offset().is_some()),
            Self::Year(value) => (4, value.timezone_offset().is_some()),
            Self::Duration(value) => (5, value.years() != 0 || value.months() != 0),
        }
    }
}
