//! Reads a published index from a static host.
//!
//! An index is one string of bytes, published in one of two ways:
//!
//! ```text
//! graph.clew                   one file, read with Range requests
//!
//! graph/manifest.json          {"format":1,"build":"00c0ffee00c0ffee","size":80000,"partSize":32768}
//! graph/00c0ffee00c0ffee/0.bin the same bytes cut into equal parts, which any host can serve and cache for ever
//! graph/00c0ffee00c0ffee/1.bin
//! graph/00c0ffee00c0ffee/2.bin
//! ```
//!
//! [`HostSource`] reads both, through a [`Fetch`] that the platform supplies. It believes no header: lengths are
//! checked against the manifest here, and contents against the index's checksums by the reader.

mod cache;
mod client;
mod fault;
mod fetch;
mod locate;
mod manifest;
#[cfg(feature = "native")]
pub mod native;
mod source;

pub use fetch::{Failure, Fetch, Reply, Request, STALL, STALL_BYTES};
pub use manifest::{Manifest, Piece};
pub use source::HostSource;
