//! Holds a statement's triples back until all of it is known to be sound.

use oxrdf::{Term, Triple};

use crate::error::Stop;
use crate::output::Output;

const MAX_BYTES: usize = 8 << 20;

/// Past a few megabytes it holds nothing, and the statement must be parsed a second time.
#[derive(Default)]
pub(crate) struct Pending {
    triples: Vec<Triple>,
    bytes: usize,
}

impl Pending {
    pub(crate) fn push(&mut self, triple: Triple) {
        self.bytes = self.bytes.saturating_add(weight(&triple));
        if self.overflowed() { self.triples.clear() } else { self.triples.push(triple) }
    }

    pub(crate) fn overflowed(&self) -> bool {
        self.bytes > MAX_BYTES
    }

    pub(crate) fn clear(&mut self) {
        self.triples.clear();
        self.bytes = 0;
    }

    pub(crate) fn release(&mut self, out: &mut Output<'_>) -> Result<(), Stop> {
        self.bytes = 0;
        self.triples.drain(..).try_for_each(|triple| out.parsed(&triple))
    }
}

fn weight(triple: &Triple) -> usize {
    let subject = match &triple.subject {
        oxrdf::NamedOrBlankNode::NamedNode(iri) => iri.as_str(),
        oxrdf::NamedOrBlankNode::BlankNode(node) => node.as_str(),
    };
    let object = match &triple.object {
        Term::NamedNode(iri) => iri.as_str().len(),
        Term::BlankNode(node) => node.as_str().len(),
        Term::Literal(literal) => {
            literal.value().len() + literal.language().unwrap_or(literal.datatype().as_str()).len()
        }
        Term::Triple(inner) => weight(inner),
    };
    size_of::<Triple>() + subject.len() + triple.predicate.as_str().len() + object
}
