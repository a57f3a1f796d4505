//! GraphML, with the labels of yEd and the conventions of TinkerPop and APOC.

use clew_wire::ColumnRole;
use rustc_hash::FxHashMap;

use super::tables::{DIRECTION, ID, Network, Part, SOURCE, TARGET, put};
use crate::error::Stop;
use crate::limits::{COLUMNS, Limit};
use crate::output::Output;
use crate::property::{Datatype, Row, Separator};
use crate::text::Text;
use crate::xml::elements::{Element, Visitor, walk};

pub(super) fn read(text: &mut Text<'_>, network: &mut Network<'_>, out: &mut Output<'_>) -> Result<(), Stop> {
    walk(text, &mut GraphMl { network, keys: FxHashMap::default(), open: Vec::new(), hyperedges: 0 }, out)
}

struct GraphMl<'a, 'b> {
    network: &'a mut Network<'b>,
    /// The column of each key. One that holds yEd's drawing has none.
    keys: FxHashMap<(Part, String), Option<usize>>,
    /// The nodes and edges that have started and not ended.
    open: Vec<(Part, Row)>,
    hyperedges: u64,
}

fn parts(key: &Element) -> &'static [Part] {
    match key.get("for").unwrap_or("all") {
        "node" | "hyperedge" => &[Part::Node],
        "edge" => &[Part::Edge],
        "all" => &[Part::Node, Part::Edge],
        _ => &[],
    }
}

/// What a `<data>` holds is another vocabulary's, even if it has GraphML's names.
fn is_foreign(around: &[Element]) -> bool {
    around.iter().any(|element| element.name == "data")
}

impl GraphMl<'_, '_> {
    fn declare(&mut self, key: &Element) -> Result<(), Stop> {
        let id = key.get("id").unwrap_or_default();
        for &part in parts(key) {
            let name = key.get("attr.name").unwrap_or(id);
            let at =
                key.get("yfiles.type").is_none().then(|| self.network.attribute(part, name, key.line)).transpose()?;
            if let Some(at) = at {
                let column = self.network.column(part, at);
                let datatype = key.get("attr.list").or(key.get("attr.type")).and_then(Datatype::named);
                // NetworkX declares a key for each type that an attribute's values have.
                column.datatype = datatype.filter(|datatype| column.datatype.is_none_or(|known| known == *datatype));
                column.separator = key.get("attr.list").map(|_| Separator::Brackets);
                if part == Part::Node && ["labelV", "labels"].contains(&name) {
                    column.role = Some(ColumnRole::Class);
                }
            }
            self.keys.insert((part, id.to_owned()), at);
        }
        if self.keys.len() > 2 * COLUMNS { Err(Limit::Columns.at(key.line).into()) } else { Ok(()) }
    }

    fn edge(&mut self, edge: &Element, around: &[Element]) -> Result<Row, Stop> {
        let mut row = Row::at(edge.line);
        put(&mut row, SOURCE, edge.get("source").unwrap_or_default())?;
        put(&mut row, TARGET, edge.get("target").unwrap_or_default())?;
        let default = around.iter().rev().find_map(|graph| graph.get("edgedefault"));
        let default = default.filter(|&default| (default == "undirected") != self.network.is_undirected);
        put(&mut row, DIRECTION, edge.get("directed").or(default).unwrap_or_default())?;
        Ok(row)
    }
}

impl Visitor for GraphMl<'_, '_> {
    fn start(&mut self, element: &Element, around: &[Element], _: &mut Output<'_>) -> Result<(), Stop> {
        let mut row = Row::at(element.line);
        match element.name.as_str() {
            _ if is_foreign(around) => {}
            "key" => self.declare(element)?,
            "graph" if around.len() == 1 && self.network.len(Part::Edge) == 0 => {
                self.network.is_undirected = element.get("edgedefault") == Some("undirected");
            }
            "node" => {
                put(&mut row, ID, element.get("id").unwrap_or_default())?;
                self.open.push((Part::Node, row));
            }
            "edge" => {
                let row = self.edge(element, around)?;
                self.open.push((Part::Edge, row));
            }
            // It joins any number of nodes, so it is a thing with a link to each.
            "hyperedge" => {
                self.hyperedges += 1;
                put(&mut row, ID, &format!("hyperedge {}", self.hyperedges))?;
                self.open.push((Part::Node, row));
            }
            "endpoint" => {
                put(&mut row, SOURCE, &format!("hyperedge {}", self.hyperedges))?;
                put(&mut row, TARGET, element.get("node").unwrap_or_default())?;
                self.network.push(Part::Edge, row)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, element: &Element, around: &[Element], _: &mut Output<'_>) -> Result<(), Stop> {
        let Some(parent) = around.last() else { return Ok(()) };
        let is_owned = matches!(parent.name.as_str(), "node" | "edge" | "hyperedge");
        match (element.name.as_str(), self.open.last_mut()) {
            ("NodeLabel" | "EdgeLabel" | "Label.Text", Some((part, row))) => {
                let at = self.network.attribute(*part, "label", element.line)?;
                // A group has a label for when it is open and another for when it is closed.
                if row.get(at).is_none() {
                    put(row, at, &element.text)?;
                }
            }
            _ if is_foreign(around) => {}
            ("default", _) if parent.name == "key" => {
                for &part in parts(parent) {
                    let key = (part, parent.get("id").unwrap_or_default().to_owned());
                    self.keys
                        .get(&key)
                        .into_iter()
                        .flatten()
                        .for_each(|&at| self.network.set_default(part, at, &element.text));
                }
            }
            ("data", Some((part, row))) if is_owned && !element.has_children => {
                let key = element.get("key").unwrap_or_default();
                match self.keys.get(&(*part, key.to_owned())) {
                    Some(column) => column.iter().try_for_each(|&at| put(row, at, &element.text))?,
                    None => self.network.set(*part, row, key, &element.text)?,
                }
            }
            ("desc", Some((part, row))) if is_owned => self.network.set(*part, row, "description", &element.text)?,
            ("node" | "edge" | "hyperedge", Some(_)) => {
                let Some((part, mut row)) = self.open.pop() else { return Ok(()) };
                // APOC writes these as attributes, and only as a rule also as data.
                let name = if part == Part::Node { "labels" } else { "label" };
                if let Some(value) = element.get(name) {
                    let at = self.network.attribute(part, name, element.line)?;
                    if row.get(at).is_none() {
                        put(&mut row, at, value)?;
                    }
                }
                self.network.push(part, row)?;
            }
            _ => {}
        }
        Ok(())
    }
}
