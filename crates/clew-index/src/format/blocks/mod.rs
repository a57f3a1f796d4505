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

use super::varint::Cursor;
use super::{Bounds, Extent};
use crate::Result;

/// A decoded block.
pub trait Block: Default + Send + Sync + 'static {
    /// The block's bytes, before compression.
    fn encode(&self) -> Vec<u8>;

    /// Any bytes give either an error or a block that is sorted and safe to use.
    fn decode(cursor: &mut Cursor) -> Result<Self>;

    /// `None` if the block is empty.
    fn extent(&self) -> Option<Extent>;

    /// Whether every ID in the block exists.
    fn is_within(&self, bounds: Bounds) -> bool;

    /// Whether the builder should start another block. This is tuning, and no part of the format.
    fn is_full(&self) -> bool;

    /// The bytes of memory that the block holds.
    fn weight(&self) -> usize;
}
