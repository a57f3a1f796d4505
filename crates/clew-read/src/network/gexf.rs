//! GEXF 1.0 to 1.3. Colours, sizes and positions are left out, and a value that changes in time gives all its values.

use rustc_hash::FxHashMap;

use super::tables::{DIRECTION, ID, Network, Part, SOURCE, TARGET, put};
use crate::error::Stop;
use crate::limits::{COLUMNS, Limit};
use crate::output::Output;
use crate::property::{Datatype, Row, Separator};
use crate::text::Text;
use crate::xml::elements::{Element, Visitor, walk};

pub(super) fn read(text: &mut Text<'_>, network: &mut Network<'_>, out: &mut Output<'_>) -> Result<(), Stop> {
    walk(text, &mut Gexf { network, attributes: FxHashMap::default(), open: Vec::new() }, out)
}

struct Gexf<'a, 'b> {
    network: &'a mut Network<'b>,
    /// The column of each declared attribute, by its ID.
    attributes: FxHashMap<(Part, String), usize>,
    /// The nodes and edges that have started and not ended.
    open: Vec<(Part, Row)>,
}

/// The part that the attributes in `around` are declared for.
fn declared_part(around: &[Element]) -> Part {
    if around.iter().any(|element| element.get("class") == Some("edge")) { Part::Edge } else { Part::Node }
}

impl Gexf<'_, '_> {
    fn declare(&mut self, attribute: &Element, part: Part) -> Result<(), Stop> {
        let (id, kind) = (attribute.get("id").unwrap_or_default(), attribute.get("type").unwrap_or_default());
        let at = self.network.attribute(part, attribute.get("title").unwrap_or(id), attribute.line)?;
        let (column, item) = (self.network.column(part, at), kind.strip_prefix("list"));
        (column.datatype, column.separator) = (Datatype::named(item.unwrap_or(kind)), item.map(|_| Separator::Any));
        self.attributes.insert((part, id.to_owned()), at);
        if self.attributes.len() > 2 * COLUMNS { Err(Limit::Columns.at(attribute.line).into()) } else { Ok(()) }
    }

    fn open(&mut self, part: Part, element: &Element) -> Result<(), Stop> {
        let mut row = Row::at(element.line);
        for (name, value) in &element.attributes {
            let is_direction = ["directed", "undirected", "mutual"].contains(&value.to_ascii_lowercase().as_str());
            match (part, name.as_str()) {
                (Part::Node, "id") => put(&mut row, ID, value)?,
                (Part::Edge, "source") => put(&mut row, SOURCE, value)?,
                (Part::Edge, "target") => put(&mut row, TARGET, value)?,
                (Part::Edge, "type") if is_direction => put(&mut row, DIRECTION, value)?,
                (_, "label" | "kind" | "type" | "weight" | "start" | "end" | "timestamp") => {
                    self.network.set(part, &mut row, name, value)?;
                }
                _ => {}
            }
        }
        self.open.push((part, row));
        Ok(())
    }
}

impl Visitor for Gexf<'_, '_> {
    fn start(&mut self, element: &Element, around: &[Element], _: &mut Output<'_>) -> Result<(), Stop> {
        match (element.name.as_str(), self.open.last_mut()) {
            ("graph", _) => {
                self.network.is_undirected = element.get("defaultedgetype").is_none_or(|it| it != "directed")
            }
            ("attribute", _) => self.declare(element, declared_part(around))?,
            ("node", _) => self.open(Part::Node, element)?,
            ("edge", _) => self.open(Part::Edge, element)?,
            ("attvalue", Some((part, row))) => {
                let id = element.get("for").or(element.get("id")).unwrap_or_default();
                let value = element.get("value").unwrap_or_default();
                match self.attributes.get(&(*part, id.to_owned())) {
                    Some(&at) => put(row, at, value)?,
                    None => self.network.set(*part, row, id, value)?,
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, element: &Element, around: &[Element], _: &mut Output<'_>) -> Result<(), Stop> {
        match element.name.as_str() {
            "default" => {
                let (part, id) = (declared_part(around), around.last().and_then(|attribute| attribute.get("id")));
                if let Some(&at) = self.attributes.get(&(part, id.unwrap_or_default().to_owned())) {
                    self.network.set_default(part, at, &element.text);
                }
            }
            "node" | "edge" => self.open.pop().map_or(Ok(()), |(part, row)| self.network.push(part, row))?,
            _ => {}
        }
        Ok(())
    }
}
