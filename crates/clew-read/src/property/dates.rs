//! Dates and times as people and spreadsheets write them.

use std::fmt::Write;

use clew_index::iri;

use crate::corrections::DateOrder;

const MONTHS: &str = "january february march april may june july august september october november december";
const LONGEST: usize = 48;

/// Whether a cell is a date in either order.
pub(crate) fn is_date(cell: &str) -> bool {
    [DateOrder::DayFirst, DateOrder::MonthFirst]
        .into_iter()
        .any(|order| parse(cell, order, &mut String::new()).is_some())
}

/// Replaces `lexical` with the date in XSD's form, and gives its datatype. A year needs its four digits.
pub(super) fn parse(cell: &str, order: DateOrder, lexical: &mut String) -> Option<&'static str> {
    if !(8..=LONGEST).contains(&cell.len()) || !cell.bytes().take(11).any(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let is_between = |c: char| matches!(c, '-' | '/' | '.' | ' ' | ',');
    let (mut parts, mut rest) = ([""; 3], cell);
    for (at, part) in parts.iter_mut().enumerate() {
        let trimmed = if at == 0 { rest } else { rest.strip_prefix(is_between)?.trim_start_matches(' ') };
        let is_number = trimmed.starts_with(|c: char| c.is_ascii_digit());
        let belongs = |c: char| if is_number { c.is_ascii_digit() } else { c.is_ascii_alphabetic() };
        (*part, rest) = trimmed.split_at(trimmed.find(|c| !belongs(c)).unwrap_or(trimmed.len()));
    }
    let [year, month, day] = match parts {
        [year, month, day] if year.len() == 4 && year.parse::<u32>().is_ok() => [year, month, day],
        [day, month, year] if month_named(month).is_some() => [year, month, day],
        [month, day, year] if month_named(month).is_some() => [year, month, day],
        // No country writes the month first with points.
        [day, month, year] if order == DateOrder::DayFirst || cell[day.len()..].starts_with('.') => [year, month, day],
        [month, day, year] => [year, month, day],
    };
    let year: u32 = year.parse().ok().filter(|_| year.len() == 4)?;
    let (month, day) = (month_named(month).or_else(|| two_digits(month, 12))?, two_digits(day, 31)?);
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let days = [0, 31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month as usize];
    (1..=days).contains(&day).then_some(())?;
    lexical.clear();
    write!(lexical, "{year:04}-{month:02}-{day:02}").ok()?;
    if rest.is_empty() {
        return Some(iri!(xsd:date));
    }
    time(rest.trim_start_matches(',').strip_prefix(['T', ' '])?, lexical).map(|()| iri!(xsd:dateTime))
}

fn two_digits(text: &str, most: u32) -> Option<u32> {
    text.parse().ok().filter(|&number| text.len() <= 2 && number <= most)
}

fn month_named(word: &str) -> Option<u32> {
    let fits = |month: &str| word.len() >= 3 && month.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    MONTHS.split(' ').position(fits).map(|at| at as u32 + 1)
}

fn time(text: &str, lexical: &mut String) -> Option<()> {
    let (clock, rest) = text.split_at(text.find(|c: char| !matches!(c, '0'..='9' | ':' | '.')).unwrap_or(text.len()));
    let (clock, fraction) = clock.split_once('.').unwrap_or((clock, ""));
    let mut parts = clock.splitn(3, ':');
    let (mut hour, minute) = (two_digits(parts.next()?, 23)?, two_digits(parts.next()?, 59)?);
    let second = parts.next().map_or(Some(0), |second| two_digits(second, 59))?;
    // Neo4j appends the zone's name in brackets.
    let zone = match rest.split('[').next()?.trim_start() {
        half @ ("AM" | "am" | "PM" | "pm") if hour <= 12 => {
            hour = hour % 12 + if half.starts_with(['P', 'p']) { 12 } else { 0 };
            String::new()
        }
        "" => String::new(),
        "Z" | "UTC" | "GMT" => "Z".to_owned(),
        offset => {
            let digits = offset.strip_prefix(['+', '-'])?.replace(':', "");
            let (hours, minutes) = digits.split_at_checked(2)?;
            let minutes = if minutes.is_empty() { 0 } else { two_digits(minutes, 59)? };
            format!("{}{:02}:{minutes:02}", &offset[..1], two_digits(hours, 14)?)
        }
    };
    let fraction = Some(fraction.trim_end_matches('0')).filter(|digits| !digits.contains(['.', ':']))?;
    let point = if fraction.is_empty() { "" } else { "." };
    write!(lexical, "T{hour:02}:{minute:02}:{second:02}{point}{fraction}{zone}").ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_order_gives_its_own_date() {
        let same = |date| [date, date];
        for (cell, wanted) in [
            ("2024-02-29", same("2024-02-29")),
            ("2023-02-29", same("")),
            ("1.2.2024", same("2024-02-01")),
            ("01/02/2024", ["2024-02-01", "2024-01-02"]),
            ("12/31/2024 1:05 PM", ["", "2024-12-31T13:05:00"]),
            ("Sept 5, 1999", same("1999-09-05")),
            ("June 5, 1999", same("1999-06-05")),
            ("05-Jan-2024", same("2024-01-05")),
            ("1996-07-04 00:00:00.000", same("1996-07-04T00:00:00")),
            ("2024-01-05T10:00:00.25+0100[Europe/Zurich]", same("2024-01-05T10:00:00.25+01:00")),
            ("01/02/24", same("")),
            ("2024-01-05 or so", same("")),
        ] {
            let read = |order, mut lexical: String| parse(cell, order, &mut lexical).map_or(String::new(), |_| lexical);
            assert_eq!([DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| read(order, String::new())), wanted);
        }
    }
}
