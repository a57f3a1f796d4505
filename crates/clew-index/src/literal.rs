//! Values that are not nodes.

use crate::iri;
use std::fmt::{self, Write};

const XSD_STRING: &str = iri!(xsd:string);
const LANG_STRING: &str = iri!(rdf:langString);
const DIR_LANG_STRING: &str = iri!(rdf:dirLangString);

/// A literal or a triple term, as it was written. It displays in N-Triples form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal<'a> {
    /// The stored form of [`LiteralKind`]: empty, `@language`, `^datatype` or `<`.
    pub tag: &'a str,
    pub lexical: &'a str,
}

/// What a [`Literal`]'s tag says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralKind<'a> {
    Plain,
    Language(&'a str),
    Typed(&'a str),
    TripleTerm,
}

impl LiteralKind<'_> {
    /// Appends the stored form.
    pub fn write_tag(self, tag: &mut String) {
        match self {
            Self::Plain | Self::Typed(XSD_STRING) => {}
            Self::Language(language) => tag.extend(["@", language]),
            Self::Typed(datatype) => tag.extend(["^", datatype]),
            Self::TripleTerm => tag.push('<'),
        }
    }
}

impl<'a> Literal<'a> {
    pub fn kind(self) -> LiteralKind<'a> {
        match self.tag.split_at_checked(1) {
            Some(("@", language)) => LiteralKind::Language(language),
            Some(("^", datatype)) => LiteralKind::Typed(datatype),
            Some(("<", _)) => LiteralKind::TripleTerm,
            _ => LiteralKind::Plain,
        }
    }

    /// The datatype's IRI. A triple term has none.
    pub fn datatype(self) -> Option<&'a str> {
        match self.kind() {
            LiteralKind::Plain => Some(XSD_STRING),
            LiteralKind::Language(language) if language.contains("--") => Some(DIR_LANG_STRING),
            LiteralKind::Language(_) => Some(LANG_STRING),
            LiteralKind::Typed(datatype) => Some(datatype),
            LiteralKind::TripleTerm => None,
        }
    }
}

impl fmt::Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.kind() == LiteralKind::TripleTerm {
            return write!(f, "<<( {} )>>", self.lexical);
        }
        f.write_char('"')?;
        for c in self.lexical.chars() {
            match c {
                '"' => f.write_str("\\\"")?,
                '\\' => f.write_str("\\\\")?,
                '\n' => f.write_str("\\n")?,
                '\r' => f.write_str("\\r")?,
                '\t' => f.write_str("\\t")?,
                c if c.is_control() => write!(f, "\\u{:04X}", u32::from(c))?,
                c => f.write_char(c)?,
            }
        }
        f.write_char('"')?;
        match self.kind() {
            LiteralKind::Language(language) => write!(f, "@{language}"),
            LiteralKind::Typed(datatype) => write!(f, "^^{}", crate::names::Iri(datatype)),
            LiteralKind::Plain | LiteralKind::TripleTerm => Ok(()),
        }
    }
}

/// The text of an IRI or a string that was written between the marks of N-Triples or SPARQL.
pub fn unescape(text: &str) -> Option<String> {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, escape)) = rest.split_once('\\') {
        let coded =
            |digits: usize| Some((char::from_u32(u32::from_str_radix(escape.get(1..=digits)?, 16).ok()?)?, 1 + digits));
        let (character, length) = match escape.chars().next()? {
            'u' => coded(4)?,
            'U' => coded(8)?,
            letter => ("\t\u{8}\n\r\u{c}\"'\\".chars().nth("tbnrf\"'\\".find(letter)?)?, 1),
        };
        plain.push_str(before);
        plain.push(character);
        rest = &escape[length..];
    }
    Some(plain + rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_literal_escapes_is_read_back() {
        let lexical = "a\"b\\c\n\t\u{7}é";
        let written = Literal { tag: "", lexical }.to_string();
        assert_eq!(unescape(&written[1..written.len() - 1]).as_deref(), Some(lexical));
        assert_eq!(["\\", "\\u12", "\\é", "\\ud800"].map(unescape), [None, None, None, None]);
    }

    #[test]
    fn displays_as_n_triples_without_control_characters() {
        let literal = Literal { tag: "^http://e.org/a b", lexical: "\"\\\n\u{1b}[31mé" };
        assert_eq!(literal.to_string(), r#""\"\\\n\u001B[31mé"^^<http://e.org/a\u0020b>"#);
    }
}
