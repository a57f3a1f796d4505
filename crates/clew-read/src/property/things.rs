//! Writes a thing for each row.

use clew_index::iri;
use clew_wire::ColumnRole;

use super::key_set::{KeySet, hash};
use super::lists::{self, Separator};
use super::row::Row;
use super::writer::Writer;
use crate::error::Stop;
use crate::output::Broken;
use crate::spool::Spool;
use crate::{Node, Object};

const DUPLICATE: &str = "an ID is given twice, and its rows are one thing";

/// `has_names` says whether any table with the same keys has names.
pub(super) fn write(writer: &mut Writer<'_>, spool: &Spool, keys: &mut KeySet, has_names: bool) -> Result<(), Stop> {
    let (table, classes) = (writer.table, writer.iris.classes.clone());
    let (mut iri, mut class, mut own_class, mut number) = (String::new(), String::new(), String::new(), 0u64);
    table.class.iter().for_each(|name| _ = super::iris::append(&classes, name, &mut own_class));
    table.each_row(spool, |row| {
        number += 1;
        let (line, numbered) = (row.line, table.key.is_none().then(|| number.to_string()));
        let Some(key) = numbered.as_deref().or_else(|| row.get(table.key?)) else {
            return writer.out.skip(Broken::new(line, "a row lacks its ID"), line..=line);
        };
        let is_made = writer.iris.resolve(&table.namespace, key, &mut iri);
        if table.key.is_some() && keys.insert(hash(&iri)) {
            let file = writer.out.file;
            let message = || format!("{file}: line {line}: the ID “{key}” is a duplicate; its rows are one thing");
            writer.out.log.warn(DUPLICATE, message);
        }
        let (subject, triples_before) = (Node::Iri(&iri), writer.out.log.triples);
        if table.class.is_some() {
            writer.out.triple(subject, iri!(rdf:type), Object::Node(Node::Iri(&own_class)))?;
        }
        let name = write_name(writer, &iri, row)?;
        for (at, cell) in row.cells().filter(|(at, _)| Some(*at) != name || table.columns[*at].namespace.is_some()) {
            let column = &table.columns[at];
            if column.role == Some(ColumnRole::Class) && writer.is_value(at, cell) {
                for name in lists::split(cell, Separator::Classes) {
                    writer.iris.resolve(&classes, &name, &mut class);
                    writer.out.triple(subject, iri!(rdf:type), Object::Node(Node::Iri(&class)))?;
                }
            } else if column.holds_values() || column.namespace.is_some() {
                writer.cell(subject, None, (at, cell), line)?;
            }
        }
        // The words of an IRI are spaced anew, and an ID must stay as it is. A node with no facts must stay too.
        let is_bare = writer.out.log.triples == triples_before;
        if numbered.is_some() && table.names.is_empty() {
            writer.label(&iri, &format!("{} {key}", table.stem))?;
        } else if is_bare || !has_names && is_made && !key.bytes().all(|byte| byte.is_ascii_digit()) {
            writer.label(&iri, key)?;
        }
        Ok(())
    })
}

/// Gives the column that the name came from, if it was one.
fn write_name(writer: &mut Writer<'_>, iri: &str, row: &Row) -> Result<Option<usize>, Stop> {
    for &(first, second) in &writer.table.names {
        let cell = |at: usize| row.get(at).filter(|cell| writer.is_value(at, cell));
        let Some(second) = second else {
            if cell(first).is_none() {
                continue;
            }
            for cell in row.cells().filter(|cell| cell.0 == first) {
                writer.name(iri, cell, row.line)?;
            }
            return Ok(Some(first));
        };
        let parts = Vec::from_iter([first, second].into_iter().filter_map(|at| Some((at, cell(at)?))));
        if !parts.is_empty() {
            writer.label(iri, &Vec::from_iter(parts.iter().map(|part| part.1)).join(" "))?;
            // Each part is worth having by itself.
            let columns = &writer.table.columns;
            for part in parts.into_iter().filter(|part| !columns[part.0].holds_values()) {
                writer.cell(Node::Iri(iri), None, part, row.line)?;
            }
            return Ok(None);
        }
    }
    Ok(None)
}
