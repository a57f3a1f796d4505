//! The plain strings of a property are typed if nearly all of them are numbers, or nearly all are dates.
//! Identifiers and codes stay text: their digits are no amount.

use std::borrow::Cow;

use clew_index::values::Scalar;
use clew_index::{Literal, LiteralKind, PropertyId, iri, names};
use futures::TryStreamExt;

use crate::error::Result;
use crate::graph::Graph;
use crate::wait::wait;
use crate::wikibase;

/// "Nearly all" is all but one in this many.
const ONE_IN: u64 = 10;
/// These stand for a missing value, and count neither for nor against.
const PLACEHOLDERS: [&str; 9] = ["", "-", "?", "n/a", "na", "nan", "none", "null", "unknown"];
/// Under these words, numbers are amounts even if all have the same length.
const AMOUNT_WORDS: &str =
    "amount area cost count income length population price revenue salary size total value weight";

const INTEGER: &str = concat!("^", iri!(xsd:integer));
const DECIMAL: &str = concat!("^", iri!(xsd:decimal));
const DOUBLE: &str = concat!("^", iri!(xsd:double));
const YEAR: &str = concat!("^", iri!(xsd:gYear));
const DATES: [&str; 3] =
    [concat!("^", iri!(xsd:date)), concat!("^", iri!(xsd:dateTime)), concat!("^", iri!(xsd:gYearMonth))];

/// How the strings of one property are typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Typing {
    /// All get the narrowest datatype that fits them all. This is its tag.
    Numbers(&'static str),
    /// Each gets the datatype of its own precision.
    Dates,
}

impl Typing {
    pub(crate) fn find(graph: &Graph, property: PropertyId) -> Result<Option<Self>> {
        let (card, roles) = (&graph.properties[property as usize], &graph.index.head().roles);
        let mut unread = graph.stats[property as usize].literals;
        // Wikibase types every number and date itself, so its strings are strings.
        let is_text = [&roles.label, &roles.alias].iter().any(|role| role.contains(&property))
            || wikibase::Property::parse(&card.iri).is_some();
        if unread == 0 || is_text {
            return Ok(None);
        }
        let (mut census, mut batches) = (Census::default(), graph.index.scan_column(property, None));
        while let Some(literals) = wait(batches.try_next())? {
            for (_, literal) in literals.column(property) {
                unread = unread.saturating_sub(1);
                if literal.kind() == LiteralKind::Plain {
                    census.add(literal.lexical.trim());
                    if census.other * ONE_IN > census.strings + unread {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(census.verdict(&[names::from_iri(&card.iri), card.label.clone()]))
    }

    /// The tag and the text of the typed value, if this is a string that fits.
    pub(crate) fn apply(self, literal: Literal<'_>) -> Option<(&'static str, Cow<'_, str>)> {
        let text = Some(literal.lexical.trim()).filter(|_| literal.kind() == LiteralKind::Plain)?;
        match self {
            Self::Numbers(tag) => number(text).map(|_| (tag, text.into())),
            Self::Dates if is_year(text) => Some((YEAR, text.into())),
            Self::Dates => date(text),
        }
    }
}

/// What the strings of a property look like.
#[derive(Default)]
struct Census {
    strings: u64,
    numbers: u64,
    dates: u64,
    /// Numbers that could be years.
    years: u64,
    /// Digits that no one would write for an amount.
    codes: u64,
    /// Neither numbers nor dates.
    other: u64,
    /// The most that any number needs: 0 for an integer, 1 for a decimal, 2 for a double.
    width: usize,
    /// Of the numbers' texts.
    lengths: Option<(usize, usize)>,
    round: u64,
}

impl Census {
    fn add(&mut self, text: &str) {
        if PLACEHOLDERS.iter().any(|word| word.eq_ignore_ascii_case(text)) {
            return;
        }
        self.strings += 1;
        if let Some(width) = number(text) {
            self.numbers += 1;
            self.years += u64::from(is_year(text));
            self.round += u64::from(text.ends_with('0'));
            self.width = self.width.max(width);
            let (shortest, longest) = self.lengths.unwrap_or((usize::MAX, 0));
            self.lengths = Some((shortest.min(text.len()), longest.max(text.len())));
        } else if date(text).is_some() {
            self.dates += 1;
        } else {
            self.other += 1;
            self.codes += u64::from(is_digits(text));
        }
    }

    /// `names` are those of the property.
    fn verdict(&self, names: &[String]) -> Option<Typing> {
        let is_nearly_all = |count: u64| count > 0 && (self.strings - count) * ONE_IN <= self.strings;
        let names = Vec::from_iter(names.iter().map(|name| names::fold(name)));
        let has_word = |list: &str| {
            names
                .iter()
                .flat_map(|name| names::words(name))
                .any(|word| list.split(' ').any(|it| it == word.trim_end_matches(char::is_numeric)))
        };
        let is_named_as_code = names.iter().any(|name| names::holds_codes(name));
        if self.dates > 0 && is_nearly_all(self.dates + self.years) {
            return (!is_named_as_code).then_some(Typing::Dates);
        }
        // Postcodes and serial numbers have one length, and are no rounder than chance makes them.
        let has_one_length = self.lengths.is_some_and(|(shortest, longest)| shortest == longest && shortest >= 5);
        let is_shaped_as_code =
            self.width == 0 && self.numbers >= 20 && has_one_length && self.round * 3 < self.numbers;
        let is_code =
            is_named_as_code || self.codes * 100 > self.numbers || (is_shaped_as_code && !has_word(AMOUNT_WORDS));
        (is_nearly_all(self.numbers) && !is_code).then_some(Typing::Numbers([INTEGER, DECIMAL, DOUBLE][self.width]))
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_year(text: &str) -> bool {
    text.len() == 4 && is_digits(text) && !text.starts_with('0')
}

/// The [width](Census::width) of a number as people write amounts: no leading zero, no plus, and at most 15 digits
/// before the point.
fn number(text: &str) -> Option<usize> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).map_or((unsigned, None), |(m, e)| (m, Some(e)));
    let (whole, fraction) = mantissa.split_once('.').map_or((mantissa, None), |(w, f)| (w, Some(f)));
    let is_amount = whole == "0"
        || (is_digits(whole) && !whole.starts_with('0') && whole.len() <= 15)
        || (whole.is_empty() && fraction.is_some());
    // Without a point or a sign, "12e4" is more often a hexadecimal code.
    let is_exponent = |text: &str| match text.strip_prefix(['-', '+']) {
        Some(digits) => is_digits(digits) && digits.len() <= 3,
        None => is_digits(text) && text.len() <= 2 && fraction.is_some(),
    };
    let width = if exponent.is_some() { 2 } else { usize::from(fraction.is_some()) };
    (is_amount && fraction.is_none_or(is_digits) && exponent.is_none_or(is_exponent)).then_some(width)
}

/// The tag and the text of a month, day or moment in ISO 8601, with or without its `T`.
fn date(text: &str) -> Option<(&'static str, Cow<'_, str>)> {
    if text.as_bytes().get(4) != Some(&b'-') || text.len() > 40 {
        return None;
    }
    let lexical: Cow<str> = if text.contains(' ') { text.replacen(' ', "T", 1).into() } else { text.into() };
    let tag = DATES.into_iter().find(|tag| Scalar::of(Literal { tag, lexical: &lexical }).is_some())?;
    Some((tag, lexical))
}
