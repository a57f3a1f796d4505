//! Why a request has no answer.

use std::fmt;

use crate::Thing;

data! {
    /// A failure, in words that name the cause and the remedy.
    pub struct Error {
        pub code: ErrorCode,
        pub message: String,
        /// What an unknown or ambiguous name may have meant.
        #[serde(default)]
        pub candidates: Vec<Thing>,
    }

    #[derive(Copy, Eq)]
    pub enum ErrorCode {
        /// An option is missing, unknown or out of range.
        BadRequest,
        UnknownName,
        AmbiguousName,
        /// A file could not be read as a graph.
        BadFile,
        /// The index could not be fetched or read.
        Source,
        NotAnIndex,
        /// The index was written by a later version of Clew.
        Newer,
        Damaged,
        /// The work needs more memory than there is.
        TooLarge,
        /// The store on the device is full or absent.
        Storage,
        /// A worker crashed, or could not be started.
        Worker,
        /// The graph has been closed.
        Closed,
        /// A fault in Clew itself, or a code from a later version.
        #[serde(other)]
        Internal,
    }
}

impl Error {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), candidates: Vec::new() }
    }

    pub fn bad_request(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::BadRequest, message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
