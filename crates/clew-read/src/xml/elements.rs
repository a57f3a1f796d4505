//! XML as starts and ends of elements, within the limits, for the formats that are not RDF.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::entities::Entities;
use super::events;
use super::tags::normalise;
use crate::error::Stop;
use crate::limits::{ATTRIBUTES, Limit, NESTING, TERM_BYTES};
use crate::output::{Broken, Output};
use crate::text::Text;

const NOT_XML: &str = "the XML is not well-formed";
const CUT_OFF: &str = "the file ends inside an element, so it may be cut off";

/// Names are without their prefixes.
#[derive(Default)]
pub(crate) struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub line: u64,
    /// Its own text, once it has ended.
    pub text: String,
    pub has_children: bool,
}

impl Element {
    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1.trim())
    }
}

/// Each call has the element and those around it, outermost first.
pub(crate) trait Visitor {
    fn start(&mut self, element: &Element, around: &[Element], out: &mut Output<'_>) -> Result<(), Stop>;
    fn end(&mut self, element: &Element, around: &[Element], out: &mut Output<'_>) -> Result<(), Stop>;
}

/// Every element that starts also ends, even in a file that is broken or cut off.
pub(crate) fn walk(text: &mut Text<'_>, visitor: &mut dyn Visitor, out: &mut Output<'_>) -> Result<(), Stop> {
    let mut walk = Walk { visitor, out, open: Vec::new(), entities: Entities::default() };
    events::for_each(text, |event, line, last_line| match event {
        Ok(Event::Start(tag)) => walk.start(&tag, line),
        Ok(Event::Empty(tag)) => walk.start(&tag, line).and_then(|()| walk.close_to(walk.open.len() - 1)),
        Ok(Event::End(tag)) => walk.end(&normalise(tag.local_name().as_ref()), line),
        Ok(Event::Text(text)) => walk.decode(&normalise(&text), line).and_then(|text| walk.text(&text, line)),
        Ok(Event::CData(data)) => walk.text(&normalise(&data), line),
        Ok(Event::DocType(doctype)) => {
            walk.entities.declare(&normalise(&doctype));
            Ok(())
        }
        Ok(Event::Eof) if !walk.open.is_empty() => {
            walk.out.skip(Broken::new(last_line, CUT_OFF), last_line..=last_line)?;
            walk.close_to(0)
        }
        Ok(Event::Comment(_) | Event::PI(_) | Event::Decl(_) | Event::Eof) => Ok(()),
        Err(error) => walk.out.skip(Broken { line, cause: NOT_XML, detail: error.to_string() }, line..=line),
    })
}

struct Walk<'a, 'b> {
    visitor: &'a mut dyn Visitor,
    out: &'a mut Output<'b>,
    open: Vec<Element>,
    entities: Entities,
}

impl Walk<'_, '_> {
    fn start(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<(), Stop> {
        let mut element = Element { name: normalise(tag.local_name().as_ref()).into(), line, ..Element::default() };
        for attribute in tag.attributes().with_checks(false) {
            let Ok(attribute) = attribute else {
                self.out.skip(Broken::new(line, "an attribute is not well-formed"), line..=line)?;
                break;
            };
            let value = self.decode(&normalise(&attribute.value).replace(['\n', '\t'], " "), line)?;
            element.attributes.push((normalise(attribute.key.local_name().as_ref()).into(), value));
            if element.attributes.len() > ATTRIBUTES {
                return Err(Limit::Attributes.at(line).into());
            }
        }
        self.visitor.start(&element, &self.open, self.out)?;
        self.open.last_mut().into_iter().for_each(|parent| parent.has_children = true);
        self.open.push(element);
        if self.open.len() > NESTING { Err(Limit::Nesting.at(line).into()) } else { Ok(()) }
    }

    fn end(&mut self, name: &str, line: u64) -> Result<(), Stop> {
        let depth = self.open.iter().rposition(|open| open.name == name);
        if depth.is_none_or(|depth| depth + 1 < self.open.len()) {
            let detail = format!("the end tag </{name}> does not match the open element");
            self.out.skip(Broken { line, cause: NOT_XML, detail }, line..=line)?;
        }
        depth.map_or(Ok(()), |depth| self.close_to(depth))
    }

    fn close_to(&mut self, depth: usize) -> Result<(), Stop> {
        while self.open.len() > depth
            && let Some(element) = self.open.pop()
        {
            self.visitor.end(&element, &self.open, self.out)?;
        }
        Ok(())
    }

    /// The space between the children of an element is dropped, or a long file would fill its root with it.
    fn text(&mut self, text: &str, line: u64) -> Result<(), Stop> {
        let is_wanted = |element: &&mut Element| !(element.has_children && text.trim_ascii().is_empty());
        let Some(element) = self.open.last_mut().filter(is_wanted) else { return Ok(()) };
        element.text.push_str(text);
        if element.text.len() > TERM_BYTES { Err(Limit::Term.at(line).into()) } else { Ok(()) }
    }

    /// An `&` that starts no reference stands for itself.
    fn decode(&mut self, raw: &str, line: u64) -> Result<String, Stop> {
        if !raw.contains('&') {
            return Ok(raw.to_owned());
        }
        let mut expanded = String::new();
        self.entities.expand(raw, &mut expanded).map_err(|limit| limit.at(line))?;
        Ok(unescape_loosely(&expanded))
    }
}

/// Replaces the character references and the predefined entities, and leaves any other `&` alone.
pub(crate) fn unescape_loosely(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let part = format!("&{part}");
        plain.push_str(&unescape(&part).unwrap_or(part.as_str().into()));
    }
    plain
}
