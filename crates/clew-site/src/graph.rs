//! An index file, seen as the parts in which it is published.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result};
use clew_host::Manifest;
use clew_index::{Error, Preamble};

pub(crate) const MANIFEST: &str = "graph/manifest.json";

pub(crate) struct Graph {
    /// Kept open, so that building the index again does not change what is being served.
    file: File,
    pub(crate) manifest: Manifest,
}

impl Graph {
    pub(crate) fn open(path: &Path, packaging: fn(&Preamble) -> Manifest) -> Result<Self> {
        let open = || -> Result<Self> {
            let file = File::open(path)?;
            let mut start = Vec::new();
            (&file).take(1024).read_to_end(&mut start)?;
            let manifest = packaging(&Preamble::parse(&start)?);
            let length = file.metadata()?.len();
            if length != manifest.size {
                return Err(Error::damaged(format!("it has {length} bytes instead of {}", manifest.size)).into());
            }
            Ok(Self { file, manifest })
        };
        open().with_context(|| format!("could not read {}", path.display()))
    }

    /// Each part's path in the site, and its bytes in the index.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (String, Range<u64>)> {
        let manifest = &self.manifest;
        (0..manifest.part_count())
            .map(|part| (format!("graph/{}", manifest.part_name(part)), manifest.part_range(part)))
    }

    pub(crate) fn reader(&mut self, range: &Range<u64>) -> io::Result<impl Read> {
        self.file.seek(SeekFrom::Start(range.start))?;
        Ok((&self.file).take(range.end - range.start))
    }
}
