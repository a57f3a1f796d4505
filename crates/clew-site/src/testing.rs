//! Stand-ins for a built page and an index.

use clap::{Args, Command};
use clew_index::Preamble;

use crate::page::Page;

pub(crate) fn parse<T: Args>(words: &[&str]) -> T {
    let matches = T::augment_args(Command::new("test").no_binary_name(true)).get_matches_from(words);
    T::from_arg_matches(&matches).expect("valid flags")
}

pub(crate) fn page(version: &str) -> Page {
    let html = r#"<title>{{title}}</title><div data-settings="{{settings}}">"#;
    let files = [("index.html".into(), html), ("clew.js".into(), "api"), (format!("assets/page-{version}.js"), "page")];
    Page(files.into_iter().map(|(name, text)| (name, text.as_bytes().into())).collect())
}

/// Three parts' worth of bytes.
pub(crate) fn index(build: u64) -> Vec<u8> {
    let mut bytes = Preamble::new(&[], build, 80_000).encode();
    bytes.extend((bytes.len()..80_000).map(|at| (at % 251) as u8));
    bytes
}
