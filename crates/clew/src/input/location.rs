//! Whether what was named is an index, a site, or files to be read.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use clew_host::Manifest;
use clew_index::Preamble;

/// Another program's `manifest.json` may lie among a folder's data, and a site's own may be damaged.
pub(super) fn is_published_folder(location: &str) -> bool {
    let folder = Path::new(location);
    let is_own = |manifest: Vec<u8>| folder.ends_with("graph") || !matches!(Manifest::parse(&manifest), Ok(None));
    folder.join("graph").join(Manifest::FILE).is_file()
        || folder.join("clew.js").is_file()
        || fs::read(folder.join(Manifest::FILE)).is_ok_and(is_own)
}

pub(super) fn is_site(location: &str) -> bool {
    clew_host::native::is_url(location) || is_published_folder(location)
}

/// A `.clew` file counts even when its start is damaged, so that the message is about the damage.
pub(super) fn is_index(location: &str) -> bool {
    let (path, mut start) = (Path::new(location), [0; Preamble::MAGIC.len()]);
    let mut has_magic =
        || File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *Preamble::MAGIC;
    path.is_file() && (path.extension().is_some_and(|extension| extension == "clew") || has_magic())
}
