//! Times and durations in a query.
//!
//! Standard SPARQL compares only numbers and `xsd:dateTime`s, and stores differ on time zones. So a value's text is
//! turned into one of those two, without its zone, which is how [`Scalar`](clew_index::values::Scalar) places it.

use clew_index::iri;
use clew_index::values::{TimeType, YEAR, date_at, seconds_at};

use super::terms::{Terms, string};

const ZONE: &str = "(Z|[+-]..:..)$";
/// What follows the year in its first moment.
const NEW_YEAR: &str = "-01-01T00:00:00";
const DURATION: &str = "^-?P(([0-9]+)Y)?(([0-9]+)M)?(([0-9]+)D)?(T(([0-9]+)H)?(([0-9]+)M)?(([0-9.]+)S)?)?$";
/// The groups of [`DURATION`], with their seconds.
const UNITS: [(u8, f64); 6] = [(2, YEAR), (4, YEAR / 12.0), (6, 86_400.0), (9, 3600.0), (11, 60.0), (13, 1.0)];
/// Seconds in a float are not exact, so an end with a fraction is moved outward by this.
const SLACK: f64 = 1e-6;

enum Form {
    DateTime,
    /// A year and the digits of the rest as a fraction, since not every store has dates before year 1 or after 9999.
    Year,
    Seconds,
}

/// Where a value lies on its scale, as a variable that is unbound if the value is ill-typed or of another type.
pub(crate) struct Position {
    /// They follow the pattern that binds the value.
    pub bindings: Vec<String>,
    variable: String,
    form: Form,
}

impl Position {
    /// `span` holds every bound that the position will be compared with.
    pub(crate) fn of(terms: &mut Terms, value: &str, types: &[TimeType], span: [f64; 2]) -> Self {
        let mut position = Self { bindings: Vec::new(), variable: String::new(), form: Form::DateTime };
        let [date_time, decimal] = [iri!(xsd:dateTime), iri!(xsd:decimal)];
        let expression = if types.contains(&TimeType::Duration) {
            position.form = Form::Seconds;
            let (form, decimal) = (position.bind(terms, "form", &string(DURATION)), terms.node(decimal));
            let parts = UNITS
                .map(|(group, seconds)| format!("{seconds} * {decimal}(REPLACE(STR({value}), {form}, \"0${group}\"))"));
            let sign = format!("IF(STRSTARTS(STR({value}), \"-\"), -1, 1)");
            format!("IF({}, {sign} * (\n  {}\n), ?none)", is_of(terms, value, TimeType::Duration), parts.join(" +\n  "))
        } else if span.iter().all(|&end| (1..=9999).contains(&date_at(end).0)) {
            let local = format!("REPLACE(STR({value}), \"{ZONE}\", \"\")");
            let padding = padding(terms, value, types, &format!("STRLEN({local}) - 3"));
            format!("{}(CONCAT({local}, {padding}))", terms.node(date_time))
        } else {
            position.form = Form::Year;
            let integer = terms.node(iri!(xsd:integer));
            let year = format!("{integer}(REPLACE(STR({value}), \"^(-?[0-9]{{4,}}).*$\", \"$1\"))");
            let year = position.bind(terms, "year", &year);
            let rest = format!("REPLACE(STR({value}), \"^-?[0-9]{{4,}}|{ZONE}\", \"\")");
            let padding = padding(terms, value, types, &format!("STRLEN({rest}) + 1"));
            // The calendar repeats every 400 years, so this checks the day in a year that every store has.
            let alike = format!("STR(2000 + {year} - 400 * {integer}(FLOOR({year} / 400)))");
            let day = format!("{}(CONCAT({alike}, {rest}, {padding}))", terms.node(date_time));
            let day = position.bind(terms, "day", &day);
            format!(
                "{year} + {}(CONCAT(\"0.\", REPLACE(SUBSTR(STR({day}), 6), \"[-T:.]\", \"\")))",
                terms.node(decimal)
            )
        };
        position.variable = position.bind(terms, "time", &expression);
        position
    }

    /// The condition that it lies from `from` up to, but not at, `to`.
    pub(crate) fn is_from_until(&self, terms: &mut Terms, [from, to]: [f64; 2]) -> String {
        let end = to.is_finite().then(|| format!(" && {} < {}", self.variable, self.bound(terms, to)));
        format!("{} >= {}{}", self.variable, self.bound(terms, from), end.unwrap_or_default())
    }

    /// The condition that it lies within a span, ends included.
    pub(crate) fn is_within(&self, terms: &mut Terms, [from, to]: [f64; 2]) -> String {
        let slack = |end: f64| if end.fract() == 0.0 { 0.0 } else { SLACK };
        let [from, to] = [from - slack(from), to + slack(to)].map(|end| self.bound(terms, end));
        format!("{0} >= {from} && {0} <= {to}", self.variable)
    }

    fn bind(&mut self, terms: &mut Terms, stem: &str, expression: &str) -> String {
        let variable = terms.variable(&format!("{stem}_"));
        self.bindings.push(format!("BIND({expression} AS {variable})"));
        variable
    }

    fn bound(&self, terms: &mut Terms, seconds: f64) -> String {
        let (year, month, day) = date_at(seconds);
        let micros = (((seconds - seconds_at(year, month, day)) * 1e6).round() as u64).min(86_399_999_999);
        let (clock, fraction) = (micros / 1_000_000, format!(".{:06}", micros % 1_000_000));
        let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
        let rest =
            format!("-{month:02}-{day:02}T{:02}:{:02}:{:02}{fraction}", clock / 3600, clock / 60 % 60, clock % 60);
        match self.form {
            Form::DateTime => format!("\"{year:04}{rest}\"^^{}", terms.node(iri!(xsd:dateTime))),
            Form::Year => format!("({year} + 0.{})", rest.replace(['-', 'T', ':', '.'], "")),
            Form::Seconds => seconds.to_string(),
        }
    }
}

fn is_of(terms: &mut Terms, value: &str, time_type: TimeType) -> String {
    match &time_type.datatypes().iter().map(|datatype| terms.node(datatype)).collect::<Vec<_>>()[..] {
        [datatype] => format!("DATATYPE({value}) = {datatype}"),
        datatypes => format!("DATATYPE({value}) IN ({})", datatypes.join(", ")),
    }
}

/// What a value's text lacks of a date and time. `start` says where in [`NEW_YEAR`] that starts, going by its length.
fn padding(terms: &mut Terms, value: &str, types: &[TimeType], start: &str) -> String {
    types.iter().rfold("?none".to_owned(), |otherwise, &time_type| {
        let lacking = match time_type {
            TimeType::Year => string(NEW_YEAR),
            TimeType::Month => string(&NEW_YEAR[3..]),
            TimeType::Date => string(&NEW_YEAR[6..]),
            TimeType::DateTime | TimeType::Duration => string(""),
            TimeType::SchemaOrg => format!("SUBSTR({}, {start})", string(NEW_YEAR)),
        };
        format!("IF({}, {lacking},\n  {otherwise})", is_of(terms, value, time_type))
    })
}
