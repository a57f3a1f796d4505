//! The table of named graphs. As a rule a subject is described in one graph, and then one record says so.

use std::io;

use clew_index::format::{EVERY_PROPERTY, ObjectKey, TextBlock};
use clew_index::{Literal, NodeId, PropertyId};

use super::{TableWriter, Written};
use crate::graph::text;
use crate::spill::{Scratch, SortedTexts, unpair};

/// A subject whose quads take more bytes than this gets a record for each.
const HELD_BYTES: usize = 1 << 20;

struct Quad {
    property: PropertyId,
    object: ObjectKey,
    graph: String,
}

pub(super) fn write(quads: Option<SortedTexts>, scratch: &Scratch) -> io::Result<Written> {
    let mut table = TableWriter::new(scratch);
    let Some(mut quads) = quads else { return table.finish() };
    let (mut subject, mut held, mut bytes) = (0, Vec::new(), 0);
    while let Some((key, record, _)) = quads.next()? {
        let ((next, property), (object, graph)) =
            (unpair(key), record.split_first_chunk().ok_or(io::ErrorKind::InvalidData)?);
        if next != subject {
            condense(subject, &held, &mut table)?;
            held.clear();
            (subject, bytes) = (next, 0);
        }
        held.push(Quad { property, object: ObjectKey(u64::from_be_bytes(*object)), graph: text(graph)?.to_owned() });
        bytes += size_of::<Quad>() + graph.len();
        if bytes > HELD_BYTES {
            held.drain(..)
                .try_for_each(|quad| add(subject, quad.property + 1, quad.object, &quad.graph, &mut table))?;
        }
    }
    condense(subject, &held, &mut table)?;
    table.finish()
}

/// `quads` are all that the subject has.
fn condense(subject: NodeId, quads: &[Quad], table: &mut TableWriter<TextBlock>) -> io::Result<()> {
    let mut write = |tag: u32, group: &[Quad]| -> io::Result<()> {
        let graph = group.first().map_or("", |first| &first.graph);
        if group.iter().all(|quad| quad.graph == graph) {
            return if graph.is_empty() { Ok(()) } else { add(subject, tag, ObjectKey::EVERY, graph, table) };
        }
        let is_default_alone = |triple: &[Quad]| matches!(triple, [quad] if quad.graph.is_empty());
        let mut named =
            group.chunk_by(|a, b| a.object == b.object).filter(|triple| !is_default_alone(triple)).flatten();
        named.try_for_each(|quad| add(subject, tag, quad.object, &quad.graph, table))
    };
    if quads.iter().all(|quad| quad.graph == quads[0].graph) {
        return write(EVERY_PROPERTY, quads);
    }
    let mut groups = quads.chunk_by(|a, b| a.property == b.property);
    groups.try_for_each(|group| write(group[0].property + 1, group))
}

fn add(
    subject: NodeId,
    tag: u32,
    object: ObjectKey,
    graph: &str,
    table: &mut TableWriter<TextBlock>,
) -> io::Result<()> {
    table.add(|block| block.push(subject, tag, Literal { tag: graph, lexical: &object.to_text() }))
}
