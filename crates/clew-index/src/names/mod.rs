//! Text rules that the builder and the reader must agree on.

mod codes;
mod iri;
mod text;
mod wording;

pub use codes::holds_codes;
pub use iri::{from_iri, short_form, split_camel_case};
pub(crate) use text::LONGEST_WORD;
pub use text::{FAMILIAR, Iri, fold, foreignness, has_words, indexed_part, lookup_key, upper_case, words};
pub use wording::{Wording, wording};
