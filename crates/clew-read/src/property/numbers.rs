//! Numbers as people and spreadsheets write them.

use crate::corrections::DecimalMark;

/// Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Width {
    #[default]
    Integer,
    Decimal,
    Double,
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

/// Digits after a zero, as in a postcode.
pub(super) fn is_zero_padded(cell: &str) -> bool {
    cell.len() > 1 && cell.starts_with('0') && split_digits(cell).1.is_empty()
}

/// Replaces `lexical` with the number in XSD's form. Thousands may be grouped by the other mark, spaces or apostrophes.
pub(super) fn parse(cell: &str, mark: DecimalMark, lexical: &mut String) -> Option<Width> {
    let (mark, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    lexical.clear();
    let unsigned = cell.strip_prefix(['-', '−']).inspect(|_| lexical.push('-')).or(cell.strip_prefix('+'));
    let (whole, mut rest) = split_digits(unsigned.unwrap_or(cell));
    if is_zero_padded(whole) {
        return None;
    }
    lexical.push_str(if whole.is_empty() { "0" } else { whole });
    let may_group = (1..=3).contains(&whole.len()) && whole != "0";
    if let Some(grouper) = rest.chars().next().filter(|c| may_group && [other, ' ', '\'', '’'].contains(c)) {
        while let Some(after) = rest.strip_prefix(grouper) {
            let group;
            (group, rest) = Some(split_digits(after)).filter(|(group, _)| group.len() == 3)?;
            lexical.push_str(group);
        }
    }
    let mut width = Width::Integer;
    if let Some(after) = rest.strip_prefix(mark) {
        let fraction;
        (fraction, rest) = Some(split_digits(after)).filter(|(fraction, _)| !fraction.is_empty())?;
        lexical.extend([".", fraction]);
        width = Width::Decimal;
    } else if whole.is_empty() {
        return None;
    }
    if let Some(exponent) = rest.strip_prefix(['e', 'E']) {
        let (digits, after) = split_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent));
        lexical.push_str(rest);
        return ((1..=3).contains(&digits.len()) && after.is_empty()).then_some(Width::Double);
    }
    rest.is_empty().then_some(width)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mark_gives_its_own_number() {
        for (cell, point, comma) in [
            ("12", "12", "12"),
            ("−1 234", "-1234", "-1234"),
            ("1.234", "1.234", "1234"),
            ("0,234", "", "0.234"),
            ("1,234.5", "1234.5", ""),
            ("1.234.567,8", "", "1234567.8"),
            ("1'234.50", "1234.50", ""),
            (".5e-3", "0.5e-3", ""),
            ("007", "", ""),
            ("1.2.3", "", ""),
            ("12 m", "", ""),
            ("-", "", ""),
            ("e5", "", ""),
        ] {
            let read = |mark, mut lexical: String| parse(cell, mark, &mut lexical).map_or(String::new(), |_| lexical);
            assert_eq!([DecimalMark::Point, DecimalMark::Comma].map(|mark| read(mark, String::new())), [point, comma]);
        }
    }
}
