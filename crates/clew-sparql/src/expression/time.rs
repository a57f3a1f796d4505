//! Times and durations. The standard asks only for `xsd:dateTime`; queries in the wild use the others as freely.

use std::cmp::Ordering;
use std::fmt;

use clew_index::iri;
use oxsdatatypes::{Date, DateTime, DayTimeDuration, Decimal, Duration, GYear, GYearMonth, TimezoneOffset};

#[derive(Clone, Copy)]
pub(crate) enum Time {
    DateTime(DateTime),
    Date(Date),
    OfDay(oxsdatatypes::Time),
    Month(GYearMonth),
    Year(GYear),
    Duration(Duration),
}

impl Time {
    /// `datatype` is a name in XSD.
    pub(super) fn parse(lexical: &str, datatype: &str) -> Option<Self> {
        match datatype {
            "dateTime" | "dateTimeStamp" => lexical.parse().ok().map(Self::DateTime),
            "date" => lexical.parse().ok().map(Self::Date),
            "time" => lexical.parse().ok().map(Self::OfDay),
            "gYearMonth" => lexical.parse().ok().map(Self::Month),
            "gYear" => lexical.parse().ok().map(Self::Year),
            "duration" | "dayTimeDuration" | "yearMonthDuration" => lexical.parse().ok().map(Self::Duration),
            _ => None,
        }
    }

    pub(super) fn datatype(self) -> &'static str {
        match self {
            Self::DateTime(_) => iri!(xsd:dateTime),
            Self::Date(_) => iri!(xsd:date),
            Self::OfDay(_) => iri!(xsd:time),
            Self::Month(_) => iri!(xsd:gYearMonth),
            Self::Year(_) => iri!(xsd:gYear),
            Self::Duration(it) if DayTimeDuration::try_from(it).is_ok() => iri!(xsd:dayTimeDuration),
            Self::Duration(_) => iri!(xsd:duration),
        }
    }

    pub(super) fn is_like(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    /// `None` between kinds, and where the answer hangs on a time zone that one lacks.
    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::DateTime(a), Self::DateTime(b)) => a.partial_cmp(&b),
            (Self::Date(a), Self::Date(b)) => a.partial_cmp(&b),
            (Self::OfDay(a), Self::OfDay(b)) => a.partial_cmp(&b),
            (Self::Month(a), Self::Month(b)) => a.partial_cmp(&b),
            (Self::Year(a), Self::Year(b)) => a.partial_cmp(&b),
            (Self::Duration(a), Self::Duration(b)) => a.partial_cmp(&b),
            _ => None,
        }
    }

    /// The instant at which it starts.
    pub(super) fn start(self) -> Option<DateTime> {
        let first = |year: i64, month: u8| {
            format!("{}{:04}-{month:02}-01T00:00:00", if year < 0 { "-" } else { "" }, year.unsigned_abs()).parse().ok()
        };
        match self {
            Self::DateTime(it) => Some(it),
            Self::Date(it) => it.try_into().ok(),
            Self::Month(it) => first(it.year(), it.month()),
            Self::Year(it) => first(it.year(), 1),
            Self::OfDay(_) | Self::Duration(_) => None,
        }
    }

    /// Seconds that rise with it, whatever its kind. With no zone, it is taken as UTC.
    pub(super) fn seconds(self) -> Option<Decimal> {
        let since = match self {
            Self::OfDay(it) => return Self::parse(&format!("1972-12-31T{it}"), "dateTime")?.seconds(),
            Self::Duration(it) => DayTimeDuration::try_from(it).ok()?,
            _ => {
                let start = self.start()?;
                let start =
                    if start.timezone_offset().is_some() { start } else { start.adjust(Some(TimezoneOffset::UTC))? };
                start.checked_sub(epoch()?)?
            }
        };
        Some(since.as_seconds())
    }

    pub(super) fn clock(self) -> Option<oxsdatatypes::Time> {
        match self {
            Self::DateTime(it) => Some(it.into()),
            Self::OfDay(it) => Some(it),
            _ => None,
        }
    }

    /// The inner `None` is for a time that has no zone.
    pub(super) fn zone(self) -> Option<Option<TimezoneOffset>> {
        match self {
            Self::DateTime(it) => Some(it.timezone_offset()),
            Self::Date(it) => Some(it.timezone_offset()),
            Self::OfDay(it) => Some(it.timezone_offset()),
            Self::Month(it) => Some(it.timezone_offset()),
            Self::Year(it) => Some(it.timezone_offset()),
            Self::Duration(_) => None,
        }
    }

    pub(super) fn add(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::DateTime(a), Self::Duration(b)) => a.checked_add_duration(b).map(Self::DateTime),
            (Self::Date(a), Self::Duration(b)) => a.checked_add_duration(b).map(Self::Date),
            (Self::OfDay(a), Self::Duration(b)) => a.checked_add_duration(b).map(Self::OfDay),
            (Self::Duration(a), Self::Duration(b)) => a.checked_add(b).map(Self::Duration),
            _ => None,
        }
    }

    pub(super) fn subtract(self, other: Self) -> Option<Self> {
        let between = match (self, other) {
            (_, Self::Duration(b)) => return self.add(Self::Duration(b.checked_neg()?)),
            (Self::DateTime(a), Self::DateTime(b)) => a.checked_sub(b),
            (Self::Date(a), Self::Date(b)) => a.checked_sub(b),
            (Self::OfDay(a), Self::OfDay(b)) => a.checked_sub(b),
            _ => None,
        };
        between.map(|between| Self::Duration(between.into()))
    }
}

pub(super) fn epoch() -> Option<DateTime> {
    static EPOCH: std::sync::LazyLock<Option<DateTime>> =
        std::sync::LazyLock::new(|| "1970-01-01T00:00:00Z".parse().ok());
    *EPOCH
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DateTime(it) => it.fmt(f),
            Self::Date(it) => it.fmt(f),
            Self::OfDay(it) => it.fmt(f),
            Self::Month(it) => it.fmt(f),
            Self::Year(it) => it.fmt(f),
            Self::Duration(it) => it.fmt(f),
        }
    }
}
