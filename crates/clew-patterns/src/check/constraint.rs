//! What a check finds.

use std::rc::Rc;

use clew_index::{NodeId, PropertyId};

use crate::{Shape, Tail};

/// Something that holds for all of a class, or all but a few.
pub struct Regularity {
    pub class: NodeId,
    pub property: PropertyId,
    pub constraint: Constraint,
    /// The members that it is about: all for [`Constraint::Present`], and otherwise those with a value.
    pub population: u32,
    pub offences: Vec<Offence>,
}

pub enum Constraint {
    Present,
    Single,
    /// With the datatypes of that family that occur.
    Family(Family, Vec<String>),
    Class(NodeId),
    Shape(Rc<Shape>),
    /// The least and the greatest of the usual numbers, or of the usual years.
    Within(Family, [f64; 2]),
}

/// Values of one family can stand for each other, as 2 and 2.5 do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Link,
    Text,
    Number,
    Time,
    Other,
    /// Its text is no value of its datatype.
    IllTyped,
}

pub struct Offence {
    pub node: NodeId,
    /// The values at fault, each a [`Tail::Node`] or a [`Tail::Value`].
    pub values: Vec<Tail>,
}
