//! What the user may say about the input, and its checked form.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use encoding_rs::Encoding;
use oxiri::Iri;

use crate::corrections::Corrections;
use crate::jsonld::Contexts;
use crate::{Error, Syntax};

/// What relative IRIs and the names in tables resolve against when no base is given.
pub const DEFAULT_BASE: &str = "https://clew.invalid/";

/// Gives the text of the JSON-LD context at an address, or says why it cannot.
#[derive(Clone)]
pub struct ContextFetcher(pub Arc<Fetch>);

type Fetch = dyn Fn(&str) -> Result<String, String> + Send + Sync;

impl fmt::Debug for ContextFetcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ContextFetcher")
    }
}

/// How to read. The default tells everything from the content and keeps what it can.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// What relative IRIs resolve against, instead of [`DEFAULT_BASE`].
    pub base: Option<String>,
    /// The syntax of every file, instead of what its content shows.
    pub syntax: Option<Syntax>,
    /// Makes every syntax error fatal and an empty graph valid.
    pub strict: bool,
    /// A table's `source,relation,target` or `source,target` columns, by header name or number from 1.
    pub columns: Option<String>,
    /// The encoding of text without a byte-order mark, such as `windows-1251`.
    pub encoding: Option<String>,
    /// What tables are, each as `TABLE=things`, `links`, `undirected` or `skip`.
    pub table_kinds: Vec<String>,
    /// What columns are, each as `[TABLE:]COLUMN=ROLE`.
    pub column_roles: Vec<String>,
    /// The decimal mark in tables: `point` or `comma`.
    pub decimal: Option<String>,
    /// The order of dates such as 01/02/2024: `dmy` or `mdy`.
    pub dates: Option<String>,
    /// Keeps the other columns of an edge list that has no node table.
    pub qualifiers: bool,
    /// JSON-LD contexts, each as its address and its text.
    pub contexts: Vec<(String, String)>,
    /// Asked for any context that is neither given nor built in.
    pub fetch_contexts: Option<ContextFetcher>,
}

/// Where tables wait until all files have been seen.
#[derive(Clone, Debug, Default)]
pub struct Room {
    /// The bytes of memory to work in, past which temporary files are used.
    pub memory: Option<u64>,
    pub temp: Option<PathBuf>,
}

/// [`Options`] that have been checked.
pub(crate) struct Settings {
    pub base: Iri<String>,
    /// The base, ready for a name to be appended.
    pub namespace: String,
    pub syntax: Option<Syntax>,
    pub strict: bool,
    pub columns: Option<Vec<String>>,
    pub encoding: Option<&'static Encoding>,
    pub corrections: Corrections,
    pub qualifiers: bool,
    pub contexts: Arc<Contexts>,
}

impl TryFrom<Options> for Settings {
    type Error = Error;

    fn try_from(options: Options) -> Result<Self, Error> {
        let base = options.base.unwrap_or_else(|| DEFAULT_BASE.to_owned());
        let namespace = format!("{base}{}", if base.ends_with(['/', '#', ':']) { "" } else { "/" });
        let (decimal, dates) = (options.decimal.as_deref(), options.dates.as_deref());
        let fetch = options.fetch_contexts.map(|fetcher| fetcher.0);
        Ok(Self {
            corrections: Corrections::parse(&options.table_kinds, &options.column_roles, decimal, dates)?,
            qualifiers: options.qualifiers,
            contexts: Arc::new(Contexts::new(options.contexts, fetch, &namespace)?),
            namespace,
            base: Iri::parse(base.clone()).map_err(|cause| Error::Base { base, cause: cause.to_string() })?,
            syntax: options.syntax,
            strict: options.strict,
            columns: options.columns.map(columns).transpose()?,
            encoding: options.encoding.map(encoding).transpose()?,
        })
    }
}

fn columns(list: String) -> Result<Vec<String>, Error> {
    let names: Vec<_> = list.split(',').map(|name| name.trim().to_owned()).collect();
    let usable = matches!(names.len(), 2 | 3) && names.iter().all(|name| !name.is_empty());
    if usable { Ok(names) } else { Err(Error::Columns(list)) }
}

fn encoding(label: String) -> Result<&'static Encoding, Error> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or(Error::Encoding(label))
}
