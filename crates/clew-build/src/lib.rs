//! Builds an index from RDF files, natively or in a worker.
//!
//! ```
//! use std::io::Cursor;
//!
//! let mut builder = clew_build::Builder::new(clew_build::Options::default())?;
//! builder.read("tiny.ttl", Cursor::new("<urn:bern> <urn:capitalOf> <urn:switzerland> ."))?;
//! let built = builder.finish(&|_phase, _share| {})?;
//! assert_eq!(built.head().triples, 1);
//!
//! let mut index = Vec::new();
//! built.write_to(&mut index)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Triples stream through external sorts (`spill`). They are first collected and given their final numbers
//! (`graph`), and then written out table by table (`write`).

mod graph;
mod options;
mod parallel;
mod progress;
#[cfg(not(target_family = "wasm"))]
mod relay;
mod spill;
mod vocabulary;
mod write;

use std::io::{self, Cursor, Read, Seek};

pub use clew_rank::Metric;
pub use clew_read::{Options as ReadOptions, Report, Syntax, Warning};
pub use options::{Options, RoleProperties};
pub use write::Built;

use crate::graph::Collector;
use crate::progress::Progress;
use crate::spill::Scratch;

/// A worker has one thread.
#[cfg(target_family = "wasm")]
mod relay {
    pub(crate) fn run<S, T>(sink: &mut S, read: impl FnOnce(&mut S) -> T) -> T {
        read(sink)
    }
}

/// Why a build failed.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file was refused.
    #[error(transparent)]
    Read(clew_read::Error),
    #[error("Cannot use a temporary file: {0}. Free some disk space, or name another folder with --temp.")]
    Scratch(#[from] io::Error),
    #[error("No triple has the property {iri}, given as --{role}. Give a property of this graph by its full IRI.")]
    UnusedProperty { role: &'static str, iri: String },
    #[error("The graph has more than 4 billion nodes, which an index cannot number. Leave some properties out.")]
    TooManyNodes,
    #[error("The graph has too many links to hold in memory, so only PageRank can be stored. Leave out --store.")]
    TooManyLinks,
}

impl From<clew_read::Error> for Error {
    fn from(error: clew_read::Error) -> Self {
        match error {
            clew_read::Error::Sink(error) => Self::Scratch(error),
            error => Self::Read(error),
        }
    }
}

/// Takes files one after another, and merges them into one index.
pub struct Builder {
    reader: clew_read::Reader,
    collector: Collector,
    scratch: Scratch,
    options: Options,
}

impl Builder {
    pub fn new(options: Options) -> Result<Self, Error> {
        let scratch = Scratch::new(options.memory, options.temp.clone());
        let reader = clew_read::Reader::new(options.read.clone())?;
        Ok(Self { reader, collector: Collector::new(&scratch, &options), scratch, options })
    }

    /// Reads a file. Its name is used in messages, and as a hint to its syntax.
    pub fn read(&mut self, name: &str, input: impl Read + Seek) -> Result<(), Error> {
        Ok(relay::run(&mut self.collector, |sink| self.reader.read(name, input, sink))?)
    }

    /// Reads input that cannot be sought in, such as a pipe.
    pub fn read_stream(&mut self, name: &str, input: impl Read) -> Result<(), Error> {
        Ok(relay::run(&mut self.collector, |sink| self.reader.read_stream(name, input, sink))?)
    }

    /// Sorts and writes everything. `progress` gets what is being done, and the share of that which is over.
    pub fn finish(self, progress: &dyn Fn(&str, f64)) -> Result<Built, Error> {
        let report = self.reader.finish()?;
        let progress = Progress::new(progress);
        let graph = graph::number(self.collector, &self.options.roles, &self.scratch, &progress)?;
        if !self.options.store.is_empty() && graph.link_count > clew_rank::Adjacency::MOST_LINKS {
            return Err(Error::TooManyLinks);
        }
        Ok(write::index(graph, report, &self.options.store, &self.scratch, &progress)?)
    }
}

/// The index of a small document, with no syntax error forgiven.
pub fn from_turtle(turtle: &str) -> Result<Vec<u8>, Error> {
    let read = ReadOptions { syntax: Some(Syntax::Turtle), strict: true, ..ReadOptions::default() };
    let mut builder = Builder::new(Options { read, ..Options::default() })?;
    builder.read("Turtle text", Cursor::new(turtle))?;
    let mut index = Vec::new();
    builder.finish(&|_, _| {})?.write_to(&mut index)?;
    Ok(index)
}
