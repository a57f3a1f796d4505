//! What every request is answered with.

use std::rc::Rc;
use std::time::Duration;

use clew_index::{Direction, Head, Index, Literal, LiteralKind, PropertyId, sort};
use clew_task::Pace;
use clew_wire::Way;
use futures::future::LocalBoxFuture;

use crate::caches::Caches;
use crate::caller::Caller;
use crate::failure::{Result, require};
use crate::matched::Matched;

/// Each further language may cost a fetch for every label.
const MOST_LANGUAGES: usize = 6;

/// Finds the nodes that match a pattern's definition.
pub(crate) type Matcher = for<'a> fn(&'a Context<'a>, &'a str) -> LocalBoxFuture<'a, Result<Rc<Matched>>>;

pub(crate) struct Context<'a> {
    pub index: &'a Index,
    pub caches: &'a Caches,
    pub caller: &'a dyn Caller,
    pub matcher: Matcher,
    pub pace: Pace<'a>,
    /// The reader's language tags in lower case, best first.
    pub wanted_languages: Vec<String>,
    /// Those of the graph's label languages that suit them, best first.
    pub languages: Vec<u32>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(
        index: &'a Index,
        caches: &'a Caches,
        caller: &'a dyn Caller,
        matcher: Matcher,
        pace: Pace<'a>,
        language: Option<&str>,
    ) -> Self {
        let tags = language.unwrap_or_default().split(',').map(|tag| tag.trim().to_ascii_lowercase());
        let wanted_languages: Vec<String> = tags.filter(|tag| !tag.is_empty()).collect();
        let fit = |(position, (tag, _)): (u32, &(String, u32))| Some((language_fit(&wanted_languages, tag)?, position));
        let mut fitting: Vec<_> = (0..).zip(&index.head().languages).filter_map(fit).collect();
        sort::by(&mut fitting, Ord::cmp);
        let languages = fitting.into_iter().map(|(_, position)| position).take(MOST_LANGUAGES).collect();
        Self { index, caches, caller, matcher, pace, wanted_languages, languages }
    }

    pub(crate) fn head(&self) -> &'a Head {
        self.index.head()
    }

    /// Sorts values in the reader's languages first, then those in none, then English, then the rest.
    pub(crate) fn foreignness(&self, value: Literal) -> (usize, u8) {
        let LiteralKind::Language(tag) = value.kind() else { return (usize::MAX, 0) };
        language_fit(&self.wanted_languages, tag).unwrap_or((usize::MAX, 1 + u8::from(tag != "en")))
    }

    /// Whether a property gives a node its classes, names, summary or picture.
    pub(crate) fn is_heading(&self, property: PropertyId) -> bool {
        let roles = &self.head().roles;
        [&roles.type_of, &roles.label, &roles.alias, &roles.description, &roles.image]
            .iter()
            .any(|role| role.contains(&property))
    }

    pub(crate) fn limit_time(&self, seconds: f64) -> Result<()> {
        require(seconds >= 0.0, "The timeout must be a number of seconds, 0 or more.")?;
        self.pace.limit_to(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        Ok(())
    }
}

/// How well a tag suits a reader, lower being better: the same tag, then its plain language, then another region's.
pub(crate) fn language_fit(wanted: &[String], tag: &str) -> Option<(usize, u8)> {
    let plain = |tag: &'_ str| tag.split('-').next().unwrap_or_default().to_owned();
    let position = wanted.iter().position(|wanted| plain(wanted) == plain(tag))?;
    Some((position, if wanted[position] == tag { 0 } else { 1 + u8::from(tag.contains('-')) }))
}

pub(crate) fn way_of(direction: Direction) -> Way {
    match direction {
        Direction::Out => Way::Out,
        Direction::In => Way::In,
    }
}
