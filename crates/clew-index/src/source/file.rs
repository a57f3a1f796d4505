//! An index on the local disk.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};

use futures::future::LocalBoxFuture;

use super::Source;
use crate::{Error, Result};

/// A `.clew` file, read a range at a time.
pub struct FileSource {
    file: File,
    path: PathBuf,
}

impl FileSource {
    pub fn open(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(|error| unreadable(path, &error))?;
        Ok(Self { file, path: path.to_owned() })
    }

    fn read_now(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let length = range.end.saturating_sub(range.start);
        let mut bytes = Vec::with_capacity(length.min(1 << 20) as usize);
        (&self.file).seek(SeekFrom::Start(range.start))?;
        (&self.file).take(length).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

impl Source for FileSource {
    fn read(&self, range: Range<u64>) -> LocalBoxFuture<'_, Result<Vec<u8>>> {
        Box::pin(async move { self.read_now(range).map_err(|error| unreadable(&self.path, &error)) })
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    Error::Source(format!("Cannot read {}: {error}. Check the path and its permissions.", path.display()))
}
