//! The kinds of data block.
//!
//! Each stores its fields column by column, since like numbers side by side compress best. The builder fills the
//! same structure that the reader decodes.

mod cards;
mod columns;
mod lists;
mod rows;
mod sets;
mod texts;
mod words;

pub use cards::{Card, CardBlock};
pub use lists::ListBlock;
pub use rows::RowBlock;
pub use sets::SetBlock;
pub use texts::TextBlock;
pub use words::WordBlock;
