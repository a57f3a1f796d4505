//! Takes triples from the readers and replaces their terms with provisional numbers.

use std::io;

use clew_index::LiteralKind;
use clew_read::{Node, Object, Sink};

use super::interner::Interner;
use super::packing::pack_literal;
use super::quads::Runs;
use crate::Options;
use crate::spill::{Scratch, Spool, TextRecord, TextSorter, pair};

/// Starts a blank node's name. No IRI holds this byte, so blank nodes sort last.
pub(super) const BLANK: u8 = 0xff;

/// Triples whose nodes were numbered together. A batch ends when its names fill their share of memory.
#[derive(Clone, Copy, Default)]
pub(super) struct Batch {
    pub nodes: u32,
    pub links: u64,
    pub literals: u64,
}

pub(crate) struct Collector {
    /// Every batch's names, each with its batch and its number there.
    pub(super) names: TextSorter,
    pub(super) properties: Interner,
    pub(super) links: Spool<[u32; 3]>,
    /// Keyed by property and subject.
    pub(super) literals: Spool<u8>,
    pub(super) batches: Vec<Batch>,
    pub(super) runs: Runs,
    /// The links and the literals of all batches.
    counts: [u64; 2],
    batch: Batch,
    nodes: Interner,
    node_budget: usize,
    /// The subject and property of the last triple, which the next often shares.
    last: (u32, u32),
    languages: Vec<String>,
    without: Vec<String>,
    /// If not empty, the only graphs that are kept.
    graphs: Vec<String>,
    met_graphs: Vec<String>,
    is_in_kept_graph: bool,
    buffer: Vec<u8>,
    tag: String,
}

impl Collector {
    pub(crate) fn new(scratch: &Scratch, options: &Options) -> Self {
        Self {
            names: TextSorter::new(scratch),
            properties: Interner::default(),
            links: Spool::new(scratch),
            literals: Spool::new(scratch),
            batches: Vec::new(),
            runs: Runs::new(scratch),
            counts: [0; 2],
            graphs: Vec::new(),
            met_graphs: Vec::new(),
            is_in_kept_graph: true,
            batch: Batch::default(),
            nodes: Interner::default(),
            // Little else is in memory at this stage, and larger batches repeat fewer names.
            node_budget: scratch.share().saturating_mul(5),
            last: (0, 0),
            languages: options.languages.iter().map(|language| language.to_ascii_lowercase()).collect(),
            without: options.without.clone(),
            buffer: Vec::new(),
            tag: String::new(),
        }
    }

    /// Keeps only the triples of these graphs, unless there are none.
    pub(crate) fn within(self, graphs: &[String]) -> Self {
        Self { graphs: graphs.to_vec(), is_in_kept_graph: graphs.is_empty(), ..self }
    }

    /// One of the graphs to keep that the input has not had.
    pub(crate) fn unmet_graph(&self) -> Option<&str> {
        self.graphs.iter().find(|iri| !self.met_graphs.contains(iri)).map(String::as_str)
    }

    pub(crate) fn has_property(&self, iri: &str) -> bool {
        (0..self.properties.len()).any(|number| self.properties.get(number) == iri.as_bytes())
    }

    pub(super) fn end_batch(&mut self) -> io::Result<()> {
        for node in 0..self.nodes.len() {
            self.names.push(0, self.nodes.get(node), pair(self.batches.len() as u32, node))?;
        }
        self.batches.push(Batch { nodes: self.nodes.len(), ..std::mem::take(&mut self.batch) });
        self.nodes.clear();
        Ok(())
    }

    #[inline]
    fn number(&mut self, node: Node, guess: u32) -> u32 {
        match node {
            Node::Iri(iri) => self.nodes.intern_near(iri.as_bytes(), guess),
            Node::Blank(label) => {
                self.buffer.clear();
                self.buffer.push(BLANK);
                self.buffer.extend_from_slice(label.as_bytes());
                self.nodes.intern_near(&self.buffer, guess)
            }
        }
    }

    fn keeps(&self, property: &str, object: &Object) -> bool {
        let is_form_of = |tag: &str, language: &str| {
            tag.strip_prefix(language).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        };
        let in_language = match object {
            Object::Literal { kind: clew_read::LiteralKind::Language(tag), .. } if !self.languages.is_empty() => {
                self.languages.iter().any(|language| is_form_of(tag, language))
            }
            _ => true,
        };
        self.is_in_kept_graph && in_language && !self.without.iter().any(|unwanted| unwanted == property)
    }
}

impl Sink for Collector {
    fn graph(&mut self, name: Option<Node<'_>>) -> io::Result<()> {
        let kept = self.graphs.iter().find(|iri| name == Some(Node::Iri(iri)));
        self.is_in_kept_graph = self.graphs.is_empty() || kept.is_some();
        let first_met = kept.filter(|iri| !self.met_graphs.contains(iri));
        self.met_graphs.extend(first_met.cloned());
        self.runs.enter(name);
        Ok(())
    }

    fn triple(&mut self, subject: Node<'_>, property: &str, object: Object<'_>) -> io::Result<()> {
        if !self.keeps(property, &object) {
            return Ok(());
        }
        self.runs.note(self.counts)?;
        self.counts[usize::from(matches!(object, Object::Literal { .. }))] += 1;
        let subject = self.number(subject, self.last.0);
        let property = self.properties.intern_near(property.as_bytes(), self.last.1);
        self.last = (subject, property);
        match object {
            Object::Node(object) => {
                let object = self.number(object, u32::MAX);
                self.links.push([subject, property, object])?;
                self.batch.links += 1;
            }
            Object::Literal { lexical, kind } => {
                let kind = match kind {
                    clew_read::LiteralKind::Plain => LiteralKind::Plain,
                    clew_read::LiteralKind::Language(language) => LiteralKind::Language(language),
                    clew_read::LiteralKind::Typed(datatype) => LiteralKind::Typed(datatype),
                    clew_read::LiteralKind::TripleTerm => LiteralKind::TripleTerm,
                };
                self.tag.clear();
                kind.write_tag(&mut self.tag);
                pack_literal(&mut self.buffer, &self.tag, lexical.as_bytes());
                TextRecord::write(&mut self.literals, pair(property, subject), &self.buffer, 0)?;
                self.batch.literals += 1;
            }
        }
        if self.nodes.weight() >= self.node_budget { self.end_batch() } else { Ok(()) }
    }
}
