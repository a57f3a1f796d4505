//! Turns cells into the values of triples.

use clew_index::iri;

use super::column::Datatype;
use super::iris::Iris;
use super::key_set::{KeySet, hash};
use super::lists::{self, Separator};
use super::numbers::{self, Width};
use super::profile::{boolean, is_placeholder};
use super::table::Table;
use super::{dates, kgtk};
use crate::error::Stop;
use crate::output::Output;
use crate::{LiteralKind, Node, Object};

const MISFIT: &str = "a cell does not fit the type of its column, and is kept as text";
const MISSING: &str = "a link names a node that no table has, and is kept";

/// Writes the triples of one table.
pub(super) struct Writer<'a> {
    pub table: &'a Table,
    pub iris: &'a mut Iris,
    pub out: Output<'a>,
    /// Of each column.
    pub properties: Vec<String>,
    lexical: String,
    tag: String,
}

impl<'a> Writer<'a> {
    pub(super) fn new(table: &'a Table, iris: &'a mut Iris, out: Output<'a>) -> Self {
        let (namespace, mut properties) = (iris.properties.clone(), vec![String::new(); table.columns.len()]);
        for (at, (column, iri)) in table.columns.iter().zip(&mut properties).enumerate() {
            let is_unnamed = column.name.is_empty() || table.is_guessed && column.name == (at + 1).to_string();
            iris.resolve(&namespace, &if is_unnamed { format!("column {}", at + 1) } else { column.name.clone() }, iri);
        }
        Self { table, iris, out, properties, lexical: String::new(), tag: String::new() }
    }

    /// Whether a cell gives a value. Databases write their nulls as words.
    pub(super) fn is_value(&self, column: usize, cell: &str) -> bool {
        match self.table.columns[column].datatype {
            Some(Datatype::Number(..) | Datatype::Date(_) | Datatype::Boolean) => !is_placeholder(cell),
            _ => !matches!(cell, "NULL" | "\\N" | "[]"),
        }
    }

    /// Writes the values in a cell, under `property` or else under their column's.
    pub(super) fn cell(
        &mut self,
        subject: Node<'_>,
        property: Option<&str>,
        (column, cell): (usize, &str),
        line: u64,
    ) -> Result<(), Stop> {
        let of = &self.table.columns[column];
        let separator = of.separator.or((of.datatype == Some(Datatype::Kgtk)).then_some(Separator::Plain('|')));
        match separator {
            _ if !self.is_value(column, cell) => Ok(()),
            None => self.value(subject, property, column, cell, line),
            Some(by) => {
                lists::split(cell, by).iter().try_for_each(|value| self.value(subject, property, column, value, line))
            }
        }
    }

    fn value(
        &mut self,
        subject: Node<'_>,
        property: Option<&str>,
        at: usize,
        cell: &str,
        line: u64,
    ) -> Result<(), Stop> {
        let Self { table, iris, out, properties, lexical, tag } = self;
        let column = &table.columns[at];
        if let Some(namespace) = column.namespace.as_ref().filter(|_| property.is_none()) {
            iris.resolve(namespace, cell, lexical);
            return out.triple(subject, &properties[at], Object::Node(Node::Iri(lexical)));
        }
        let mut word = |word: &str, datatype| {
            word.clone_into(lexical);
            LiteralKind::Typed(datatype)
        };
        let datatype = column.datatype.unwrap_or(Datatype::Text);
        let kind = match (datatype, cell) {
            (Datatype::Text, _) => None,
            (Datatype::Number(..), "INF" | "inf" | "Inf" | "Infinity" | "+Inf") => Some(word("INF", iri!(xsd:double))),
            (Datatype::Number(..), "-INF" | "-inf" | "-Inf" | "-Infinity") => Some(word("-INF", iri!(xsd:double))),
            (Datatype::Number(least, mark), _) => numbers::parse(cell, mark, lexical)
                .map(|width| LiteralKind::Typed(kgtk::datatype(Width::max(width, least)))),
            (Datatype::Date(order), _) => dates::parse(cell, order, lexical).map(LiteralKind::Typed),
            (Datatype::Boolean, "0" | "1") => Some(word(if cell == "1" { "true" } else { "false" }, iri!(xsd:boolean))),
            (Datatype::Boolean, _) => boolean(cell).map(|truth| word(truth, iri!(xsd:boolean))),
            (Datatype::Other(datatype), _) => Some(word(cell, datatype)),
            (Datatype::Kgtk, _) => kgtk::literal(cell, lexical, tag),
        };
        if kind.is_none() && !matches!(datatype, Datatype::Text | Datatype::Kgtk) {
            let file = out.file;
            out.log.warn(MISFIT, || {
                format!("{file}: line {line}: “{cell}” does not fit the column “{}”, and is kept as text", column.name)
            });
        }
        let (lexical, kind) = kind.map_or((cell, LiteralKind::Plain), |kind| (lexical, kind));
        out.triple(subject, property.unwrap_or(&properties[at]), Object::Literal { lexical, kind })
    }

    /// A name is text, even if it is digits.
    pub(super) fn name(&mut self, iri: &str, (column, cell): (usize, &str), line: u64) -> Result<(), Stop> {
        match self.table.columns[column].datatype {
            Some(Datatype::Kgtk) => self.cell(Node::Iri(iri), Some(iri!(rdfs:label)), (column, cell), line),
            _ => self.label(iri, cell),
        }
    }

    pub(super) fn label(&mut self, iri: &str, lexical: &str) -> Result<(), Stop> {
        self.out.triple(Node::Iri(iri), iri!(rdfs:label), Object::Literal { lexical, kind: LiteralKind::Plain })
    }

    /// Warns, and is true, if a link's end is known to be no row's key.
    #[inline]
    pub(super) fn misses(&mut self, keys: &KeySet, iri: &str, cell: &str, line: u64) -> bool {
        let (is_missing, file) = (keys.lacks(hash(iri)), self.out.file);
        if is_missing {
            let extent = if keys.is_whole() { "" } else { " (so many nodes are only checked by a sample)" };
            self.out.log.warn(MISSING, || {
                format!("{file}: line {line}: “{cell}” is missing from the nodes; the link is kept{extent}")
            });
        }
        is_missing
    }
}
