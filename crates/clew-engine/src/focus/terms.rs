//! The classes, values and ranges that steps name.

use clew_charts::{Hop, Value};
use clew_index::iri;
use clew_index::unescape;
use clew_index::values::{Scalar, Scale, date_at};
use clew_index::vocabulary::EVERYTHING;
use clew_index::{Direction, Literal, LiteralKind, NodeId, PropertyId};
use clew_wire::Error;

use super::Move;
use crate::context::Context;
use crate::failure::{Result, require};

impl Context<'_> {
    pub(crate) async fn class_or_everything(&self, name: &str) -> Result<Option<NodeId>> {
        if EVERYTHING.contains(&self.expand(name).as_deref().unwrap_or(name)) {
            return Ok(None);
        }
        self.class(name).await.map(Some)
    }

    /// `value` is an entity or an N-Triples literal. Where the property has no links, bare text will do.
    pub(super) async fn has(&self, property: PropertyId, value: &str) -> Result<Move> {
        if let Some(literal) = self.literal(value) {
            return Ok(Move::Has(property, literal));
        } else if self.index.property_stats(&[property]).await?[0].links == 0 {
            return Ok(Move::Has(property, Value::Literal { lexical: value.to_owned(), tag: None }));
        }
        Ok(Move::Reaches(Hop { direction: Direction::Out, property }, self.entity(value).await?))
    }

    pub(crate) fn literal(&self, text: &str) -> Option<Value> {
        let mut tag = String::new();
        let (lexical, kind) = match text.strip_prefix("<<( ").and_then(|text| text.strip_suffix(" )>>")) {
            Some(triple) => (triple.to_owned(), None),
            None => {
                let (quoted, suffix) = text.strip_prefix('"')?.rsplit_once('"')?;
                (unescape(quoted)?, Some(suffix))
            }
        };
        match kind.map(|suffix| (suffix, suffix.strip_prefix('@'), suffix.strip_prefix("^^"))) {
            None => LiteralKind::TripleTerm.write_tag(&mut tag),
            Some(("", ..)) => {}
            Some((_, Some(language), _)) => LiteralKind::Language(&language.to_ascii_lowercase()).write_tag(&mut tag),
            Some((.., datatype)) => {
                let bracketed = datatype?.strip_prefix('<').and_then(|iri| iri.strip_suffix('>'));
                LiteralKind::Typed(&bracketed.map_or_else(|| self.expand(datatype?), unescape)?).write_tag(&mut tag);
            }
        }
        Some(Value::Literal { lexical, tag: Some(tag) })
    }
}

/// In place of the end of a range.
const NO_END: &str = "..";

/// From one number or date up to, but not including, another.
pub(super) fn range(from: &str, to: &str) -> Result<Value> {
    let scalar = |lexical| {
        let tags = [concat!("^", iri!(xsd:double)), concat!("^", iri!(xsd:date))];
        let unreadable = || Error::bad_request(format!("“{lexical}” is not a number, or a date such as 1990-01-31."));
        tags.into_iter().find_map(|tag| Scalar::of(Literal { tag, lexical })).ok_or_else(unreadable)
    };
    let from = scalar(from)?;
    let to = if to == NO_END { Scalar { value: f64::INFINITY, ..from } } else { scalar(to)? };
    require(from.scale == to.scale, "`between` takes two numbers, or two dates such as 1990-01-31.")?;
    Ok(Value::Within(from.scale, from.value..to.value))
}

/// The end of a range as [`range`] reads it.
pub(crate) fn bound_text(scale: Scale, value: f64) -> String {
    if value == f64::INFINITY {
        return NO_END.to_owned();
    } else if scale != Scale::Time {
        return if value == 0.0 || (1e-6..1e16).contains(&value.abs()) {
            value.to_string()
        } else {
            format!("{value:e}")
        };
    }
    let (year, month, day) = date_at(value);
    format!("{}{:04}-{month:02}-{day:02}", if year < 0 { "-" } else { "" }, year.unsigned_abs())
}
