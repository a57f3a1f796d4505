//! Why reading stops.

use std::io;

use clew_wire::ReadingQuestion;

use crate::limits::Limit;
use crate::report::{printable, spell_out};

/// Why reading stopped. Every message names the cause and the remedy, and the file if one is at fault.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The sink's own error, unchanged.
    #[error(transparent)]
    Sink(io::Error),
    #[error("{}: {}", printable(file), printable(&fault.to_string()))]
    File { file: String, fault: Fault },
    #[error("no triples in {files}: {detail}")]
    NoTriples { files: String, detail: String },
    #[error("the base `{base}` is not an absolute IRI ({cause}); give one like https://example.org/")]
    Base { base: String, cause: String },
    #[error("`{0}` does not name two or three columns; write --columns source,relation,target or --columns 1,2")]
    Columns(String),
    #[error("`{0}` is not a known encoding; try utf-8, utf-16le, windows-1252, windows-1251, macintosh or shift_jis")]
    Encoding(String),
    #[error("{}", printable(.0))]
    Option(String),
    /// Two readings of the input are likely.
    #[error("{}", spell_out(.0, "\n  "))]
    Ambiguous(Box<ReadingQuestion>),
    /// The reader was made without the family of formats that a file is in.
    #[error("this build of Clew does not read tables and property graphs")]
    NeedsTables,
    #[error("this build of Clew does not read workbooks")]
    NeedsWorkbooks,
}

/// What is wrong with a file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    #[error("cannot be read ({0}); check that it is a readable file")]
    Unreadable(io::Error),
    #[error("the {0} data is cut off (truncated); download or copy the file again")]
    CutOff(&'static str),
    #[error("the {format} data is damaged or incomplete ({cause}); download or copy the file again")]
    Damaged { format: &'static str, cause: String },
    #[error("this is {what}; {remedy}")]
    Foreign { what: &'static str, remedy: &'static str },
    #[error("line {line}: {cause}; correct it, or leave out --strict to keep what can be read")]
    Syntax { line: u64, cause: String },
    #[error(
        "the JSON-LD context {0} is not built in, and is never fetched unasked; \
         supply it with --context URL=FILE, allow the fetch with --fetch-contexts, or leave out --strict"
    )]
    RemoteContext(String),
    #[error("the JSON-LD context {url} could not be fetched ({cause}); download it, and give --context URL=FILE")]
    UnfetchedContext { url: String, cause: String },
    #[error(
        "{0}; name the columns with --columns SOURCE,RELATION,TARGET or --columns SOURCE,TARGET, \
         by header or by number from 1"
    )]
    NotAnEdgeList(String),
    #[error("{0}")]
    Workbook(String),
    #[error("{}{limit}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
    Limit { line: Option<u64>, limit: Limit },
}

/// An [`Error`] that may not know its file yet.
#[derive(Debug)]
pub(crate) enum Stop {
    Fault(Fault),
    Error(Error),
}

impl Stop {
    pub(crate) fn in_file(self, file: &str) -> Error {
        match self {
            Self::Fault(fault) => Error::File { file: file.to_owned(), fault },
            Self::Error(error) => error,
        }
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Faults travel through `Read` adapters inside an `io::Error`.
impl From<Fault> for io::Error {
    fn from(fault: Fault) -> Self {
        Self::other(fault)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Fault(error.downcast().unwrap_or_else(Fault::Unreadable))
    }
}

impl Limit {
    pub(crate) fn at(self, line: u64) -> Fault {
        Fault::Limit { line: Some(line), limit: self }
    }

    pub(crate) fn passed(self) -> Fault {
        Fault::Limit { line: None, limit: self }
    }
}
