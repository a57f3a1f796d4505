//! Terms and triples that own their text, as the rules handle them.

use clew_index::{Literal, NodeId};

use crate::sink::Term;

/// The object of a triple.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Node(NodeId),
    Literal { tag: String, lexical: String },
}

impl Value {
    pub(crate) fn text(lexical: String) -> Self {
        Self::Literal { tag: String::new(), lexical }
    }

    pub(crate) fn node(&self) -> Option<NodeId> {
        if let Self::Node(node) = self { Some(*node) } else { None }
    }

    pub(crate) fn literal(&self) -> Option<Literal<'_>> {
        if let Term::Literal(literal) = self.term() { Some(literal) } else { None }
    }

    pub(crate) fn term(&self) -> Term<'_> {
        match self {
            Self::Node(node) => Term::Node(*node),
            Self::Literal { tag, lexical } => Term::Literal(Literal { tag, lexical }),
        }
    }
}

impl From<Literal<'_>> for Value {
    fn from(Literal { tag, lexical }: Literal<'_>) -> Self {
        Self::Literal { tag: tag.to_owned(), lexical: lexical.to_owned() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub subject: NodeId,
    pub property: String,
    pub object: Value,
}

impl Statement {
    pub(crate) fn new(subject: NodeId, property: &str, object: Value) -> Self {
        Self { subject, property: property.to_owned(), object }
    }
}

/// All that is said of one subject: properties and values, in the order of the properties' IRIs.
pub(crate) struct Facts<'a>(pub Vec<(&'a str, Value)>);

impl<'a> Facts<'a> {
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&'a str, &Value)> {
        self.0.iter().map(|(property, value)| (*property, value))
    }

    pub(crate) fn all(&self, wanted: &str) -> impl Iterator<Item = &Value> {
        self.iter().filter(move |(property, _)| *property == wanted).map(|(_, value)| value)
    }

    pub(crate) fn has(&self, property: &str) -> bool {
        self.all(property).next().is_some()
    }

    /// The value of a property that has exactly one.
    pub(crate) fn only(&self, property: &str) -> Option<&Value> {
        let mut values = self.all(property);
        values.next().filter(|_| values.next().is_none())
    }

    pub(crate) fn link_count(&self) -> usize {
        self.iter().filter(|(_, value)| value.node().is_some()).count()
    }
}
