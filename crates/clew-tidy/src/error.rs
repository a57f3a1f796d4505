//! Why a pass stopped.

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// No graph is refused: only its index or the sink can fail.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Index(#[from] clew_index::Error),
    #[error(transparent)]
    Sink(#[from] std::io::Error),
}
