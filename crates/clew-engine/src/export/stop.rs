//! Why an export ends early.

use std::io;

pub(super) enum Stop {
    Index(clew_index::Error),
    Output(io::Error),
}

impl From<clew_index::Error> for Stop {
    fn from(error: clew_index::Error) -> Self {
        Self::Index(error)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
