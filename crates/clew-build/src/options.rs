//! What a build can be told.

use std::path::PathBuf;
use std::str::FromStr;

use clew_index::Rule;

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
    /// If not empty, only the triples of the named graphs with these IRIs are kept.
    pub graphs: Vec<String>,
    /// The rankings to store beside PageRank. They hold all links in memory, whatever `memory` says.
    pub store: Vec<clew_rank::Metric>,
    pub readings: Readings,
    /// The rules of the tidy reading that are not applied.
    pub without_rules: Vec<Rule>,
}

/// The readings that an index gets. Where there is nothing to tidy, one set of tables serves for both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Readings {
    #[default]
    Both,
    /// Only the tidy reading, with its qualifiers.
    Tidy,
    /// Only the triples as they are stated. Nothing is tidied, so no qualifiers are found either.
    Stated,
}

impl FromStr for Readings {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "both" => Ok(Self::Both),
            "tidy" => Ok(Self::Tidy),
            "stated" => Ok(Self::Stated),
            _ => Err(format!("{name:?} is not a choice of readings; choose from tidy, stated, both")),
        }
    }
}

/// The IRIs of properties with a meaning to Clew. A list that is not empty replaces the default.
#[derive(Clone, Debug, Default)]
pub struct RoleProperties {
    pub type_of: Vec<String>,
    pub subclass: Vec<String>,
    pub label: Vec<String>,
    pub image: Vec<String>,
}
