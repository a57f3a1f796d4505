//! Follows which graph each triple is in. Until a named graph is met, that costs nothing.

use std::io;

use clew_index::format::ObjectKey;
use clew_index::{NodeId, PropertyId};
use clew_read::Node;
use rustc_hash::FxHashSet;

use crate::spill::{Scratch, SortedTexts, Spool, SpoolReader, TextRecord, TextSorter, pair, unpair};

/// Where the triples that were collected change their graph.
pub(super) struct Runs {
    /// The key is the number of links before the change, the extra that of literals, and the text the graph's name.
    changes: Spool<u8>,
    name: String,
    is_written: bool,
    /// The labels of the graphs that are blank nodes.
    pub blanks: FxHashSet<String>,
    is_used: bool,
}

impl Runs {
    pub(super) fn new(scratch: &Scratch) -> Self {
        let (name, blanks) = Default::default();
        Self { changes: Spool::new(scratch), name, is_written: true, blanks, is_used: false }
    }

    pub(super) fn enter(&mut self, graph: Option<Node<'_>>) {
        let (prefix, name) = match graph {
            None => ("", ""),
            Some(Node::Iri(iri)) => ("", iri),
            Some(Node::Blank(label)) => ("_:", label),
        };
        if self.name.strip_prefix(prefix) != Some(name) {
            (self.name, self.is_written) = ([prefix, name].concat(), false);
        }
    }

    /// Comes before each triple, with the numbers of links and literals so far. So an empty graph leaves no trace.
    #[inline]
    pub(super) fn note(&mut self, [links, literals]: [u64; 2]) -> io::Result<()> {
        if std::mem::replace(&mut self.is_written, true) {
            return Ok(());
        }
        self.is_used |= !self.name.is_empty();
        self.blanks.extend(self.name.strip_prefix("_:").map(str::to_owned));
        TextRecord::write(&mut self.changes, links, self.name.as_bytes(), literals)
    }

    /// `None` if all triples are in the default graph.
    pub(super) fn replay(self, scratch: &Scratch) -> Option<Quads> {
        let cursor = || Cursor { reader: self.changes.reader(), graph: Vec::new(), next: None, passed: 0 };
        let (links, literals) = (cursor(), cursor());
        self.is_used.then(|| Quads { changes: self.changes, links, literals, quads: Spool::new(scratch) })
    }
}

/// A place among the links, or among the literals.
struct Cursor {
    reader: SpoolReader<u8>,
    graph: Vec<u8>,
    /// The next change, once it has been read.
    next: Option<TextRecord>,
    passed: u64,
}

impl Cursor {
    /// The graph of the next triple. `start` tells at which one a change takes effect.
    fn advance(&mut self, changes: &Spool<u8>, start: fn(&TextRecord) -> u64) -> io::Result<&[u8]> {
        while self.next.as_ref().is_none_or(|next| start(next) <= self.passed) {
            let mut next = self.next.take().unwrap_or_default();
            std::mem::swap(&mut self.graph, &mut next.text);
            if !next.read(&mut self.reader, changes)? {
                (next.key, next.extra) = (u64::MAX, u64::MAX);
            }
            self.next = Some(next);
        }
        self.passed += 1;
        Ok(&self.graph)
    }
}

/// Takes the triples again, in the order in which they were collected, and gives each its graph.
pub(super) struct Quads {
    changes: Spool<u8>,
    links: Cursor,
    literals: Cursor,
    /// Keyed by the subject's rank and the property. The extra is the object.
    quads: Spool<u8>,
}

/// Every quad, and how many named graphs there are.
pub(crate) struct SortedQuads {
    /// Keyed by subject and property. The text is the object's key, big-endian, and the graph's name.
    pub quads: SortedTexts,
    pub graphs: u64,
}

impl Quads {
    pub(super) fn push(&mut self, subject: u32, property: PropertyId, object: ObjectKey) -> io::Result<()> {
        let graph = match object.node() {
            Some(_) => self.links.advance(&self.changes, |change| change.key)?,
            None => self.literals.advance(&self.changes, |change| change.extra)?,
        };
        TextRecord::write(&mut self.quads, pair(subject, property), graph, object.0)
    }

    /// `ids` are by rank.
    pub(super) fn sort(
        self,
        ids: &[NodeId],
        blank_rank: impl Fn(&[u8]) -> Option<u32>,
        scratch: &Scratch,
    ) -> io::Result<SortedQuads> {
        let (mut names, mut record, mut graphs) = (TextSorter::new(scratch), TextRecord::default(), 0);
        let mut reader = self.changes.reader();
        while record.read(&mut reader, &self.changes)? {
            names.push(0, &record.text, 0)?;
        }
        let mut names = names.finish()?;
        while let Some((_, name, _)) = names.next()? {
            graphs += u64::from(!name.is_empty());
        }
        drop(names);

        let (mut sorter, mut reader, mut text) = (TextSorter::new(scratch), self.quads.reader(), Vec::new());
        while record.read(&mut reader, &self.quads)? {
            let ((subject, property), object) = (unpair(record.key), ObjectKey(record.extra));
            text.clear();
            text.extend(object.node().map_or(object, |rank| ObjectKey::of_node(ids[rank as usize])).0.to_be_bytes());
            // A blank graph that is also a node has that node's name, and any other one a name that no node has.
            match record.text.strip_prefix(b"_:").map(|label| (label, blank_rank(label))) {
                Some((_, Some(rank))) => text.extend(format!("_:b{}", ids[rank as usize]).bytes()),
                Some((label, None)) => text.extend([b"_:g", label].concat()),
                None => text.extend(&record.text),
            }
            sorter.push(pair(ids[subject as usize], property), &text, 0)?;
        }
        Ok(SortedQuads { quads: sorter.finish()?, graphs })
    }
}
