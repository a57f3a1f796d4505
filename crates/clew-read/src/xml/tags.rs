//! Start tags, rewritten for oxrdfxml.

use std::borrow::Cow;

use quick_xml::events::BytesStart;

use super::entities::Entities;
use crate::limits::Limit;

/// A start tag with its entities expanded and its attributes normalised, on as many lines as it had.
pub(super) fn rewrite(tag: &BytesStart<'_>, entities: &mut Entities) -> Result<String, Limit> {
    let (raw, mut xml) = (normalise(tag), "<".to_owned());
    entities.expand(&raw, &mut xml)?;
    // In an attribute's value these stand for spaces, unless they are written as character references.
    if memchr::memchr2(b'\n', b'\t', xml.as_bytes()).is_some() {
        xml = xml.replace(['\n', '\t'], " ");
        xml.extend(raw.matches('\n'));
    }
    xml.push('>');
    name_literal(tag, &mut xml);
    Ok(xml)
}

/// Makes a name of a blank node's label that starts with a digit, as those in Wikidata's exports do.
pub(super) fn mend_label(label: &str, xml: &mut String) {
    if label.starts_with(|first: char| first.is_ascii_digit())
        && let Some(start) = value_start(xml, "nodeID").filter(|&start| xml[start..].starts_with(label))
    {
        xml.insert_str(start, "nodeID-");
    }
}

fn value_start(xml: &str, attribute: &str) -> Option<usize> {
    let name = xml.find(attribute)?;
    Some(name + xml[name..].find(['"', '\''])? + 1)
}

/// The syntax reads any unknown `rdf:parseType` as `Literal`, where oxrdfxml would drop the statement.
fn name_literal(tag: &BytesStart<'_>, xml: &mut String) {
    let is_unknown = |kind: &String| !matches!(kind.as_str(), "Literal" | "Resource" | "Collection" | "Triple");
    if let Some(kind) = attribute(tag, b"parseType").filter(is_unknown)
        && let Some(start) = value_start(xml, "parseType").filter(|&start| xml[start..].starts_with(&kind))
    {
        xml.replace_range(start..start + kind.len(), "Literal");
    }
}

pub(super) fn attribute(tag: &BytesStart<'_>, local_name: &[u8]) -> Option<String> {
    memchr::memmem::find(tag.attributes_raw(), local_name)?;
    let found = tag.attributes().with_checks(false).flatten().find(|it| it.key.local_name().as_ref() == local_name)?;
    Some(normalise(&found.value).into_owned())
}

/// Text with XML's one line end.
pub(super) fn normalise(bytes: &[u8]) -> Cow<'_, str> {
    let text = String::from_utf8_lossy(bytes);
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text }
}
