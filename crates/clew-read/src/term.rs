//! The borrowed terms that readers hand to a [`Sink`].

use std::io;

/// An IRI or a blank node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<'a> {
    /// An absolute IRI. An odd one (a space, two `#`) is as it was written.
    Iri(&'a str),
    /// A valid N-Triples label without `_:`, unique across files and the same on every run.
    Blank(&'a str),
}

/// The object of a triple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Object<'a> {
    Node(Node<'a>),
    Literal { lexical: &'a str, kind: LiteralKind<'a> },
}

/// What a literal's lexical form stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LiteralKind<'a> {
    /// An `xsd:string`.
    Plain,
    /// A lower-cased language tag, with its direction if it has one: `en--ltr`.
    Language(&'a str),
    /// The IRI of any other datatype.
    Typed(&'a str),
    /// An RDF 1.2 triple term. The lexical form is `s p o` in N-Triples, without `<<(` and `)>>`.
    TripleTerm,
}

impl<'a> LiteralKind<'a> {
    pub(crate) fn of_datatype(datatype: &'a str) -> Self {
        if datatype == oxrdf::vocab::xsd::STRING.as_str() { Self::Plain } else { Self::Typed(datatype) }
    }
}

/// Receives triples as they are read. The same triple may come more than once.
pub trait Sink {
    /// An error stops the reading and comes back as [`Error::Sink`](crate::Error::Sink).
    fn triple(&mut self, subject: Node<'_>, property: &str, object: Object<'_>) -> io::Result<()>;

    /// The triples that follow are in this graph. At first they are in the default graph, which is `None`.
    fn graph(&mut self, _name: Option<Node<'_>>) -> io::Result<()> {
        Ok(())
    }
}
