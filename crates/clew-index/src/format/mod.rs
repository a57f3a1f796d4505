//! The bytes of an index. `docs/format.md` is the normative description.
//!
//! Each kind of block keeps its encoder beside its decoder. Only the builder needs this module.

mod block;
mod blocks;
mod class_map;
mod directory;
mod frame;
mod graphs;
mod head;
mod key;
mod preamble;
mod qualifiers;
mod readings;
mod rows;
mod table;
pub mod varint;

pub use block::{Block, Bounds, Extent};
pub use blocks::{Card, CardBlock, ListBlock, RowBlock, SetBlock, TextBlock, WordBlock};
pub use class_map::ClassMap;
pub use directory::{Directory, Entry};
pub(crate) use frame::{MAX_BLOCK, decompress};
pub use frame::{checksum, compress};
pub use graphs::{EVERY_PROPERTY, ObjectKey};
pub use head::{About, Head, Highlights, Naming, Roles, Tree};
pub(crate) use key::Span;
pub use key::{Key, SCAFFOLDING_TIER, WORD_BYTES};
pub use preamble::Preamble;
pub use qualifiers::{ListPlace, QualifiedTriple, StoredTerm};
pub use readings::{Reading, Rule, StatedHead, Tidying};
pub(crate) use rows::unpack_order;
pub use rows::{ClassStats, PLACES_PER_ROW, PropertyStats, Row, StoredChart, pack_order};
pub use table::{IMAGES, List, Lookup, NAMES, SYNONYMS, SetColumn, Table};

use crate::Error;

/// The version that this code writes, and the newest that it reads.
pub const VERSION: u32 = 2;

/// For bytes that pass their checksum and still cannot be right.
pub(crate) fn malformed() -> Error {
    Error::damaged("a block makes no sense")
}

pub(crate) fn ensure(holds: bool) -> crate::Result<()> {
    if holds { Ok(()) } else { Err(malformed()) }
}
