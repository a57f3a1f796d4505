//! Where an index's bytes come from.

mod file;
mod memory;

use std::ops::Range;

use futures::future::LocalBoxFuture;

pub use self::file::FileSource;
use crate::Result;

/// The bytes of one `.clew` file, however they are packaged and wherever they lie.
pub trait Source {
    /// Reads one range. The answer is shorter only where the file ends first.
    ///
    /// The reader has merged nearby blocks already, and keeps several calls in flight.
    fn read(&self, range: Range<u64>) -> LocalBoxFuture<'_, Result<Vec<u8>>>;

    /// Tells the source that `range` failed its checksum. A source that has a more careful way to read (past a
    /// cache, say) switches to it and returns `Ok(true)`, and the reader tries once more. One that knows why the
    /// bytes were wrong returns that error.
    fn distrust(&self, _range: Range<u64>) -> LocalBoxFuture<'_, Result<bool>> {
        Box::pin(async { Ok(false) })
    }

    /// The requests made and bytes received so far, for sources where those cost something.
    fn traffic(&self) -> Traffic {
        Traffic::default()
    }
}

/// What a source has fetched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traffic {
    pub requests: u64,
    pub bytes: u64,
}
