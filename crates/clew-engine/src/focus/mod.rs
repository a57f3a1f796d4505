//! A focus: the nodes that a chart's steps lead to. Charts, tables, rankings and mining all take one.

mod lookup;
mod sparql;
mod steps;
mod terms;
mod words;

pub(crate) use self::sparql::{FocusQuery, is_node};
pub(crate) use self::steps::{Focus, Move};
pub(crate) use self::terms::bound_text;
pub(crate) use self::words::range_words;
