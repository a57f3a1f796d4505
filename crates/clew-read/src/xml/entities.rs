//! A document's own entities, expanded within limits. External ones are never fetched.

use rustc_hash::FxHashMap;

use super::doctype;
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
    pub(super) fn declare(&mut self, declaration: &str) {
        let is_predefined = |name: &str| matches!(name, "lt" | "gt" | "amp" | "quot" | "apos");
        for (name, value) in doctype::entities(declaration).filter(|(name, _)| !is_predefined(name)) {
            // Escaped, so that it can stand in text and in either kind of quotes.
            let value = value.replace('"', "&quot;").replace('\'', "&apos;").replace('<', "&lt;");
            self.values.entry(name.to_owned()).or_insert(value);
        }
    }

    /// Appends `raw` with these entities expanded. Other references are left to the parser.
    pub(super) fn expand(&mut self, raw: &str, xml: &mut String) -> Result<(), Limit> {
        self.budget.read += raw.len() as u64;
        let ceiling = xml.len() + raw.len() + TERM_BYTES;
        expand(&self.values, raw, xml, &mut self.budget, ceiling, 0)
    }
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
