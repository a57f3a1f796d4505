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

use crate::{Failure, HostSource};
pub use diagnose::{Finding, Severity, diagnose};

/// Whether `location` is a web address rather than a path.
pub fn is_url(location: &str) -> bool {
    location.split_once("://").is_some_and(|(scheme, _)| matches!(&*scheme.to_ascii_lowercase(), "http" | "https"))
}

/// The text of a JSON-LD context on the web, or why it cannot be had. This blocks.
pub fn fetch_context(url: &str, warn: fn(&str)) -> std::result::Result<String, String> {
    const LONGEST: u64 = 16 << 20;
    if !is_url(url) {
        return Err("it is not a web address".to_owned());
    }
    let why = |failure| match failure {
        Failure::Unreachable(reason) => reason,
        Failure::Broken | Failure::Stalled => "the reply broke off".to_owned(),
        Failure::TooLarge => "it is larger than 16 MiB".to_owned(),
    };
    let accept = [("Accept", "application/ld+json, application/json")];
    let response = http::Http::new(warn).call(url, &accept, LONGEST).map_err(why)?;
    match response.failure {
        Some(failure) => Err(why(failure)),
        None if !response.status.is_success() => Err(format!("HTTP {}", response.status)),
        None => Ok(String::from_utf8_lossy(&response.body).into_owned()),
    }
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
