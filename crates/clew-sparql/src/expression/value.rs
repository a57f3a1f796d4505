//! What an expression gives.

use std::borrow::Cow;

use clew_index::{Literal, LiteralKind, iri};

use super::number::Number;
use super::time::Time;
use crate::terms::{Term, TermId, Terms, UNBOUND};

pub(super) type Text<'a> = Cow<'a, str>;

#[derive(Clone)]
pub(crate) enum Value<'a> {
    /// A term by its number, and so as it was written. Once [read](Self::read), it is a node whose name is not at hand,
    /// or a triple term.
    Stored(TermId),
    Iri(Text<'a>),
    Blank(Text<'a>),
    /// A string, and its language, which may be empty.
    Text(Text<'a>, Text<'a>),
    /// A lexical form and its datatype. Once read, the datatype is unknown, or the form is not one of it.
    Typed(Text<'a>, Text<'a>),
    Boolean(bool),
    Number(Number),
    Time(Time),
}

impl<'a> Value<'a> {
    pub(crate) fn plain(text: impl Into<Text<'a>>) -> Self {
        Self::Text(text.into(), "".into())
    }

    /// As a term of its own, with its lexical form as it was.
    #[inline]
    pub(super) fn spelt(self, terms: &'a Terms) -> Self {
        let Self::Stored(id) = self else { return self };
        match terms.get(id) {
            Some(Term::Iri(iri)) => Self::Iri(iri.into()),
            Some(Term::Blank(label)) => Self::Blank(label.into()),
            Some(Term::Literal(literal)) => match literal.kind() {
                LiteralKind::Plain => Self::plain(literal.lexical),
                LiteralKind::Language(language) => Self::Text(literal.lexical.into(), language.into()),
                LiteralKind::Typed(datatype) => Self::Typed(literal.lexical.into(), datatype.into()),
                LiteralKind::TripleTerm => self,
            },
            None => self,
        }
    }

    /// As what it means.
    #[inline]
    pub(crate) fn read(self, terms: &'a Terms) -> Self {
        let spelt = self.spelt(terms);
        let Self::Typed(lexical, datatype) = &spelt else { return spelt };
        datatype.strip_prefix(iri!(xsd)).and_then(|datatype| Self::parse(lexical, datatype)).unwrap_or(spelt)
    }

    /// `datatype` is a name in XSD.
    pub(super) fn parse(lexical: &str, datatype: &str) -> Option<Self> {
        match (datatype, lexical) {
            ("boolean", "true" | "1") => Some(Self::Boolean(true)),
            ("boolean", "false" | "0") => Some(Self::Boolean(false)),
            _ => Number::parse(lexical, datatype)
                .map(Self::Number)
                .or_else(|| Time::parse(lexical, datatype).map(Self::Time)),
        }
    }

    /// A literal's lexical form, or an IRI. It must have been spelt.
    pub(super) fn lexical(self) -> Option<Text<'a>> {
        match self {
            Self::Iri(text) | Self::Text(text, _) | Self::Typed(text, _) => Some(text),
            Self::Boolean(truth) => Some(if truth { "true" } else { "false" }.into()),
            Self::Number(number) => Some(number.to_string().into()),
            Self::Time(time) => Some(time.to_string().into()),
            Self::Stored(_) | Self::Blank(_) => None,
        }
    }

    /// `None` unless it is a literal. It must have been spelt.
    pub(super) fn datatype(&self) -> Option<Text<'a>> {
        Some(match self {
            Self::Text(_, language) if language.is_empty() => iri!(xsd:string).into(),
            Self::Text(_, language) if language.contains("--") => iri!(rdf:dirLangString).into(),
            Self::Text(..) => iri!(rdf:langString).into(),
            Self::Typed(_, datatype) => datatype.clone(),
            Self::Boolean(_) => iri!(xsd:boolean).into(),
            Self::Number(number) => number.datatype().into(),
            Self::Time(time) => time.datatype().into(),
            Self::Stored(_) | Self::Iri(_) | Self::Blank(_) => return None,
        })
    }

    /// The effective boolean value of a value that has been read.
    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Self::Boolean(truth) => Some(*truth),
            Self::Text(text, language) => language.is_empty().then_some(!text.is_empty()),
            Self::Number(number) => Some(number.is_true()),
            _ => None,
        }
    }

    pub(crate) fn into_owned(self) -> Value<'static> {
        let own = |text: Text| Text::Owned(text.into_owned());
        match self {
            Self::Stored(id) => Value::Stored(id),
            Self::Iri(iri) => Value::Iri(own(iri)),
            Self::Blank(label) => Value::Blank(own(label)),
            Self::Text(text, language) => Value::Text(own(text), own(language)),
            Self::Typed(lexical, datatype) => Value::Typed(own(lexical), own(datatype)),
            Self::Boolean(truth) => Value::Boolean(truth),
            Self::Number(number) => Value::Number(number),
            Self::Time(time) => Value::Time(time),
        }
    }

    /// Its number. An IRI has none here: it must be looked up in the graph.
    pub(crate) fn number(self, terms: &mut Terms) -> TermId {
        match (self.datatype(), self) {
            (_, Self::Stored(id)) => id,
            (_, Self::Blank(label)) => terms.add_node(&format!("_:{label}")),
            (_, Self::Text(text, language)) if language.is_empty() => terms.add(Literal { tag: "", lexical: &text }),
            (_, Self::Text(text, language)) => terms.add(Literal { tag: &format!("@{language}"), lexical: &text }),
            (datatype, literal) => datatype
                .zip(literal.lexical())
                .map_or(UNBOUND, |(datatype, lexical)| terms.add_typed(&lexical, &datatype)),
        }
    }
}
