//! Writing standard SPARQL 1.1, in which text from a graph stays text.

mod terms;
mod times;

pub(crate) use self::terms::{Selection, Terms, block, is_valid, string};
pub(crate) use self::times::Position;
