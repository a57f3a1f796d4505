//! Where tidy triples go.

use std::io;

use clew_index::format::ListPlace;
use clew_index::{Literal, NodeId, Reading};

/// The subject or object of a [`Triple`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term<'a> {
    /// A node of the index that is being read.
    Node(NodeId),
    /// An IRI that the index may lack.
    Iri(&'a str),
    /// Never a subject.
    Literal(Literal<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Triple<'a> {
    pub subject: Term<'a>,
    pub property: &'a str,
    pub object: Term<'a>,
}

/// What the scaffolding that was taken away said of a triple.
#[derive(Clone, Copy, Debug)]
pub struct Qualified<'a> {
    /// The reading in which the triple has this form.
    pub reading: Reading,
    pub triple: Triple<'a>,
    /// Present if the object is a member of a list.
    pub place: Option<ListPlace>,
    /// Properties and their values.
    pub qualifiers: &'a [(&'a str, Term<'a>)],
}

/// Receives the result of a pass. It is not called at all if the graph is tidy already.
pub trait Sink {
    /// The same triple may come more than once.
    fn triple(&mut self, triple: Triple<'_>) -> io::Result<()>;

    fn qualified(&mut self, qualified: Qualified<'_>) -> io::Result<()>;
}
