//! The Graph Modelling Language: keys with values, which are numbers, strings, or lists of keys with values.

use super::tables::{DIRECTION, ID, Network, Part, SOURCE, TARGET, put};
use crate::error::Stop;
use crate::limits::{Limit, NESTING, TERM_BYTES};
use crate::output::{Broken, Output};
use crate::property::Row;
use crate::text::Text;
use crate::xml::elements::unescape_loosely;

const CUT_OFF: &str = "the file ends inside a list or a string, so it may be cut off";
/// NetworkX starts a list of one value with this.
const LIST_MARK: &str = "_networkx_list_start";

enum Token {
    Open,
    Close,
    Word(String),
    String(String),
}

pub(super) fn read(text: &mut Text<'_>, network: &mut Network<'_>, out: &mut Output<'_>) -> Result<(), Stop> {
    network.is_undirected = true;
    // The keys of the lists that are open, and the node or edge among them.
    let (mut path, mut item) = (Vec::<String>::new(), None::<(Part, Row)>);
    let mut key: Option<String> = None;
    while let Some(token) = token(text)? {
        let line = text.line();
        match (token, key.take()) {
            (Token::Word(word), None) => key = Some(word),
            (Token::Open, name) => {
                path.push(name.unwrap_or_default());
                match &Vec::from_iter(path.iter().take(3).map(String::as_str))[..] {
                    ["graph", "node"] => item = Some((Part::Node, Row::at(line))),
                    ["graph", "edge"] => item = Some((Part::Edge, Row::at(line))),
                    _ if path.len() > NESTING => return Err(Limit::Nesting.at(line).into()),
                    _ => {}
                }
            }
            (Token::Close, name) => {
                if path.pop().is_none() || name.is_some() {
                    out.skip(Broken::new(line, "a `]` stands where a key or a value belongs"), line..=line)?;
                }
                item.take_if(|_| path.len() == 1).map_or(Ok(()), |(part, row)| network.push(part, row))?;
                // A file has one graph.
                if path.is_empty() && network.len(Part::Node) > 0 {
                    return Ok(());
                }
            }
            (Token::Word(value) | Token::String(value), Some(name)) => match &mut item {
                Some((part, row)) => set(network, *part, row, &path[2..], &name, &value)?,
                None if path.len() == 1 && name == "directed" => network.is_undirected = value == "0",
                None => {}
            },
            (Token::String(_), None) => {
                out.skip(Broken::new(line, "a string stands where a key belongs"), line..=line)?
            }
        }
    }
    let line = text.line();
    if path.is_empty() { Ok(()) } else { out.skip(Broken::new(line, CUT_OFF), line..=line) }
}

/// `path` has the keys of the lists between the node or edge and the value.
fn set(
    network: &mut Network<'_>,
    part: Part,
    row: &mut Row,
    path: &[String],
    key: &str,
    value: &str,
) -> Result<(), Stop> {
    Ok(match (part, path, key) {
        _ if value == LIST_MARK => Ok(()),
        (Part::Node, [], "id") => put(row, ID, value),
        (Part::Edge, [], "source") => put(row, SOURCE, value),
        (Part::Edge, [], "target") => put(row, TARGET, value),
        (Part::Edge, [], "directed") => put(row, DIRECTION, value),
        (_, [], _) => network.set(part, row, key, value),
        (_, [drawing, ..], _) if drawing.to_ascii_lowercase().ends_with("graphics") => Ok(()),
        _ => network.set(part, row, &format!("{} {key}", path.join(" ")), value),
    }?)
}

/// `None` at the end of the text, and in a string that is never closed.
fn token(text: &mut Text<'_>) -> Result<Option<Token>, Stop> {
    loop {
        text.consume(text.rest().len() - text.rest().trim_start().len());
        let rest = text.rest();
        let length = match rest.as_bytes() {
            [b'[' | b']', ..] => Some(1),
            [b'"', ..] => rest[1..].find('"').map(|length| length + 2),
            [b'#', ..] => rest.find(['\n', '\r']).or(text.is_whole().then_some(rest.len())),
            [] => None,
            _ => rest.find(|c: char| c.is_whitespace() || "[]\"".contains(c)).or(text.is_whole().then_some(rest.len())),
        };
        let Some(length) = length else {
            if rest.len() > TERM_BYTES {
                return Err(Limit::Term.at(text.line()).into());
            } else if text.fill()? {
                continue;
            }
            return Ok(None);
        };
        let token = match rest.as_bytes()[0] {
            b'[' => Some(Token::Open),
            b']' => Some(Token::Close),
            b'"' => Some(Token::String(unescape_loosely(&rest[1..length - 1].replace("\r\n", "\n")))),
            b'#' => None,
            _ => Some(Token::Word(rest[..length].to_owned())),
        };
        text.consume(length);
        if token.is_some() {
            return Ok(token);
        }
    }
}
