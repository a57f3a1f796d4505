//! The commands. One that asks a question takes a request's own flags, and its module only draws the answer.

mod build;
mod chart;
mod describe;
mod info;
mod paths;
mod patterns;
mod publish;
mod question;
mod rank;
mod search;
mod verify;

use anyhow::Result;
use clap::{Args, CommandFactory, Subcommand};
use clew_site::{ServeArgs, SiteArgs};
use clew_wire::{DescribeRequest, InfoRequest, PathsRequest, SearchRequest, SimilarRequest};
use futures::executor::block_on;

use self::publish::Publish;
use self::question::Question;
use crate::input::BuildOptions;
use crate::output::Output;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Explore a graph in your browser, served to this machine only
    Serve(Publish<ServeArgs>),
    /// Write a site that works on any static host
    Site(Publish<SiteArgs>),
    /// Index RDF files or edge lists
    Build(build::Build),
    /// Show a graph's size and its main classes, properties and entities
    Info(Question<InfoRequest>),
    /// Find entities by name
    Search(Question<SearchRequest>),
    /// Show all that is known of an entity
    Describe(Question<DescribeRequest>),
    /// Find the paths between two or more entities
    Paths(Question<PathsRequest>),
    /// Draw a bar chart of classes, properties or values
    Chart(chart::Draw),
    /// List the nodes that a chart's steps lead to
    Members(chart::List),
    /// Mine what is regular in a graph, and say it in sentences
    Patterns(patterns::Mine),
    /// List the most important nodes
    Rank(rank::Rank),
    /// List the entities that are most like one, and why
    Similar(Question<SimilarRequest>),
    /// Print a graph as N-Triples
    Export(Export),
    /// Check that every byte of an index is as it was written, and that its host serves it properly
    Verify(verify::Verify),
    /// Print a script that completes clew's commands in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(crate) struct Export {
    /// An index, a site's folder or URL, or an RDF file
    graph: String,
    #[command(flatten)]
    build: BuildOptions,
}

impl Command {
    pub(crate) fn run(self, output: &mut Output) -> Result<()> {
        match self {
            Self::Serve(command) => command.serve(),
            Self::Site(command) => command.write(output),
            Self::Build(command) => command.run(output),
            Self::Info(question) => output.answer(&question.ask(|_| String::new())?, info::show),
            Self::Search(question) => output.answer(&question.ask(|_| String::new())?, search::show),
            Self::Describe(question) => output.answer(&question.ask(|_| String::new())?, describe::show),
            Self::Paths(question) => output.answer(&question.ask(paths::so_far)?, paths::show),
            Self::Chart(command) => command.run(output),
            Self::Members(command) => command.run(output),
            Self::Patterns(command) => command.run(output),
            Self::Rank(command) => command.run(output),
            Self::Similar(question) => output.answer(&question.ask(|_| String::new())?, rank::show_similar),
            Self::Export(Export { graph, build }) => Ok(block_on(build.open(&graph)?.export(output))??),
            Self::Verify(command) => command.run(output),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut crate::Cli::command(), "clew", &mut script);
                Ok(std::io::Write::write_all(output, &script)?)
            }
        }
    }
}
