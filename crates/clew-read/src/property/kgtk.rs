//! KGTK's notation for values, in which each shows its own type.

use clew_index::iri;

use super::numbers::{self, Width};
use crate::LiteralKind;
use crate::corrections::DecimalMark;

/// The properties that KGTK reserves, and Wikidata's two that make its classes.
pub(super) fn property(label: &str) -> Option<&'static str> {
    Some(match label {
        "label" => iri!(rdfs:label),
        "alias" => iri!(skos:altLabel),
        "description" => iri!(rdfs:comment),
        "P31" | "instance_of" => iri!(rdf:type),
        "P279" | "subclass_of" => iri!(rdfs:subClassOf),
        _ => return None,
    })
}

fn tagged(cell: &str) -> Option<(&str, &str)> {
    let (text, tag) = cell.strip_prefix('\'')?.rsplit_once("'@")?;
    let is_tag = tag.starts_with(|c: char| c.is_ascii_alphabetic())
        && tag.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-');
    is_tag.then_some((text, tag))
}

/// As in `'Thun'@en`.
pub(super) fn is_tagged(cell: &str) -> bool {
    tagged(cell).is_some()
}

pub(super) fn datatype(width: Width) -> &'static str {
    [iri!(xsd:integer), iri!(xsd:decimal), iri!(xsd:double)][width as usize]
}

/// Replaces `lexical` with the cell's text. `None` if the cell is a symbol, which names a node.
pub(super) fn literal<'a>(cell: &str, lexical: &mut String, tag: &'a mut String) -> Option<LiteralKind<'a>> {
    if let Some(width) = numbers::parse(cell, DecimalMark::Point, lexical) {
        return Some(LiteralKind::Typed(datatype(width)));
    }
    lexical.clear();
    if let Some((text, language)) = tagged(cell) {
        unescape(text, lexical);
        *tag = language.to_ascii_lowercase();
        return Some(LiteralKind::Language(tag));
    }
    let (first, rest) = cell.split_at_checked(1)?;
    Some(match first {
        "\"" => {
            unescape(rest.strip_suffix('"')?, lexical);
            LiteralKind::Plain
        }
        "^" => {
            let (moment, precision) = rest.split_once('/').unwrap_or((rest, ""));
            let date = moment.trim_start_matches('+').split('T').next()?;
            let without = |parts: usize| date.rsplitn(parts + 1, '-').last().unwrap_or(date);
            let (text, datatype) = match precision.parse::<u8>() {
                Ok(..=9) => (without(2), iri!(xsd:gYear)),
                Ok(10) => (without(1), iri!(xsd:gYearMonth)),
                Ok(12..) | Err(_) if moment.contains('T') => (moment.trim_start_matches('+'), iri!(xsd:dateTime)),
                _ => (date, iri!(xsd:date)),
            };
            lexical.push_str(text);
            LiteralKind::Typed(datatype)
        }
        "@" => {
            let (latitude, longitude) = rest.split_once('/')?;
            lexical.extend(["Point(", longitude, " ", latitude, ")"]);
            LiteralKind::Typed(iri!(geo:wktLiteral))
        }
        _ if cell == "True" || cell == "False" => {
            lexical.push_str(&cell.to_ascii_lowercase());
            LiteralKind::Typed(iri!(xsd:boolean))
        }
        // A quantity, which has a tolerance or a unit: `+10[9,11]Q11573`.
        "+" | "-" => {
            let amount = cell.split(['[', 'Q']).next()?;
            LiteralKind::Typed(datatype(numbers::parse(amount, DecimalMark::Point, lexical)?))
        }
        _ => return None,
    })
}

fn unescape(text: &str, plain: &mut String) {
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        plain.push(match (c == '\\').then(|| chars.next()).flatten() {
            Some('n') => '\n',
            Some('t') => '\t',
            escaped => escaped.unwrap_or(c),
        });
    }
}
