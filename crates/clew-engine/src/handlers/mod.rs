//! A handler for each kind of request: names to IDs, an analysis, and IDs to words.

mod charts;
mod describe;
mod info;
mod members;
mod name_choices;
mod paths;
mod patterns;
mod rank;
mod search;
mod similar;

pub(crate) use self::patterns::matching;
