//! The rules, tried through the builder.
#![allow(clippy::unwrap_used)]

mod properties;
mod rules;
mod support;
