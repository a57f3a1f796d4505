//! Casts, such as `xsd:integer(?x)`.

use clew_index::iri;
use oxsdatatypes::{Date, GYear, GYearMonth, Integer};

use super::number::Number;
use super::time::Time;
use super::value::Value;

const TARGETS: &str = "string boolean integer int long decimal float double dateTime date time gYear gYearMonth \
    duration dayTimeDuration yearMonthDuration";

pub(crate) fn is_cast(function: &str) -> bool {
    function.strip_prefix(iri!(xsd)).is_some_and(|name| TARGETS.split(' ').any(|target| target == name))
}

/// `value` has been read.
pub(super) fn cast<'a>(function: &str, value: Value<'a>) -> Option<Value<'a>> {
    match (function.strip_prefix(iri!(xsd))?, value) {
        ("string", value) => value.lexical().map(Value::plain),
        (target, Value::Text(text, language)) if language.is_empty() => {
            Value::parse(text.trim_matches([' ', '\t', '\n', '\r']), target)
        }
        ("boolean", value @ (Value::Boolean(_) | Value::Number(_))) => value.truth().map(Value::Boolean),
        (target, Value::Boolean(truth)) => number(i64::from(truth).into(), target).map(Value::Number),
        (target, Value::Number(it)) => number(it, target).map(Value::Number),
        (target, Value::Time(it)) => time(it, target).map(Value::Time),
        _ => None,
    }
}

fn number(number: Number, target: &str) -> Option<Number> {
    Some(match target {
        "double" => Number::Double(number.double()),
        "float" => Number::Float(number.double() as f32),
        "decimal" => Number::Decimal(number.decimal()?),
        "integer" | "int" | "long" => Number::Integer(Integer::try_from(number.decimal()?).ok()?.into()),
        _ => return None,
    })
}

fn time(time: Time, target: &str) -> Option<Time> {
    let day = || if let Time::DateTime(_) | Time::Date(_) = time { time.start() } else { None };
    Some(match (target, time) {
        ("gYear", Time::Year(_)) | ("gYearMonth", Time::Month(_)) => time,
        (_, Time::Duration(_)) if target.ends_with("uration") => time,
        ("dateTime", _) => Time::DateTime(day()?),
        ("date", _) => Time::Date(Date::try_from(day()?).ok()?),
        ("time", _) => Time::OfDay(time.clock()?),
        ("gYear", _) => Time::Year(GYear::try_from(time.start()?).ok()?),
        ("gYearMonth", _) => Time::Month(GYearMonth::try_from(day()?).ok()?),
        _ => return None,
    })
}
