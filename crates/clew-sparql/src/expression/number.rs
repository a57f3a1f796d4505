//! The four kinds of number, and arithmetic that promotes the narrower.

use std::cmp::Ordering;
use std::fmt;

use clew_index::iri;
use oxsdatatypes::{Decimal, Double, Float};

#[derive(Clone, Copy)]
pub(crate) enum Number {
    Integer(i64),
    Decimal(Decimal),
    Float(f32),
    Double(f64),
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self::Integer(integer)
    }
}

impl Number {
    /// `datatype` is a name in XSD.
    pub(super) fn parse(lexical: &str, datatype: &str) -> Option<Self> {
        let (least, most) = match datatype {
            "decimal" => return lexical.parse().ok().map(Self::Decimal),
            "float" => return floating(lexical).map(Self::Float),
            "double" => return floating(lexical).map(Self::Double),
            "integer" | "long" => (i64::MIN, i64::MAX),
            "int" => (i32::MIN.into(), i32::MAX.into()),
            "short" => (i16::MIN.into(), i16::MAX.into()),
            "byte" => (i8::MIN.into(), i8::MAX.into()),
            "nonNegativeInteger" | "unsignedLong" => (0, i64::MAX),
            "positiveInteger" => (1, i64::MAX),
            "nonPositiveInteger" => (i64::MIN, 0),
            "negativeInteger" => (i64::MIN, -1),
            "unsignedInt" => (0, u32::MAX.into()),
            "unsignedShort" => (0, u16::MAX.into()),
            "unsignedByte" => (0, u8::MAX.into()),
            _ => return None,
        };
        lexical.parse().ok().filter(|integer| (least..=most).contains(integer)).map(Self::Integer)
    }

    pub(super) fn datatype(self) -> &'static str {
        match self {
            Self::Integer(_) => iri!(xsd:integer),
            Self::Decimal(_) => iri!(xsd:decimal),
            Self::Float(_) => iri!(xsd:float),
            Self::Double(_) => iri!(xsd:double),
        }
    }

    pub(super) fn double(self) -> f64 {
        match self {
            Self::Integer(integer) => integer as f64,
            Self::Decimal(decimal) => Double::from(decimal).into(),
            Self::Float(float) => float.into(),
            Self::Double(double) => double,
        }
    }

    pub(super) fn decimal(self) -> Option<Decimal> {
        match self {
            Self::Integer(integer) => Some(integer.into()),
            Self::Decimal(decimal) => Some(decimal),
            // By way of its shortest digits, so that 0.1 stays 0.1.
            Self::Float(_) | Self::Double(_) => {
                self.to_string().parse().ok().or_else(|| Double::from(self.double()).try_into().ok())
            }
        }
    }

    pub(super) fn is_true(self) -> bool {
        self.double() != 0.0 && !self.double().is_nan()
    }

    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => Some(a.cmp(&b)),
            (Self::Double(_), _) | (_, Self::Double(_)) => self.double().partial_cmp(&other.double()),
            (Self::Float(_), _) | (_, Self::Float(_)) => (self.double() as f32).partial_cmp(&(other.double() as f32)),
            _ => Some(self.decimal()?.cmp(&other.decimal()?)),
        }
    }

    fn combine(
        self,
        other: Self,
        integers: fn(i64, i64) -> Option<i64>,
        decimals: fn(Decimal, Decimal) -> Option<Decimal>,
        doubles: fn(f64, f64) -> f64,
    ) -> Option<Self> {
        let single = |number: Self| f64::from(number.double() as f32);
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => integers(a, b).map(Self::Integer),
            (Self::Double(_), _) | (_, Self::Double(_)) => Some(Self::Double(doubles(self.double(), other.double()))),
            (Self::Float(_), _) | (_, Self::Float(_)) => Some(Self::Float(doubles(single(self), single(other)) as f32)),
            _ => decimals(self.decimal()?, other.decimal()?).map(Self::Decimal),
        }
    }

    pub(crate) fn add(self, other: Self) -> Option<Self> {
        self.combine(other, i64::checked_add, Decimal::checked_add, |a, b| a + b)
    }

    pub(super) fn subtract(self, other: Self) -> Option<Self> {
        self.combine(other, i64::checked_sub, Decimal::checked_sub, |a, b| a - b)
    }

    pub(crate) fn multiply(self, other: Self) -> Option<Self> {
        self.combine(other, i64::checked_mul, Decimal::checked_mul, |a, b| a * b)
    }

    pub(crate) fn divide(self, other: Self) -> Option<Self> {
        let dividend = if let Self::Integer(integer) = self { Self::Decimal(integer.into()) } else { self };
        dividend.combine(other, i64::checked_div, Decimal::checked_div, |a, b| a / b)
    }

    /// A function that keeps the kind of number.
    pub(super) fn map(
        self,
        integer: fn(i64) -> Option<i64>,
        decimal: fn(Decimal) -> Option<Decimal>,
        double: fn(f64) -> f64,
    ) -> Option<Self> {
        match self {
            Self::Integer(it) => integer(it).map(Self::Integer),
            Self::Decimal(it) => decimal(it).map(Self::Decimal),
            Self::Float(it) => Some(Self::Float(double(it.into()) as f32)),
            Self::Double(it) => Some(Self::Double(double(it))),
        }
    }
}

/// Halves go up, as XPath has it, and not away from zero.
pub(super) fn round(number: f64) -> f64 {
    if number - number.floor() == 0.5 { number.ceil() } else { number.round() }
}

/// Rust reads `inf` and `infinity` too.
fn floating<T: std::str::FromStr>(lexical: &str) -> Option<T> {
    let is_spelt = lexical.bytes().any(|byte| byte.is_ascii_alphabetic() && !matches!(byte, b'e' | b'E'));
    lexical.parse().ok().filter(|_| !is_spelt || matches!(lexical, "INF" | "+INF" | "-INF" | "NaN"))
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer(integer) => integer.fmt(f),
            Self::Decimal(decimal) => decimal.fmt(f),
            Self::Float(float) => Float::from(float).fmt(f),
            Self::Double(double) => Double::from(double).fmt(f),
        }
    }
}
