//! Why a query has no answer, or only a part of one.

/// Why a query has no answer.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Lines and columns count from 1, in characters.
    #[error("The query has a mistake at line {line}, column {column}: {fault}")]
    Syntax { line: usize, column: usize, fault: String },
    /// It is SPARQL, but not what Clew runs.
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Index(#[from] clew_index::Error),
}

/// What cut a query short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Time,
    Memory,
}

/// Why a pipeline ends before its input does.
pub(crate) enum Stop {
    /// A step has all the rows that it wants. It is known by the address of its count.
    Enough(usize),
    Limit(Limit),
    Failed(clew_index::Error),
}

pub(crate) type Flow<T = ()> = Result<T, Stop>;

impl Stop {
    /// Takes a pipeline that was ended by `asker` as one that has finished.
    pub(crate) fn absorb(asker: usize, flow: Flow) -> Flow {
        if matches!(flow, Err(Self::Enough(it)) if it == asker) { Ok(()) } else { flow }
    }
}

impl From<clew_index::Error> for Stop {
    fn from(error: clew_index::Error) -> Self {
        Self::Failed(error)
    }
}
