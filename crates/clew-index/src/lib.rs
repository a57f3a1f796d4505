//! Clew's index format and its reader.

mod error;
pub mod source;

pub use error::{Error, Result};
