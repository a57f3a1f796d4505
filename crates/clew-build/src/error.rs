//! Why a build failed.

use std::io;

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
    #[error(
        "The input has no graph {0}, given as --graph. `clew export --quads` shows its graphs; give one by its IRI."
    )]
    UnusedGraph(String),
    #[error("The graph has more than 4 billion nodes, which an index cannot number. Leave some properties out.")]
    TooManyNodes,
    #[error("The graph has too many links to hold in memory, so only PageRank can be stored. Leave out --store.")]
    TooManyLinks,
    /// An index that was given as input could not be read.
    #[error(transparent)]
    Index(#[from] clew_index::Error),
    #[error("This index has only the tidy reading, from which the stated one cannot be had. Build from the RDF files.")]
    NoStatedReading,
}

impl From<clew_read::Error> for Error {
    fn from(error: clew_read::Error) -> Self {
        match error {
            clew_read::Error::Sink(error) => Self::Scratch(error),
            error => Self::Read(error),
        }
    }
}

impl From<clew_tidy::Error> for Error {
    fn from(error: clew_tidy::Error) -> Self {
        match error {
            clew_tidy::Error::Index(error) => Self::Index(error),
            clew_tidy::Error::Sink(error) => Self::Scratch(error),
        }
    }
}
