//! A document's own entities, expanded within limits. External ones are never fetched.

use rustc_hash::FxHashMap;

use crate::limits::{ENTITY_RATIO, FREE_GROWTH, Limit, NESTING, TERM_BYTES};

#[derive(Default)]
pub(super) struct Entities {
    values: FxHashMap<String, String>,
    budget: Budget,
}

#[derive(Default)]
struct Budget {
    read: u64,
    expanded: u64,
}

impl Entities {
    /// Takes the declarations from a document type.
    pub(super) fn declare(&mut self, mut doctype: &str) {
        while let Some((_, markup)) = doctype.split_once("<!") {
            doctype = markup;
            if let Some(comment) = markup.strip_prefix("--") {
                doctype = comment.split_once("-->").map_or("", |(_, rest)| rest);
            } else if let Some((name, value, rest)) = declaration(markup) {
                // Escaped, so that it can stand in text and in either kind of quotes.
                let value = value.replace('"', "&quot;").replace('\'', "&apos;").replace('<', "&lt;");
                if !matches!(name, "lt" | "gt" | "amp" | "quot" | "apos") {
                    self.values.entry(name.to_owned()).or_insert(value);
                }
                doctype = rest;
            }
        }
    }

    /// Appends `raw` with these entities expanded. Other references are left to the parser.
    pub(super) fn expand(&mut self, raw: &str, xml: &mut String) -> Result<(), Limit> {
        self.budget.read += raw.len() as u64;
        let ceiling = xml.len() + raw.len() + TERM_BYTES;
        expand(&self.values, raw, xml, &mut self.budget, ceiling, 0)
    }
}

fn declaration(markup: &str) -> Option<(&str, &str, &str)> {
    let (name, rest) = markup.strip_prefix("ENTITY")?.trim_start().split_once(char::is_whitespace)?;
    let rest = rest.trim_start();
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    rest[1..].split_once(quote).map(|(value, rest)| (name, value, rest))
}

fn expand(
    values: &FxHashMap<String, String>,
    raw: &str,
    xml: &mut String,
    budget: &mut Budget,
    ceiling: usize,
    depth: usize,
) -> Result<(), Limit> {
    let mut parts = raw.split('&');
    xml.extend(parts.next());
    for part in parts {
        let Some((value, rest)) = part.split_once(';').and_then(|(name, rest)| Some((values.get(name)?, rest))) else {
            xml.extend(["&", part]);
            continue;
        };
        // Charged by the value as declared, since entities that expand to nothing cost time all the same.
        budget.expanded += value.len() as u64;
        if depth == NESTING || xml.len() > ceiling || budget.expanded > FREE_GROWTH.max(budget.read * ENTITY_RATIO) {
            return Err(Limit::Entities);
        }
        expand(values, value, xml, budget, ceiling, depth + 1)?;
        xml.push_str(rest);
    }
    Ok(())
}
