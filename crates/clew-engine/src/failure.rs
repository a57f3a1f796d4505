//! One error type for the index's faults and the request's.

use clew_wire::{Error, ErrorCode};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// The wire types do not know the index, so the conversion between their errors lives here.
pub(crate) struct Failure(Error);

impl From<clew_index::Error> for Failure {
    fn from(error: clew_index::Error) -> Self {
        let code = match error {
            clew_index::Error::Source(_) => ErrorCode::Source,
            clew_index::Error::NotAnIndex => ErrorCode::NotAnIndex,
            clew_index::Error::Newer { .. } => ErrorCode::Newer,
            clew_index::Error::Damaged(_) => ErrorCode::Damaged,
        };
        Self(Error::new(code, error.to_string()))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

/// Why an index could not be read, as requests report it.
pub fn read_error(error: clew_index::Error) -> Error {
    Failure::from(error).into()
}

/// Refuses a request unless something holds of it.
pub(crate) fn require(holds: bool, remedy: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::bad_request(remedy).into()) }
}
