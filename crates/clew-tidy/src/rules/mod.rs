//! A file for each rule. They go by vocabulary and by shape, never by data set.

pub(crate) mod annotations;
pub(crate) mod dump;
pub(crate) mod lists;
pub(crate) mod names;
pub(crate) mod narrower;
pub(crate) mod restrictions;
pub(crate) mod schema_org;
pub(crate) mod statements;
pub(crate) mod typing;
pub(crate) mod values;
