//! `clew export`.

use std::fs;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use clew_engine::{ExportFormat, Graph};
use clew_site::Draft;
use clew_wire::Reading;
use futures::executor::block_on;

use crate::input::BuildOptions;
use crate::output::Output;

#[derive(Args)]
pub(crate) struct Export {
    /// An index, a site's folder or URL, or a graph file or folder
    graph: String,
    /// What to write. GraphML and tables are of the tidy reading [default: what -o ends in, or else nt]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Write N-Quads, which keep the named graphs
    #[arg(long, conflicts_with = "to")]
    quads: bool,
    /// The file to write, or the folder for nodes.csv and edges.csv [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Write the tidy reading: the graph's things, without the scaffolding that its model needs
    #[arg(long)]
    tidy: bool,
    #[command(flatten)]
    build: BuildOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Nt,
    Nq,
    #[value(alias = "turtle")]
    Ttl,
    Graphml,
    #[value(alias = "csv")]
    Tables,
}

impl Export {
    pub(super) fn run(mut self, output: &mut Output) -> Result<()> {
        let suffix = self.output.as_deref().and_then(|path| Format::from_str(path.extension()?.to_str()?, true).ok());
        let format = self.to.or(self.quads.then_some(Format::Nq)).or(suffix).unwrap_or(Format::Nt);
        let is_network = matches!(format, Format::Graphml | Format::Tables);
        if !self.tidy && !is_network {
            self.build.skip_tidying(&self.graph);
        }
        let single = match format {
            Format::Nt => ExportFormat::NTriples,
            Format::Nq => ExportFormat::NQuads,
            Format::Ttl => ExportFormat::Turtle,
            Format::Graphml => ExportFormat::GraphMl,
            Format::Tables => return self.tables(),
        };
        let (graph, reading) = self.open(is_network)?;
        match &self.output {
            Some(path) => self.save(&graph, single, reading, path),
            None => Ok(block_on(graph.export_as(single, reading, output))??),
        }
    }

    fn tables(&self) -> Result<()> {
        let folder = self.output.as_deref().filter(|path| path.is_dir() || path.extension().is_none());
        let folder = folder.context("tables are two files; name a folder for them, as in --to tables -o gephi")?;
        let (graph, reading) = self.open(true)?;
        fs::create_dir_all(folder).with_context(|| unwritable(folder))?;
        self.save(&graph, ExportFormat::NodeTable, reading, &folder.join("nodes.csv"))?;
        self.save(&graph, ExportFormat::EdgeTable, reading, &folder.join("edges.csv"))
    }

    fn open(&self, is_network: bool) -> Result<(Graph, Reading)> {
        let graph = self.build.open(&self.graph)?;
        let is_tidy = self.tidy || is_network && graph.readings().tidy;
        Ok((graph, if is_tidy { Reading::Tidy } else { Reading::Stated }))
    }

    /// An old file stays whole until the new one is.
    fn save(&self, graph: &Graph, format: ExportFormat, reading: Reading, path: &Path) -> Result<()> {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let is_input = fs::canonicalize(&self.graph).is_ok_and(|input| target.exists() && target.starts_with(input));
        ensure!(!is_input, "{} is an input. Name another place to write.", path.display());
        ensure!(!target.exists() || target.is_file(), "{} is not a plain file. Name a file.", path.display());
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let draft = Draft::hidden_in(folder).with_context(|| unwritable(path))?;
        let mut file = BufWriter::with_capacity(1 << 16, draft.file());
        let written = block_on(graph.export_as(format, reading, &mut file))?.and_then(|()| file.flush());
        drop(file);
        written.and_then(|()| draft.rename(&target)).with_context(|| unwritable(path))
    }
}

fn unwritable(path: &Path) -> String {
    format!("cannot write {}; check that its folder exists, is writable and has room", path.display())
}
