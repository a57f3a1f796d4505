//! Neo4j's import takes a header in a file of its own, for the files that are named like it.

use super::declared;
use super::rows::Dialect;
use super::sample::Sample;
use crate::held::{Document, Held};
use crate::property::{key, stem};
use crate::{Error, Syntax};

const LONGEST_HEADER: u64 = 1 << 16;

pub(super) struct Header {
    file: String,
    /// What the names of its parts start with.
    pub stem: String,
    pub dialect: Dialect,
    pub cells: Vec<String>,
}

pub(crate) struct Headers(Vec<Header>);

fn folder(path: &str) -> &str {
    path.rsplit_once(['/', '\\']).map_or("", |(folder, _)| folder)
}

impl Headers {
    pub(crate) fn find(documents: &[Document], held: &Held) -> Result<Self, Error> {
        let mut headers = Vec::new();
        for document in
            documents.iter().filter(|it| it.syntax.is_table() && it.range.end - it.range.start < LONGEST_HEADER)
        {
            let name = stem(&document.name);
            let Some(at) = name.to_ascii_lowercase().find("header") else { continue };
            let text = held.text(document).map_err(Error::Sink)?;
            let Sample { dialect, mut rows, .. } = Sample::take(text.rest(), true, document.syntax == Syntax::Tsv);
            if let Some(row) = rows.pop().filter(|row| rows.is_empty() && declared::format(&row.cells).is_some()) {
                let stem =
                    if at > 0 { &name[..at] } else { &name["header".len()..] }.trim_matches(['-', '_', ' ', '.']);
                headers.push(Header { file: document.name.clone(), stem: stem.to_owned(), dialect, cells: row.cells });
            }
        }
        Ok(Self(headers))
    }

    pub(crate) fn has(&self, document: &Document) -> bool {
        self.0.iter().any(|header| header.file == document.name)
    }

    pub(super) fn of(&self, part: &str) -> Option<&Header> {
        let fits = |it: &&Header| folder(&it.file) == folder(part) && key(stem(part)).starts_with(&key(&it.stem));
        self.0.iter().filter(fits).max_by_key(|header| header.stem.len())
    }
}
