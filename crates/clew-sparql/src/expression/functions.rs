//! The standard's functions.

use clew_index::iri;
use oxilangtag::LanguageTag;
use oxiri::Iri;
use oxsdatatypes::{DayTimeDuration, Decimal};
use spargebra::algebra::Function;

use super::casts::cast;
use super::environment::Environment;
use super::number::{Number, round};
use super::strings;
use super::time::Time;
use super::value::Value;
use crate::terms::Terms;

/// `rest` has been read.
pub(super) fn call<'a>(
    function: &Function,
    first: Value<'a>,
    rest: &[Value<'a>],
    terms: &'a Terms,
    environment: &Environment,
) -> Option<Value<'a>> {
    let first = first.spelt(terms);
    match function {
        Function::Str => return first.lexical().map(Value::plain),
        Function::Datatype => return first.datatype().map(Value::Iri),
        Function::IsIri => return Some(Value::Boolean(matches!(first, Value::Iri(_)))),
        Function::IsBlank => return Some(Value::Boolean(matches!(first, Value::Blank(_)))),
        Function::IsLiteral => return Some(Value::Boolean(first.datatype().is_some())),
        _ => {}
    }
    match (function, first.read(terms), rest.first()) {
        (Function::IsNumeric, value, _) => Some(Value::Boolean(matches!(value, Value::Number(_)))),
        (Function::Lang, Value::Text(_, language), _) => Some(match language.split_once("--") {
            Some((language, _)) => Value::plain(language.to_owned()),
            None => Value::plain(language),
        }),
        (Function::Lang, value, _) => value.datatype().map(|_| Value::plain("")),
        (Function::Custom(name), value, None) => cast(name.as_str(), value),
        (Function::Iri, iri @ Value::Iri(_), _) => Some(iri),
        (
            Function::Iri | Function::BNode | Function::StrDt | Function::StrLang,
            Value::Text(text, language),
            second,
        ) => {
            Some(()).filter(|()| language.is_empty())?;
            make_term(function, text.into_owned(), second, environment)
        }
        (_, Value::Text(text, language), _) => strings::call(function, (text, language), rest, environment),
        (_, Value::Number(number), _) => of_number(function, number).map(Value::Number),
        (_, Value::Time(time), _) => of_time(function, time),
        _ => None,
    }
}

pub(super) fn without_arguments(function: &Function, environment: &Environment) -> Option<Value<'static>> {
    match function {
        Function::BNode => Some(Value::Blank(environment.new_blank().into())),
        Function::Rand => Some(Value::Number(Number::Double(rand::random()))),
        Function::Now => environment.now().map(|now| Value::Time(Time::DateTime(now))),
        Function::Uuid => Some(Value::Iri(format!("urn:uuid:{}", uuid()).into())),
        Function::StrUuid => Some(Value::plain(uuid())),
        _ => None,
    }
}

/// Version 4.
fn uuid() -> String {
    let digits = format!("{:032x}", rand::random::<u128>() & !(0xf << 76 | 3 << 62) | 4 << 76 | 2 << 62);
    [0..8, 8..12, 12..16, 16..20, 20..32].map(|range| &digits[range]).join("-")
}

fn make_term(
    function: &Function,
    text: String,
    second: Option<&Value>,
    environment: &Environment,
) -> Option<Value<'static>> {
    match (function, second) {
        (Function::Iri, _) => {
            let iri = environment.base.map_or_else(|| Iri::parse(text.clone()), |base| base.resolve(&text));
            Some(Value::Iri(iri.ok()?.into_inner().into()))
        }
        (Function::BNode, _) => Some(Value::Blank(environment.new_blank().into())),
        (Function::StrDt, Some(Value::Iri(datatype))) => match &**datatype {
            iri!(xsd:string) => Some(Value::plain(text)),
            iri!(rdf:langString) | iri!(rdf:dirLangString) => None,
            _ => Some(Value::Typed(text.into(), datatype.to_string().into())),
        },
        (Function::StrLang, Some(Value::Text(tag, language))) if language.is_empty() => {
            Some(Value::Text(text.into(), LanguageTag::parse(tag.to_ascii_lowercase()).ok()?.into_inner().into()))
        }
        _ => None,
    }
}

fn of_number(function: &Function, number: Number) -> Option<Number> {
    match function {
        Function::Abs => number.map(i64::checked_abs, Decimal::checked_abs, f64::abs),
        Function::Ceil => number.map(Some, Decimal::checked_ceil, f64::ceil),
        Function::Floor => number.map(Some, Decimal::checked_floor, f64::floor),
        Function::Round => number.map(Some, Decimal::checked_round, round),
        _ => None,
    }
}

fn of_time(function: &Function, time: Time) -> Option<Value<'static>> {
    let whole = match (function, time) {
        (Function::Year, _) => time.start()?.year(),
        (Function::Month, Time::DateTime(_) | Time::Date(_) | Time::Month(_)) => time.start()?.month().into(),
        (Function::Day, Time::DateTime(_) | Time::Date(_)) => time.start()?.day().into(),
        (Function::Hours, _) => time.clock()?.hour().into(),
        (Function::Minutes, _) => time.clock()?.minute().into(),
        (Function::Seconds, _) => return Some(Value::Number(Number::Decimal(time.clock()?.second()))),
        (Function::Timezone, _) => {
            return Some(Value::Time(Time::Duration(DayTimeDuration::from(time.zone()??).into())));
        }
        (Function::Tz, _) => return Some(Value::plain(time.zone()?.map(|zone| zone.to_string()).unwrap_or_default())),
        _ => return None,
    };
    Some(Value::Number(whole.into()))
}
