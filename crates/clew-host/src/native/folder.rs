//! A published index on the local disk.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};

use clew_index::source::Source;
use clew_index::{Error, Result};
use futures::future::LocalBoxFuture;

use crate::{Manifest, Piece};

pub(super) struct Folder {
    path: PathBuf,
    manifest: Manifest,
}

impl Folder {
    /// Opens a site's folder or its graph folder.
    pub(super) fn open(given: &Path) -> Result<Self> {
        let found = [given.join("graph"), given.to_owned()].into_iter().find(|it| it.join(Manifest::FILE).is_file());
        let path = found.ok_or_else(|| {
            Error::Source(format!(
                "{} holds no published graph. Give a folder that `clew site` wrote, or name the RDF files.",
                given.display()
            ))
        })?;
        let file = path.join(Manifest::FILE);
        let bytes = fs::read(&file).map_err(|error| unreadable(&file, &error))?;
        let manifest = Manifest::parse(&bytes)?;
        let manifest = manifest.ok_or_else(|| Error::damaged(format!("{} is not a manifest", file.display())))?;
        Ok(Self { path, manifest })
    }

    fn append(&self, piece: &Piece, bytes: &mut Vec<u8>) -> Result<()> {
        let path = self.path.join(self.manifest.part_name(piece.part));
        let part = self.manifest.part_range(piece.part);
        let read = |bytes| {
            let mut file = File::open(&path)?;
            file.seek(SeekFrom::Start(piece.range.start))?;
            (&file).take(piece.range.end - piece.range.start).read_to_end(bytes)?;
            Ok(file.metadata()?.len())
        };
        let (found, expected) = (read(bytes).map_err(|error| unreadable(&path, &error))?, part.end - part.start);
        if found != expected {
            return Err(Error::damaged(format!("{} has {found} bytes instead of {expected}", path.display())));
        }
        Ok(())
    }
}

impl Source for Folder {
    fn read(&self, range: Range<u64>) -> LocalBoxFuture<'_, Result<Vec<u8>>> {
        Box::pin(async move {
            let mut bytes = Vec::new();
            self.manifest.pieces(range).try_for_each(|piece| self.append(&piece, &mut bytes))?;
            Ok(bytes)
        })
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    Error::Source(format!("Could not read {}: {error}. Copy or publish the site again.", path.display()))
}
