//! What the user may say about the input, and its checked form.

use std::str::FromStr;

use encoding_rs::Encoding;
use oxiri::Iri;

use crate::Error;

/// What relative IRIs and the names in tables resolve against when no base is given.
pub const DEFAULT_BASE: &str = "https://clew.invalid/";

/// A syntax that Clew reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Turtle,
    NTriples,
    NQuads,
    TriG,
    RdfXml,
    JsonLd,
    Csv,
    Tsv,
}

/// A name that is no [`Syntax`].
#[derive(Clone, Debug, thiserror::Error)]
#[error("`{0}` is not a format; use ttl, nt, nq, trig, rdf, jsonld, csv or tsv")]
pub struct UnknownSyntax(String);

impl FromStr for Syntax {
    type Err = UnknownSyntax;

    fn from_str(name: &str) -> Result<Self, UnknownSyntax> {
        Ok(match name.to_ascii_lowercase().as_str() {
            "ttl" | "turtle" | "n3" => Self::Turtle,
            "nt" | "ntriples" => Self::NTriples,
            "nq" | "nquads" => Self::NQuads,
            "trig" => Self::TriG,
            "rdf" | "owl" | "rdfs" => Self::RdfXml,
            "jsonld" => Self::JsonLd,
            "csv" => Self::Csv,
            "tsv" | "tab" => Self::Tsv,
            _ => return Err(UnknownSyntax(name.to_owned())),
        })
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
}

/// [`Options`] that have been checked.
pub(crate) struct Settings {
    pub base: Iri<String>,
    pub syntax: Option<Syntax>,
    pub strict: bool,
    pub columns: Option<Vec<String>>,
    pub encoding: Option<&'static Encoding>,
}

impl TryFrom<Options> for Settings {
    type Error = Error;

    fn try_from(options: Options) -> Result<Self, Error> {
        let base = options.base.unwrap_or_else(|| DEFAULT_BASE.to_owned());
        Ok(Self {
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
