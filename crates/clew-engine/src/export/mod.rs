//! The whole graph, in the syntaxes that other programs read.

mod graphml;
mod lines;
mod network;
mod stop;
mod subjects;
mod tables;
mod terms;
mod turtle;

use std::io::{self, Write};

use clew_index::Index;

use self::stop::Stop;

/// What a graph is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportFormat {
    NTriples,
    /// With each triple once for each graph that it is in.
    NQuads,
    Turtle,
    /// Classes and values are the attributes of nodes, and qualifiers those of edges.
    GraphMl,
    /// The nodes of GraphML as CSV, under Gephi's headers.
    NodeTable,
    /// Its edges likewise.
    EdgeTable,
}

/// The outer result is the index's, and the inner one the output's.
pub(crate) async fn write(
    index: &Index,
    format: ExportFormat,
    output: &mut impl Write,
) -> clew_index::Result<io::Result<()>> {
    let written = match format {
        ExportFormat::NTriples => lines::triples(index, output).await,
        ExportFormat::NQuads => lines::quads(index, output).await,
        ExportFormat::Turtle => turtle::write(index, output).await,
        ExportFormat::GraphMl => graphml::write(index, output).await,
        ExportFormat::NodeTable => tables::nodes(index, output).await,
        ExportFormat::EdgeTable => tables::edges(index, output).await,
    };
    match written {
        Ok(()) => Ok(Ok(())),
        Err(Stop::Index(error)) => Err(error),
        Err(Stop::Output(error)) => Ok(Err(error)),
    }
}
