//! The tables of an index, and how each is keyed.

use crate::{Direction, NodeId, PropertyId};

/// The tables, in the order in which they lie in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    /// Rows: statistics, stored charts and rankings. See [`Row`](super::Row).
    Rows,
    /// Cards: what it takes to draw each node and property.
    Cards,
    /// Texts, by (language or [`IMAGES`], card): labels in other languages than the card's, and pictures.
    Captions,
    /// Words: the search index.
    Words,
    /// Lists, by (hash, [`Lookup`]): the cards that have an IRI or a label.
    Lookup,
    /// Lists, by (subject, property): objects.
    Out,
    /// Lists, by (object, property): subjects.
    In,
    /// Lists, by (kind, class or property): nodes. See [`List`].
    Members,
    /// Sets: each node's classes.
    Classes,
    /// Sets: the properties that each node is the subject of.
    OutProperties,
    /// Sets: the properties that each node is the object of.
    InProperties,
    /// Texts, by (property, subject): literals.
    Literals,
    /// Texts, by the hash of a subject. See [`QualifiedTriple`](super::QualifiedTriple). Version 1 lacks it.
    Qualifiers,
    /// Texts, by (subject, property): the named graphs. See [`ObjectKey`](super::ObjectKey). Version 1 lacks it.
    Graphs,
}

/// The owner of pictures in [`Table::Captions`].
pub const IMAGES: u32 = u32::MAX - 1;
/// The owners there of a node's other names, and of its synonyms and identifiers, where they are not its own literals.
pub const NAMES: u32 = u32::MAX - 2;
pub const SYNONYMS: u32 = u32::MAX - 3;

impl Table {
    pub const ALL: [Self; 14] = [
        Self::Rows,
        Self::Cards,
        Self::Captions,
        Self::Words,
        Self::Lookup,
        Self::Out,
        Self::In,
        Self::Members,
        Self::Classes,
        Self::OutProperties,
        Self::InProperties,
        Self::Literals,
        Self::Qualifiers,
        Self::Graphs,
    ];

    pub fn links(direction: Direction) -> Self {
        match direction {
            Direction::Out => Self::Out,
            Direction::In => Self::In,
        }
    }
}

/// A column that gives each node a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SetColumn {
    /// The classes that the node is a member of, superclasses included unless [`direct_classes`](super::Head::direct_classes).
    Classes,
    /// The properties of the triples that leave or reach the node. Literals count.
    Properties(Direction),
}

impl SetColumn {
    pub fn table(self) -> Table {
        match self {
            Self::Classes => Table::Classes,
            Self::Properties(Direction::Out) => Table::OutProperties,
            Self::Properties(Direction::In) => Table::InProperties,
        }
    }
}

/// A stored list of nodes, in rising order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum List {
    /// The nodes typed with a class or with one below it. Under [`direct_classes`](super::Head::direct_classes) the table has only the
    /// former, and the reader adds the rest.
    Members(NodeId),
    /// The subjects (`Out`) or the objects (`In`) of a property.
    Holders(Direction, PropertyId),
    /// The classes directly below a class.
    Subclasses(NodeId),
    /// The classes directly above a class.
    Superclasses(NodeId),
    /// The classes with nothing above them but their own cycle.
    TopClasses,
    /// The nodes at the other end of a node's links by one property.
    Neighbours(Direction, NodeId, PropertyId),
}

impl List {
    /// The table, owner and tag under which the list is stored.
    pub fn address(self) -> (Table, u32, u32) {
        match self {
            Self::Members(class) => (Table::Members, 0, class),
            Self::Holders(Direction::Out, property) => (Table::Members, 1, property),
            Self::Holders(Direction::In, property) => (Table::Members, 2, property),
            Self::Subclasses(class) => (Table::Members, 3, class),
            Self::Superclasses(class) => (Table::Members, 4, class),
            Self::TopClasses => (Table::Members, 5, 0),
            Self::Neighbours(direction, node, property) => (Table::links(direction), node, property),
        }
    }
}

/// What a text is looked up as: the tag in [`Table::Lookup`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    /// A whole IRI, if too many share its short form.
    Iri,
    /// A label or an alternative label.
    Label,
    /// The [last part](crate::names::short_form) of an IRI.
    ShortForm,
    /// Any other name, synonym or identifier.
    OtherName,
}

impl Lookup {
    /// Only this many nodes are listed under one short form.
    pub const MOST_SHORT_FORMS: usize = 8;

    /// The owner under which a whole IRI, or the [key](crate::names::lookup_key) of any other text, is stored.
    pub fn hash(key: &str) -> u32 {
        super::checksum(key.as_bytes()) >> 1
    }
}
