//! Writes a link for each row, with its other cells as qualifiers.

use std::fmt::Write;

use clew_index::iri;
use clew_wire::{ColumnRole, ReadKind};
use rustc_hash::FxHashSet;

use super::key_set::{KeySet, hash};
use super::lists::{self, Separator};
use super::row::Row;
use super::writer::Writer;
use super::{iris, kgtk, words};
use crate::error::Stop;
use crate::output::{Broken, write_iri, write_literal};
use crate::spool::Spool;
use crate::{LiteralKind, Node, Object};

/// The property of links that have no relation.
const DEFAULT_RELATION: &str = "linksTo";
/// Names are remembered only to save repeating their labels, so they can be forgotten at any time.
const REMEMBERED_BYTES: usize = 4 << 20;
/// Past this many sources, some of KGTK's links are named although nothing is said of them.
const KGTK_SOURCES: usize = 1 << 20;

pub(super) fn write(writer: &mut Writer<'_>, spool: &Spool, keys: &KeySet) -> Result<(), Stop> {
    let table = writer.table;
    let roles = [ColumnRole::Source, ColumnRole::Target, ColumnRole::Relation, ColumnRole::Direction, ColumnRole::Id];
    let [Some(source), Some(target), relation, direction, id] = roles.map(|role| table.column_of(role)) else {
        return Ok(());
    };
    let is_kgtk = table.format == "KGTK";
    let is_alone = !table.is_joined && !is_kgtk;
    let notes = table.notes.iter().filter(|_| is_alone);
    notes.for_each(|(line, cause, message)| writer.out.warn(*line, cause, message));

    let (mut default, properties) = (String::new(), writer.iris.properties.clone());
    // A table that only pairs the keys of two others says by its name what the pairs are.
    let is_named = table.is_guessed && [source, target].iter().all(|&end| table.columns[end].table.is_some());
    let namespace = if is_alone { &writer.out.settings.namespace } else { &properties };
    iris::append(namespace, if is_named { &table.stem } else { DEFAULT_RELATION }, &mut default);
    let mut sources = KeySet::new(KGTK_SOURCES);
    if is_kgtk && id.is_some() {
        table.each_row(spool, |row| {
            row.get(source).into_iter().for_each(|cell| _ = sources.insert(hash(cell)));
            Ok(())
        })?;
    }
    let mut links = Links {
        ends: [source, target],
        relation,
        direction,
        id,
        is_alone,
        has_qualifiers: table.columns.iter().any(|column| column.holds_values()),
        keys: (table.is_joined && !is_kgtk && keys.distinct() > 0).then_some(keys),
        sources: is_kgtk.then_some(sources),
        properties,
        default,
        ..Links::default()
    };
    table.doubtful_top.iter().try_for_each(|row| links.row(row, writer))?;
    table.each_row(spool, |row| links.row(row, writer))
}

#[derive(Default)]
struct Links<'a> {
    ends: [usize; 2],
    relation: Option<usize>,
    direction: Option<usize>,
    id: Option<usize>,
    /// An edge list with no table of nodes holds names, and not keys.
    is_alone: bool,
    has_qualifiers: bool,
    keys: Option<&'a KeySet>,
    /// For KGTK, where a link whose ID is the source of others is qualified by those.
    sources: Option<KeySet>,
    properties: String,
    default: String,
    labelled: FxHashSet<String>,
    labelled_bytes: usize,
    /// Of the subject, the property and the object.
    iris: [String; 3],
    reifiers: u64,
    buffers: [String; 3],
}

impl Links<'_> {
    fn row(&mut self, row: &Row, writer: &mut Writer<'_>) -> Result<(), Stop> {
        let (table, line, relation) = (writer.table, row.line, self.relation.and_then(|at| row.get(at)));
        let lacks_relation = self.relation.is_some() && relation.is_none() && (self.is_alone || self.sources.is_some());
        let ([Some(source), Some(target)], false) = (self.ends.map(|end| row.get(end)), lacks_relation) else {
            return writer.out.skip(Broken::new(line, "a row lacks its source, relation or target"), line..=line);
        };
        match relation {
            None => self.iris[1].clone_from(&self.default),
            Some(name) if self.is_alone => self.name(1, name, writer)?,
            Some(name) if self.sources.is_some() => match kgtk::property(name) {
                Some(iri) => iri.clone_into(&mut self.iris[1]),
                // KGTK labels its properties as it does its nodes.
                None => _ = writer.iris.resolve(&table.namespace, name, &mut self.iris[1]),
            },
            Some(name) => _ = writer.iris.resolve(&self.properties, name, &mut self.iris[1]),
        }
        let mut is_missing = false;
        for (slot, end, cell) in [(0, self.ends[0], source), (2, self.ends[1], target)] {
            match &table.columns[end].namespace {
                Some(namespace) => _ = writer.iris.resolve(namespace, cell, &mut self.iris[slot]),
                None => self.name(slot, cell, writer)?,
            }
            is_missing = is_missing || self.keys.is_some_and(|keys| writer.misses(keys, &self.iris[slot], cell, line));
        }
        if self.sources.is_some() {
            return lists::split(target, Separator::Plain('|'))
                .iter()
                .try_for_each(|value| self.kgtk(row, value, writer));
        }
        let direction = self.direction.and_then(|at| row.get(at));
        let is_forced = table.kind == ReadKind::Undirected && table.origin != super::table::Origin::Network;
        let is_undirected = is_forced || direction.map_or(table.kind == ReadKind::Undirected, words::is_undirected);
        let reifier = self.reifier(row, writer)?;
        let [source, property, target] = &self.iris;
        for (subject, object) in [(source, target), (target, source)].into_iter().take(1 + usize::from(is_undirected)) {
            let object = Object::Node(Node::Iri(object));
            writer.out.triple(Node::Iri(subject), property, object)?;
            if reifier {
                let [label, _, term] = &mut self.buffers;
                reify(Node::Blank(label), (subject, property, object), term, writer)?;
            }
        }
        Ok(())
    }

    /// Writes the row's qualifiers, if it has any, of a new blank node whose label is left in the first buffer.
    #[inline]
    fn reifier(&mut self, row: &Row, writer: &mut Writer<'_>) -> Result<bool, Stop> {
        if !self.has_qualifiers {
            return Ok(false);
        }
        let [label, number, _] = &mut self.buffers;
        self.reifiers += 1;
        number.clear();
        _ = write!(number, "{}", self.reifiers);
        let reifier = Node::Blank(writer.out.blanks.written(number, label));
        qualify(reifier, row, writer)
    }

    fn kgtk(&mut self, row: &Row, value: &str, writer: &mut Writer<'_>) -> Result<(), Stop> {
        let namespace = &writer.table.namespace;
        let id =
            self.id.and_then(|at| row.get(at)).filter(|id| self.sources.as_ref().is_some_and(|it| !it.lacks(hash(id))));
        let is_blank = id.is_none() && self.reifier(row, writer)?;
        let ([subject, property, object], [reifier, tag, term]) = (&mut self.iris, &mut self.buffers);
        let is_text = [iri!(rdfs:label), iri!(skos:altLabel), iri!(rdfs:comment)].contains(&&property[..]);
        let object = match kgtk::literal(value, object, tag) {
            Some(kind) => Object::Literal { lexical: object, kind },
            None if is_text => Object::Literal { lexical: value, kind: LiteralKind::Plain },
            None => {
                writer.iris.resolve(namespace, value, object);
                Object::Node(Node::Iri(object))
            }
        };
        writer.out.triple(Node::Iri(subject), property, object)?;
        let reifier = match id {
            Some(id) => {
                writer.iris.resolve(namespace, id, reifier);
                qualify(Node::Iri(reifier), row, writer)?;
                Node::Iri(reifier)
            }
            None if is_blank => Node::Blank(reifier),
            None => return Ok(()),
        };
        reify(reifier, (subject, property, object), term, writer)
    }

    /// Makes an IRI of a name, which gets its label on the way.
    #[inline]
    fn name(&mut self, slot: usize, cell: &str, writer: &mut Writer<'_>) -> Result<(), Stop> {
        if !iris::append(&writer.out.settings.namespace, cell, &mut self.iris[slot]) || self.labelled.contains(cell) {
            return Ok(());
        }
        if self.labelled_bytes > REMEMBERED_BYTES {
            (self.labelled, self.labelled_bytes) = Default::default();
        }
        self.labelled_bytes += cell.len() + size_of::<String>();
        self.labelled.insert(cell.to_owned());
        writer.label(&self.iris[slot], cell)
    }
}

/// False if the row has no qualifier.
fn qualify(reifier: Node<'_>, row: &Row, writer: &mut Writer<'_>) -> Result<bool, Stop> {
    let (columns, before) = (&writer.table.columns, writer.out.log.triples);
    for cell in row.cells().filter(|cell| columns[cell.0].holds_values()) {
        writer.cell(reifier, None, cell, row.line)?;
    }
    Ok(writer.out.log.triples > before)
}

fn reify(
    reifier: Node<'_>,
    triple: (&str, &str, Object<'_>),
    term: &mut String,
    writer: &mut Writer<'_>,
) -> Result<(), Stop> {
    term.clear();
    for iri in [triple.0, triple.1] {
        write_iri(iri, term);
        term.push(' ');
    }
    match triple.2 {
        Object::Node(Node::Iri(iri) | Node::Blank(iri)) => write_iri(iri, term),
        Object::Literal { lexical, kind } => write_literal(lexical, kind, term),
    }
    writer.out.triple(reifier, iri!(rdf:reifies), Object::Literal { lexical: term, kind: LiteralKind::TripleTerm })
}
