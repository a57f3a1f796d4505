//! What a build can be told.

use std::path::PathBuf;

/// How to build. The default reads leniently, keeps everything, and uses no disk.
#[derive(Clone, Default)]
pub struct Options {
    pub read: clew_read::Options,
    /// The bytes of memory to work in, past which temporary files are used. The index does not depend on it.
    pub memory: Option<u64>,
    /// The folder for temporary files, in place of the system's.
    pub temp: Option<PathBuf>,
    pub roles: RoleProperties,
    /// If not empty, literals with a language tag are kept only in these languages and their regional forms.
    pub languages: Vec<String>,
    /// The IRIs of properties whose triples are left out.
    pub without: Vec<String>,
    /// The rankings to store beside PageRank. They hold all links in memory, whatever `memory` says.
    pub store: Vec<clew_rank::Metric>,
}

/// The IRIs of properties with a meaning to Clew. A list that is not empty replaces the default.
#[derive(Clone, Debug, Default)]
pub struct RoleProperties {
    pub type_of: Vec<String>,
    pub subclass: Vec<String>,
    pub label: Vec<String>,
    pub image: Vec<String>,
}
