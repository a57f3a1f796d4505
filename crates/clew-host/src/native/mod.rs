//! Published indexes for programs that do not run in a browser.

mod diagnose;
mod folder;
mod headers;
mod http;

use std::path::Path;
use std::rc::Rc;

use clew_index::Result;
use clew_index::source::Source;
use futures::executor::block_on;

use crate::HostSource;
pub use diagnose::{Finding, Severity, diagnose};

/// Whether `location` is a web address rather than a path.
pub fn is_url(location: &str) -> bool {
    location.split_once("://").is_some_and(|(scheme, _)| matches!(&*scheme.to_ascii_lowercase(), "http" | "https"))
}

/// Opens a site folder, a graph folder, or the URL of a site, graph folder or `.clew` file.
///
/// `warn` is told when a host keeps the user waiting. This blocks, so call it outside `block_on`.
pub fn open(location: &str, warn: fn(&str)) -> Result<Rc<dyn Source>> {
    if is_url(location) {
        Ok(Rc::new(block_on(HostSource::open(http::Http::new(warn), location))?))
    } else {
        Ok(Rc::new(folder::Folder::open(Path::new(location))?))
    }
}
