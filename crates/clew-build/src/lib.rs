//! Builds an index from RDF files, tables and property graphs, natively or in a worker.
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
//! (`graph`), and then written out table by table (`write`). The index of the graph as stated is then read back,
//! tidied, and indexed again (`readings`).

mod error;
mod graph;
mod names;
mod options;
mod parallel;
mod progress;
mod readings;
#[cfg(not(target_family = "wasm"))]
mod relay;
mod spill;
mod upgrade;
mod vocabulary;
mod write;

use std::io::{self, Cursor, Read, Seek};

pub use clew_index::Rule;
pub use clew_rank::Metric;
pub use clew_read::{ContextFetcher, Options as ReadOptions, Report, Syntax, Warning};
pub use error::Error;
pub use options::{Options, Readings, RoleProperties};
pub use upgrade::rebuild;
pub use write::Built;

use clew_read::Families;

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

/// Takes files one after another, and merges them into one index.
pub struct Builder {
    reader: clew_read::Reader,
    collector: Collector,
    scratch: Scratch,
    options: Options,
}

impl Builder {
    pub fn new(options: Options) -> Result<Self, Error> {
        Self::with_families(options, Families::ALL)
    }

    /// For a wasm module that goes without some of the readers.
    #[doc(hidden)]
    pub fn with_families(options: Options, families: Families) -> Result<Self, Error> {
        let scratch = Scratch::new(options.memory, options.temp.clone());
        let room = clew_read::Room { memory: options.memory, temp: options.temp.clone() };
        let reader = clew_read::Reader::with(options.read.clone(), families, room)?;
        Ok(Self { reader, collector: Collector::new(&scratch, &options).within(&options.graphs), scratch, options })
    }

    /// Cuts blocks at a few bytes, so that a test of a small graph meets every boundary.
    #[doc(hidden)]
    #[must_use]
    pub fn with_blocks_of(mut self, bytes: usize) -> Self {
        self.scratch.largest_block = bytes;
        self
    }

    /// Reads a file. Its name is used in messages, and as a hint to its syntax.
    pub fn read(&mut self, name: &str, input: impl Read + Seek) -> Result<(), Error> {
        Ok(relay::run(&mut self.collector, |sink| self.reader.read(name, input, sink))?)
    }

    /// Reads input that cannot be sought in, such as a pipe.
    pub fn read_stream(&mut self, name: &str, input: impl Read) -> Result<(), Error> {
        Ok(relay::run(&mut self.collector, |sink| self.reader.read_stream(name, input, sink))?)
    }

    /// Reads a folder's files as it would an archive's members. Each comes with its path, which starts with `name`.
    pub fn read_folder<R: Read + Seek>(
        &mut self,
        name: &str,
        files: impl IntoIterator<Item = (String, io::Result<R>)>,
    ) -> Result<(), Error> {
        Ok(relay::run(&mut self.collector, |sink| self.reader.read_folder(name, files, sink))?)
    }

    /// Sorts and writes everything. `progress` gets what is being done, and the share of that which is over.
    pub fn finish(mut self, progress: &dyn Fn(&str, f64)) -> Result<Built, Error> {
        if self.reader.holds_tables() {
            progress("Reading tables", 0.0);
        }
        let report = relay::run(&mut self.collector, |sink| self.reader.finish(sink))?;
        readings::build(self.collector, report, &self.options, &self.scratch, &Progress::new(progress))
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
