//! Hands files and folders to the builder, and tells what became of them.

use std::fs::{self, File};
use std::io;

use anyhow::{Result, anyhow, bail};
use clew_build::{Builder, Report};
use clew_wire::ReadKind;
use clew_wire::text::grouped;
use walkdir::WalkDir;

use super::location::{is_index, is_published_folder};
use crate::{output, progress};

/// The terminal is told of this many tables, and `--json` of all.
const MOST_TOLD: usize = 20;

/// `-` is standard input.
pub(super) fn read(name: &str, builder: &mut Builder) -> Result<()> {
    if name == "-" {
        return Ok(builder.read_stream("standard input", progress::reading(name, None).wrap_read(io::stdin().lock()))?);
    } else if clew_host::native::is_url(name) {
        bail!("{name} is an address, and only files are indexed. Download it first.");
    } else if is_index(name) || is_published_folder(name) {
        bail!("{name} is an index already. Use it alone, or turn it back into triples with `clew export`.");
    }
    let unreadable = |error| anyhow!("Cannot read {name}: {error}. Check the path and its permissions.");
    let metadata = fs::metadata(name).map_err(unreadable)?;
    if metadata.is_dir() {
        return folder(name, builder);
    }
    let file = File::open(name).map_err(unreadable)?;
    match metadata.is_file() {
        true => Ok(builder.read(name, progress::reading(name, Some(metadata.len())).wrap_read(file))?),
        false => Ok(builder.read_stream(name, progress::reading(name, None).wrap_read(file))?),
    }
}

/// Hidden files and folders are no part of the data, nor is an index that was built from it. Links to folders are not
/// followed.
fn folder(name: &str, builder: &mut Builder) -> Result<()> {
    let is_data = |entry: &walkdir::DirEntry| {
        let path = entry.path().to_string_lossy();
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        entry.depth() == 0 || !(is_hidden || is_index(&path) || is_published_folder(&path))
    };
    let mut paths = Vec::new();
    for entry in WalkDir::new(name).sort_by_file_name().into_iter().filter_entry(is_data) {
        let entry = entry.map_err(|error| anyhow!("Cannot read all of {name}: {error}. Check its permissions."))?;
        paths.extend(Some(entry.into_path()).filter(|path| path.is_file()));
    }
    let files = paths.into_iter().map(|path| {
        let name = path.to_string_lossy().into_owned();
        let size = path.metadata().ok().map(|metadata| metadata.len());
        let file = File::open(path).map(|file| progress::reading(&name, size).wrap_read(file));
        (name, file)
    });
    Ok(builder.read_folder(name, files)?)
}

/// Says on standard error how tables were understood, and what was skipped.
pub(super) fn tell(report: &Report) {
    let tables = Vec::from_iter(report.read_as.iter().filter(|read| read.kind != ReadKind::Triples));
    tables.iter().take(MOST_TOLD).for_each(|table| output::note(format!("{}: {}", table.file, table.sentence)));
    if tables.len() > MOST_TOLD {
        output::note(format!("and {} more, which `clew build --json` lists", tables.len() - MOST_TOLD));
    }
    if tables.iter().any(|table| table.kind != ReadKind::Skip) {
        output::note("If that is wrong, --table and --column correct it.");
    }
    for warning in &report.warnings {
        warning.examples.iter().for_each(output::warn);
        let more = warning.count.saturating_sub(warning.examples.len() as u64);
        if more > 0 {
            output::warn(format!("{} more like that: {}", grouped(more), warning.cause));
        }
    }
}
