//! Expressions. An error is `None` throughout: it never stops a query.

mod casts;
mod compare;
mod environment;
mod evaluate;
mod functions;
mod number;
mod patterns;
mod strings;
mod time;
mod value;

pub(crate) use casts::is_cast;
pub(crate) use compare::Rank;
pub(crate) use environment::Environment;
pub(crate) use evaluate::{Evaluator, named_variables};
pub(crate) use number::Number;
pub(crate) use value::Value;
