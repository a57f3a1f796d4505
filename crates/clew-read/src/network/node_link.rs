//! JSON of nodes and links, as NetworkX, d3, Cytoscape, vis and graphology write it. It is read item by item.

use serde_json::{Map, Value};

use super::tables::{DIRECTION, ID, Network, Part, SOURCE, TARGET, put};
use crate::Fault;
use crate::error::Stop;
use crate::jsonld::scan::{self, End, Place, skip_space};
use crate::limits::{Limit, NESTING, TERM_BYTES};
use crate::output::{Broken, Output};
use crate::property::Row;
use crate::text::Text;

const NOT_JSON: &str = "the JSON is not well-formed";
const CUT_OFF: &str = "the file ends inside a JSON value, so it may be cut off";
const NO_NODES: Fault = Fault::Foreign {
    what: "JSON that is neither JSON-LD nor nodes and links",
    remedy: "give it \"nodes\" and \"links\" with a \"source\" and a \"target\", or a \"@context\"",
};
/// The members that hold an item's own attributes.
const WRAPPERS: [&str; 4] = ["data", "attributes", "properties", "metadata"];
const ENDS: [[&str; 2]; 3] = [["source", "target"], ["from", "to"], ["subject", "object"]];

pub(super) fn read(text: &mut Text<'_>, network: &mut Network<'_>, out: &mut Output<'_>) -> Result<(), Stop> {
    // Links may refer to nodes by their ID, their name or their position, so none of these is declared the key.
    network.column(Part::Node, ID).role = None;
    let position = network.attribute(Part::Node, "position in the list", 1)?;
    network.column(Part::Node, position).is_position = true;
    let mut reader = NodeLink { text, network, out, position, has_links: false };
    let is_whole = match skip_space(reader.text)? {
        Some(b'[') => reader.items(None)?,
        Some(b'{') => reader.object(0)?,
        _ => return Err(NO_NODES.into()),
    };
    // A manifest may list "links" or "elements" of its own kind.
    if !reader.has_links && (reader.network.len(Part::Node) == 0 || reader.network.len(Part::Edge) > 0) {
        return Err(NO_NODES.into());
    }
    let line = reader.text.line();
    if is_whole { Ok(()) } else { reader.out.skip(Broken::new(line, CUT_OFF), line..=line) }
}

struct NodeLink<'a, 'b, 'c, 'd> {
    text: &'a mut Text<'b>,
    network: &'a mut Network<'c>,
    out: &'a mut Output<'d>,
    position: usize,
    has_links: bool,
}

impl NodeLink<'_, '_, '_, '_> {
    /// Reads the object that starts here. False if it does not end as it should.
    fn object(&mut self, depth: usize) -> Result<bool, Stop> {
        self.text.consume(1);
        loop {
            match skip_space(self.text)? {
                Some(b'"') => {}
                Some(b',') => {
                    self.text.consume(1);
                    continue;
                }
                end => {
                    self.text.consume(usize::from(end == Some(b'}')));
                    return Ok(end == Some(b'}'));
                }
            }
            let length = scan::string_end(self.text, 0)?;
            let key = self.text.rest()[..length].trim_matches('"').to_owned();
            self.text.consume(length);
            if skip_space(self.text)? != Some(b':') {
                return Ok(false);
            }
            self.text.consume(1);
            let goes_on = match (key.as_str(), skip_space(self.text)?) {
                ("nodes" | "vertices", Some(b'[')) => self.items(Some(Part::Node))?,
                ("links" | "edges" | "relationships", Some(b'[')) => self.items(Some(Part::Edge))?,
                ("elements", Some(b'[')) => self.items(None)?,
                ("elements" | "graph" | "options", Some(b'{')) if depth < NESTING => self.object(depth + 1)?,
                _ => {
                    let (length, end) = scan::value(self.text, Place::InObject, self.out.log)?;
                    match (key.as_str(), self.text.rest()[..length].trim()) {
                        ("directed", "false") | ("type", "\"undirected\"") => self.network.is_undirected = true,
                        ("directed", "true") => self.network.is_undirected = false,
                        _ => {}
                    }
                    self.text.consume(length);
                    end != End::Input
                }
            };
            if !goes_on {
                return Ok(false);
            }
        }
    }

    /// Reads the array that starts here, whose items are of one part, or else show which. False if it does not end.
    fn items(&mut self, part: Option<Part>) -> Result<bool, Stop> {
        loop {
            self.text.consume(1);
            skip_space(self.text)?;
            let (length, end) = scan::value(self.text, Place::InArray, self.out.log)?;
            let (line, item) = (self.text.line(), self.text.rest()[..length].trim_end());
            if end == End::Input {
                return Ok(false);
            } else if length > TERM_BYTES {
                return Err(Limit::Row.at(line).into());
            } else if !item.is_empty() {
                match serde_json::from_str(item).or_else(|_| serde_json::from_str(&without_nan(item))) {
                    Ok(value) => self.item(value, part, line)?,
                    Err(_) => self.out.skip(Broken::new(line, NOT_JSON), line..=line)?,
                }
            }
            self.text.consume(length);
            if end == End::Bracket {
                self.text.consume(1);
                return Ok(true);
            }
        }
    }

    fn item(&mut self, item: Value, part: Option<Part>, line: u64) -> Result<(), Stop> {
        let mut members = match item {
            Value::Object(members) => unwrapped(members),
            Value::Array(ends) => ENDS[0].iter().map(|end| (*end).to_owned()).zip(ends).collect(),
            id => Map::from_iter([("id".to_owned(), id)]),
        };
        let ends = ENDS.into_iter().find(|ends| ends.iter().all(|end| members.contains_key(*end)));
        let (part, mut row) = (part.unwrap_or(if ends.is_some() { Part::Edge } else { Part::Node }), Row::at(line));
        if part == Part::Node {
            put(
                &mut row,
                ID,
                &members.remove("id").or_else(|| members.remove("key")).map(reference).unwrap_or_default(),
            )?;
            put(&mut row, self.position, &self.network.len(part).to_string())?;
        } else {
            self.has_links |= ends.is_some();
            for (column, end) in [SOURCE, TARGET].into_iter().zip(ends.into_iter().flatten()) {
                put(&mut row, column, &members.remove(end).map(reference).unwrap_or_default())?;
            }
            // This tells parallel links apart.
            members.remove("key");
            if members.remove("undirected") == Some(Value::Bool(true)) {
                put(&mut row, DIRECTION, "undirected")?;
            }
        }
        members.iter().try_for_each(|(name, value)| self.attribute(part, &mut row, name, value))?;
        self.network.push(part, row)
    }

    fn attribute(&mut self, part: Part, row: &mut Row, name: &str, value: &Value) -> Result<(), Fault> {
        match value {
            Value::Null => Ok(()),
            Value::Array(values) => values.iter().try_for_each(|value| self.attribute(part, row, name, value)),
            Value::Object(members) => members
                .iter()
                .try_for_each(|(inner, value)| self.attribute(part, row, &format!("{name} {inner}"), value)),
            Value::String(text) => self.network.set(part, row, name, text),
            other => self.network.set(part, row, name, &other.to_string()),
        }
    }
}

/// Beside Cytoscape's `data` there is only how the item is drawn.
fn unwrapped(mut members: Map<String, Value>) -> Map<String, Value> {
    for wrapper in WRAPPERS {
        if let Some(Value::Object(inner)) = members.get_mut(wrapper).filter(|inner| inner.is_object()).map(Value::take)
        {
            if wrapper == "data"
                && (inner.contains_key("id") || inner.contains_key("source"))
                && !members.contains_key("id")
            {
                return inner;
            }
            inner.into_iter().for_each(|(name, value)| _ = members.entry(name).or_insert(value));
        }
    }
    members
}

/// Once it has run, d3 has the nodes themselves at the ends of its links.
fn reference(node: Value) -> String {
    match node {
        Value::String(id) => id,
        Value::Null => String::new(),
        Value::Object(mut node) => {
            ["id", "name", "index"].iter().find_map(|key| node.remove(*key)).map(reference).unwrap_or_default()
        }
        other => other.to_string(),
    }
}

/// Python writes `NaN` and `Infinity`, which JSON lacks.
fn without_nan(json: &str) -> String {
    let (mut text, mut in_string) = (String::new(), false);
    for piece in json.split_inclusive('"') {
        let is_escaped = piece
            .strip_suffix('"')
            .is_some_and(|it| it.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1);
        match in_string {
            true => text.push_str(piece),
            false => text.push_str(
                &piece.replace("NaN", "null").replace("-Infinity", "\"-INF\"").replace("Infinity", "\"INF\""),
            ),
        }
        in_string ^= !is_escaped;
    }
    text
}
