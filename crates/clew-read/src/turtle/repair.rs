//! Carries odd IRIs and language tags, which are to be kept as written, through a parser that would refuse them.

use std::fmt::Write;

use oxrdf::{Literal, Term};

use super::plain::{is_plain_tag, numeric_escape};

/// Starts a well-formed tag that holds an odd one in hex.
const DISGUISE: &str = "x-clew-";

/// Appends an IRI in its brackets, with any backslash that starts no escape escaped itself.
pub(super) fn iri(mut iri: &str, source: &mut String) {
    while let Some(at) = memchr::memchr(b'\\', iri.as_bytes()) {
        source.push_str(&iri[..at]);
        source.push_str(if numeric_escape(&iri[at..]).is_some() { "\\" } else { "\\u005C" });
        iri = &iri[at + 1..];
    }
    source.push_str(iri);
}

/// Appends `@` and a language tag, disguised if it is odd.
pub(super) fn tag(spelling: &str, source: &mut String) {
    let tag = &spelling[1..];
    let language = tag.strip_suffix("--ltr").or(tag.strip_suffix("--rtl")).unwrap_or(tag);
    let looks_disguised = tag.get(..DISGUISE.len()).is_some_and(|start| start.eq_ignore_ascii_case(DISGUISE));
    if tag.is_empty() || is_plain_tag(language) && !looks_disguised {
        return source.push_str(spelling);
    }
    source.extend(["@", DISGUISE]);
    for byte in tag.bytes() {
        let _ = write!(source, "{byte:02x}");
    }
}

/// Gives a literal its odd language tag back.
pub(super) fn restore(object: &mut Term) {
    match object {
        Term::Triple(inner) => restore(&mut inner.object),
        Term::Literal(literal) => {
            let Some(hex) = literal.language().and_then(|tag| tag.strip_prefix(DISGUISE)) else { return };
            let byte_at = |at| u8::from_str_radix(hex.get(at..at + 2)?, 16).ok();
            let tag: Vec<_> = (0..hex.len()).step_by(2).filter_map(byte_at).collect();
            *literal = Literal::new_language_tagged_literal_unchecked(literal.value(), String::from_utf8_lossy(&tag));
        }
        Term::NamedNode(_) | Term::BlankNode(_) => {}
    }
}
