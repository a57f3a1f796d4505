//! Opening an index file.

use std::path::Path;
use std::rc::Rc;

use clew_index::Index;
use clew_index::source::FileSource;

pub(crate) async fn open(path: &Path) -> clew_index::Result<Index> {
    Index::open(Rc::new(FileSource::open(path)?)).await
}
