//! Places numbers, dates and durations on scales, so that they can be compared, binned and averaged.

use std::borrow::Cow;

use oxsdatatypes::{Date, DateTime, Double, Duration, GYear, GYearMonth};

use crate::{Literal, LiteralKind, iri};

const XSD: &str = iri!(xsd);
const DAY: f64 = 86_400.0;
/// The mean length of a Gregorian year, in seconds.
pub const YEAR: f64 = 365.2425 * DAY;

/// What a [`Scalar`] measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scale {
    Number,
    /// Seconds since 1970. A year, month or day stands at its start, and a time zone is ignored.
    Time,
    /// Seconds, with a month as a twelfth of a [`YEAR`].
    Duration,
}

/// The datatypes of times and durations, by the form of their text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TimeType {
    DateTime,
    Date,
    Month,
    Year,
    /// schema.org's `Date` and `DateTime`, which publishers fill with any of the four forms above.
    SchemaOrg,
    Duration,
}

impl TimeType {
    /// Those on [`Scale::Time`].
    pub const MOMENTS: [Self; 5] = [Self::DateTime, Self::Date, Self::Month, Self::Year, Self::SchemaOrg];

    pub fn of(datatype: &str) -> Option<Self> {
        Self::MOMENTS.into_iter().chain([Self::Duration]).find(|known| known.datatypes().contains(&datatype))
    }

    pub fn datatypes(self) -> &'static [&'static str] {
        match self {
            Self::DateTime => &[iri!(xsd:dateTime), iri!(xsd:dateTimeStamp)],
            Self::Date => &[iri!(xsd:date)],
            Self::Month => &[iri!(xsd:gYearMonth)],
            Self::Year => &[iri!(xsd:gYear)],
            Self::SchemaOrg => {
                &[iri!(schema:Date), iri!(schema:DateTime), iri!(schema_http:Date), iri!(schema_http:DateTime)]
            }
            Self::Duration => &[iri!(xsd:duration), iri!(xsd:yearMonthDuration), iri!(xsd:dayTimeDuration)],
        }
    }
}

/// A finite value on a scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scalar {
    pub scale: Scale,
    pub value: f64,
}

impl Scalar {
    /// `None` for text, and for a value that is ill-typed or not finite.
    pub fn of(literal: Literal) -> Option<Self> {
        let LiteralKind::Typed(datatype) = literal.kind() else { return None };
        let (name, text) = match datatype.strip_prefix(XSD) {
            Some(name) => (name, Cow::Borrowed(literal.lexical)),
            None if TimeType::of(datatype) == Some(TimeType::SchemaOrg) => as_xsd_time(literal.lexical),
            None => return None,
        };
        let text = &*text;
        let (scale, value) = match name {
            "double" | "float" => (Scale::Number, text.parse::<Double>().ok()?.into()),
            "decimal" => (Scale::Number, plain_number(text, true)?),
            "integer" | "int" | "long" | "short" | "byte" | "nonNegativeInteger" | "positiveInteger"
            | "nonPositiveInteger" | "negativeInteger" | "unsignedLong" | "unsignedInt" | "unsignedShort"
            | "unsignedByte" => (Scale::Number, plain_number(text, false)?),
            "gYear" => (Scale::Time, seconds_at(text.parse::<GYear>().ok()?.year(), 1, 1)),
            "gYearMonth" => (Scale::Time, text.parse::<GYearMonth>().map(|m| seconds_at(m.year(), m.month(), 1)).ok()?),
            "date" => (Scale::Time, text.parse::<Date>().map(|d| seconds_at(d.year(), d.month(), d.day())).ok()?),
            "dateTime" | "dateTimeStamp" => {
                let time = text.parse::<DateTime>().ok()?;
                let clock = 3600.0 * f64::from(time.hour()) + 60.0 * f64::from(time.minute());
                let seconds = f64::from(Double::from(time.second()));
                (Scale::Time, seconds_at(time.year(), time.month(), time.day()) + clock + seconds)
            }
            "duration" | "yearMonthDuration" | "dayTimeDuration" => {
                let span = text.parse::<Duration>().ok()?;
                let months = span.years() as f64 * YEAR + span.months() as f64 * YEAR / 12.0;
                let days = span.days() as f64 * DAY + span.hours() as f64 * 3600.0 + span.minutes() as f64 * 60.0;
                (Scale::Duration, months + days + f64::from(Double::from(span.seconds())))
            }
            _ => return None,
        };
        value.is_finite().then_some(Self { scale, value })
    }
}

/// The XSD datatype that a time of ISO 8601 is written like, and its text with the seconds that XSD insists on.
fn as_xsd_time(text: &str) -> (&'static str, Cow<'_, str>) {
    let local = match text.as_bytes() {
        [local @ .., b'Z'] | [local @ .., b'+' | b'-', _, _, b':', _, _] => local.len(),
        whole => whole.len(),
    };
    let after_year = text.as_bytes()[..local].iter().skip(1).skip_while(|byte| byte.is_ascii_digit()).count();
    match after_year {
        0 => ("gYear", text.into()),
        3 => ("gYearMonth", text.into()),
        6 => ("date", text.into()),
        12 => ("dateTime", [&text[..local], ":00", &text[local..]].concat().into()),
        _ => ("dateTime", text.into()),
    }
}

/// Digits with an optional sign and point. Any number of digits is allowed, as XML Schema allows it.
fn plain_number(text: &str, may_have_point: bool) -> Option<f64> {
    let is_allowed =
        |byte: u8| byte.is_ascii_digit() || matches!(byte, b'+' | b'-') || (may_have_point && byte == b'.');
    text.bytes().all(is_allowed).then(|| text.parse().ok())?
}

/// The start of a day on [`Scale::Time`]. Year 0 is 1 BC.
pub fn seconds_at(year: i64, month: u8, day: u8) -> f64 {
    // Counting from March puts the leap day last.
    let (year, month) = (i128::from(year) - i128::from(month <= 2), (i128::from(month) + 9) % 12);
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    (365 * year + leap_days + (153 * month + 2) / 5 + i128::from(day) - 719_469) as f64 * DAY
}

/// The year, month and day that hold a moment on [`Scale::Time`].
pub fn date_at(seconds: f64) -> (i64, u8, u8) {
    let guess = ((seconds / YEAR).floor() as i64).saturating_add(1970);
    let years = [guess.saturating_add(1), guess, guess.saturating_sub(1)];
    let year = years.into_iter().find(|&year| seconds_at(year, 1, 1) <= seconds).unwrap_or(guess);
    let month = (1..=12).rfind(|&month| seconds_at(year, month, 1) <= seconds).unwrap_or(1);
    (year, month, (((seconds - seconds_at(year, month, 1)) / DAY) as u8).min(30) + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(lexical: &str, datatype: &str) -> Option<f64> {
        Scalar::of(Literal { tag: &format!("^{XSD}{datatype}"), lexical }).map(|scalar| scalar.value)
    }

    #[test]
    fn well_typed_values_are_placed() {
        assert_eq!(value("-1.5e2", "double"), Some(-150.0));
        assert_eq!(value("+100000000000000000000000", "integer"), Some(1e23));
        assert_eq!(value("1970", "gYear"), Some(0.0));
        assert_eq!(value("2000-03-01", "date"), Some(951_868_800.0));
        assert_eq!(value("1969-12-31T23:59:58.5Z", "dateTime"), Some(-1.5));
        assert_eq!(value("-P1DT1M", "duration"), Some(-86_460.0));
    }

    #[test]
    fn the_dates_of_schema_org_are_times_in_any_of_their_forms() {
        let placed = |lexical| Scalar::of(Literal { tag: "^http://schema.org/Date", lexical }).map(|at| at.value);
        let forms =
            ["1970", "1970-02", "1970-01-02+01:00", "1970-01-01T00:01Z", "1970-01-01T00:00:01.5", "May 1970", "é"];
        let seconds = [Some(0.0), Some(31.0 * DAY), Some(DAY), Some(60.0), Some(1.5), None, None];
        assert_eq!(forms.map(placed), seconds);
    }

    #[test]
    fn ill_typed_and_endless_values_are_not() {
        for (lexical, datatype) in [("1.5", "integer"), ("1e3", "decimal"), ("INF", "double"), ("2023-02-30", "date")] {
            assert_eq!(value(lexical, datatype), None, "{lexical}");
        }
    }

    #[test]
    fn every_day_is_found_again() {
        for year in [-4713, -1, 0, 1600, 1900, 1969, 2024] {
            for (month, day) in [(1, 1), (2, 28), (3, 1), (12, 31)] {
                assert_eq!(date_at(seconds_at(year, month, day) + 5.0), (year, month, day));
            }
        }
    }
}
