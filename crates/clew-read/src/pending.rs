//! Holds a statement's triples back until all of it is known to be sound.

use oxrdf::{NamedNode, NamedOrBlankNode, Quad, Term};

const MAX_BYTES: usize = 8 << 20;

/// Past a few megabytes it holds nothing, and the statement must be parsed a second time.
#[derive(Default)]
pub(crate) struct Pending {
    triples: Vec<Quad>,
    bytes: usize,
}

impl Pending {
    pub(crate) fn push(&mut self, triple: Quad) {
        self.bytes = self.bytes.saturating_add(weight(&triple.subject, &triple.predicate, &triple.object));
        if self.overflowed() { self.triples.clear() } else { self.triples.push(triple) }
    }

    pub(crate) fn overflowed(&self) -> bool {
        self.bytes > MAX_BYTES
    }

    pub(crate) fn clear(&mut self) {
        self.triples.clear();
        self.bytes = 0;
    }

    pub(crate) fn release(&mut self) -> impl Iterator<Item = Quad> {
        self.bytes = 0;
        self.triples.drain(..)
    }
}

fn weight(subject: &NamedOrBlankNode, property: &NamedNode, object: &Term) -> usize {
    let subject = match subject {
        NamedOrBlankNode::NamedNode(iri) => iri.as_str(),
        NamedOrBlankNode::BlankNode(node) => node.as_str(),
    };
    let object = match object {
        Term::NamedNode(iri) => iri.as_str().len(),
        Term::BlankNode(node) => node.as_str().len(),
        Term::Literal(literal) => {
            literal.value().len() + literal.language().unwrap_or(literal.datatype().as_str()).len()
        }
        Term::Triple(inner) => weight(&inner.subject, &inner.predicate, &inner.object),
    };
    size_of::<Quad>() + subject.len() + property.as_str().len() + object
}
