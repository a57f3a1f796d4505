//! What can go wrong while reading an index.

/// The result of reading from an index.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an index could not be read. Each message names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The source could not deliver bytes. The text is the whole message.
    #[error("{0}")]
    Source(String),
    /// The first bytes are not those of an index.
    #[error("This is not a Clew index. Make one from your RDF file with `clew build`.")]
    NotAnIndex,
    /// The index is in a format version that came after this program.
    #[error("This index has format version {found}, and this Clew reads up to version {known}. Upgrade Clew.")]
    Newer { found: u32, known: u32 },
    /// Bytes are missing, differ from those written, or make no sense.
    #[error("The index is damaged: {0}. Copy or publish it again, or rebuild it with `clew build`.")]
    Damaged(String),
}

impl Error {
    /// Damage, with what is wrong as a clause in lower case.
    pub fn damaged(what: impl Into<String>) -> Self {
        Self::Damaged(what.into())
    }
}
