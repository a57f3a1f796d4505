//! SPARQL queries, and what the page needs around them.

mod answer;
mod editor;
mod examples;
mod formats;
mod held;
mod picture;
mod prefixes;
mod running;
mod shown;
