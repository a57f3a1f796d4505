//! The flags that say how files are to be understood.

use std::fs;
use std::sync::Arc;

use anyhow::{Context, Result};
use clap::Args;
use clew_build::{ContextFetcher, ReadOptions, Syntax};

use crate::output;

#[derive(Args)]
#[command(next_help_heading = "Reading files")]
pub(super) struct ReadFlags {
    /// What relative IRIs resolve against
    #[arg(long, value_name = "IRI")]
    pub base: Option<String>,
    /// The syntax, if the content does not show it: ttl, nt, nq, trig, n3, rdf, jsonld, csv, tsv, graphml,
    /// gexf, gml, node-link or obo
    #[arg(long)]
    format: Option<Syntax>,
    /// Stop at the first syntax error, instead of skipping the statement
    #[arg(long)]
    strict: bool,
    /// The encoding of text that is not Unicode, such as windows-1251
    #[arg(long)]
    encoding: Option<String>,
    /// An edge list's source,relation,target columns, by name or number
    #[arg(long)]
    columns: Option<String>,
    /// What a table's rows are: things, links, undirected or skip; may be repeated
    #[arg(long = "table", value_name = "TABLE=KIND")]
    table_kinds: Vec<String>,
    /// What a column holds: id, name, class, source, target, relation, direction, link, text, number, date, boolean or
    /// skip. After link, source or target, :TABLE says whose IDs; may be repeated
    #[arg(long = "column", value_name = "[TABLE:]COLUMN=ROLE")]
    column_roles: Vec<String>,
    /// The decimal mark in tables, if their numbers do not show it
    #[arg(long, value_name = "MARK", value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The order of dates such as 01/02/2024, if the others do not show it
    #[arg(long, value_name = "ORDER", value_parser = ["dmy", "mdy"])]
    dates: Option<String>,
    /// Keep the other columns of an edge list that has no node table, as what is said of each link
    #[arg(long)]
    qualifiers: bool,
    /// Take the JSON-LD context with this address from a file; may be repeated
    #[arg(long = "context", value_name = "URL=FILE")]
    contexts: Vec<String>,
    /// Fetch the JSON-LD contexts that are neither built in nor given
    #[arg(long)]
    fetch_contexts: bool,
}

impl ReadFlags {
    pub(super) fn options(&self) -> Result<ReadOptions> {
        let fetch = |url: &str| clew_host::native::fetch_context(url, |text| output::warn(text));
        Ok(ReadOptions {
            base: self.base.clone(),
            syntax: self.format,
            strict: self.strict,
            columns: self.columns.clone(),
            encoding: self.encoding.clone(),
            table_kinds: self.table_kinds.clone(),
            column_roles: self.column_roles.clone(),
            decimal: self.decimal.clone(),
            dates: self.dates.clone(),
            qualifiers: self.qualifiers,
            contexts: self.contexts.iter().map(|given| context(given)).collect::<Result<_>>()?,
            fetch_contexts: self.fetch_contexts.then(|| ContextFetcher(Arc::new(fetch))),
        })
    }
}

/// An address is likelier to hold a `=` than a path is.
fn context(given: &str) -> Result<(String, String)> {
    let (url, path) =
        given.rsplit_once('=').with_context(|| format!("`{given}` lacks a file; write --context URL=FILE"))?;
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {path}, given as --context"))?;
    Ok((url.to_owned(), text))
}
