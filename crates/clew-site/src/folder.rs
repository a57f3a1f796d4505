//! A site's folder, in which only the files that Clew wrote are ever replaced or deleted.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};

use crate::draft::Draft;

const LISTING: &str = "clew-files.json";

pub(crate) type Names = BTreeSet<String>;

/// The files that Clew wrote.
#[derive(Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Listing {
    page: Names,
    graph: Names,
    /// Kept for those who are still reading the version before.
    previous: Names,
    /// Of a run that has not finished.
    pending: Names,
}

pub(crate) struct Folder {
    path: PathBuf,
    listing: Listing,
    /// Makes two runs take turns, where the system can lock a folder.
    _lock: Option<File>,
}

/// Whether a file's name changes with its content.
pub(crate) fn is_named_by_content(name: &str) -> bool {
    name.contains('/') && name != crate::graph::MANIFEST
}

impl Folder {
    /// Reserves `names`, or changes nothing if one of them is someone else's file.
    pub(crate) fn claim(path: &Path, names: Names) -> Result<Self> {
        fs::create_dir_all(path).with_context(|| format!("could not create the folder {}", path.display()))?;
        let lock = File::open(path).ok().filter(|folder| folder.lock().is_ok());
        let mut listing: Listing = match fs::read(path.join(LISTING)) {
            Err(error) if error.kind() == ErrorKind::NotFound => Listing::default(),
            bytes => serde_json::from_slice(&bytes?).with_context(|| {
                format!("{} is not Clew's list of files; publish into an empty folder", path.join(LISTING).display())
            })?,
        };
        let is_foreign = |name: &&String| {
            let Listing { page, graph, previous, pending } = &listing;
            path.join(name).symlink_metadata().is_ok()
                && ![page, graph, previous, pending].iter().any(|it| it.contains(*name))
        };
        if let Some(name) = names.iter().find(is_foreign) {
            bail!(
                "{} was not written by Clew. Move it away, or publish into another folder",
                path.join(name).display()
            );
        }
        listing.pending.extend(names);
        let folder = Self { path: path.to_owned(), listing, _lock: lock };
        folder.save_listing()?;
        Ok(folder)
    }

    /// Writes a file whole or not at all.
    pub(crate) fn write(&self, name: &str, mut content: impl Read) -> Result<()> {
        let path = self.path.join(name);
        let mut write = || {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            let draft = Draft::hidden_in(&self.path)?;
            io::copy(&mut content, &mut draft.file())?;
            draft.rename(&path)
        };
        write().with_context(|| format!("could not write {}", path.display()))
    }

    pub(crate) fn write_if_absent(&self, name: &str, content: &str) -> Result<()> {
        if self.path.join(name).symlink_metadata().is_ok() { Ok(()) } else { self.write(name, content.as_bytes()) }
    }

    /// Records the new version and deletes all but the one before it. Returns the sizes of the files kept of that.
    pub(crate) fn finish(mut self, page: Names, graph: Names, prune: bool) -> Result<Vec<u64>> {
        let old = std::mem::take(&mut self.listing);
        let is_stale = |name: &String| !page.contains(name) && !graph.contains(name);
        let replaced: Names = [old.page, old.graph, old.pending].into_iter().flatten().filter(is_stale).collect();
        let older: Names = old.previous.into_iter().filter(is_stale).collect();
        let mut previous = if replaced.is_empty() { older.clone() } else { replaced.clone() };
        previous.retain(|name| !prune && is_named_by_content(name));
        for name in replaced.union(&older).filter(|name| !previous.contains(*name)) {
            self.delete(name)?;
        }
        let sizes = previous.iter().filter_map(|name| Some(self.path.join(name).metadata().ok()?.len())).collect();
        self.listing = Listing { page, graph, previous, pending: Names::new() };
        self.save_listing()?;
        Ok(sizes)
    }

    fn delete(&self, name: &str) -> Result<()> {
        // The listing is only a file, so a name in it must not lead out of the folder.
        let path = self.path.join(name);
        let is_plain = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        let parent = path.parent().and_then(|parent| parent.canonicalize().ok());
        if !is_plain
            || !parent.is_some_and(|parent| self.path.canonicalize().is_ok_and(|root| parent.starts_with(root)))
        {
            return Ok(());
        }
        match fs::remove_file(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            result => result.with_context(|| format!("could not delete {}", path.display()))?,
        }
        // This fails, as it should, while a folder holds anything.
        path.ancestors().skip(1).take_while(|folder| *folder != self.path).try_for_each(fs::remove_dir).ok();
        Ok(())
    }

    fn save_listing(&self) -> Result<()> {
        self.write(LISTING, serde_json::to_vec_pretty(&self.listing)?.as_slice())
    }
}
