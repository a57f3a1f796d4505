//! The commands. One that asks a question takes a request's own flags, and its module only draws the answer.

mod build;
mod chart;
mod describe;
mod info;
mod paths;
mod patterns;
mod publish;
mod rank;
mod request;
mod search;
mod tree;
mod values;
mod verify;

use anyhow::Result;
use clap::{Args, Subcommand};
use clew_site::{ServeArgs, SiteArgs};
use clew_wire::Reading;
use futures::executor::block_on;

use self::publish::Publish;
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
    #[command(flatten)]
    Request(RequestCommand),
    /// Print a graph as N-Triples
    Export(Export),
    /// Check that every byte of an index is as it was written, and that its host serves it properly
    Verify(verify::Verify),
    /// Print a script that completes clew's commands in a shell
    Completions { shell: clap_complete::Shell },
}

macro_rules! request_commands {
    (
        public { $($(#[$help:meta])+ $name:ident($request:ident) -> $answer:ident in $worker:ident,)+ }
        internal $internal:tt
    ) => {
        #[derive(Subcommand)]
        pub(crate) enum RequestCommand {
            $($(#[$help])+ $name(<clew_wire::$request as request::Command>::Args),)+
        }

        impl RequestCommand {
            fn run(self, output: &mut Output) -> Result<()> {
                match self {
                    $(Self::$name(args) => <clew_wire::$request as request::Command>::run(args, output),)+
                }
            }
        }
    };
}

clew_wire::with_requests!(request_commands);

#[derive(Args)]
pub(crate) struct Export {
    /// An index, a site's folder or URL, or an RDF file
    graph: String,
    /// Print the tidy reading: the graph's things, without the scaffolding that its model needs
    #[arg(long)]
    tidy: bool,
    #[command(flatten)]
    build: BuildOptions,
}

impl Export {
    fn run(mut self, output: &mut Output) -> Result<()> {
        if !self.tidy {
            self.build.skip_tidying(&self.graph);
        }
        let reading = if self.tidy { Reading::Tidy } else { Reading::Stated };
        Ok(block_on(self.build.open(&self.graph)?.export_reading(reading, output))??)
    }
}

impl Command {
    /// `cli` gives the whole command line, for its completions.
    pub(crate) fn run(self, cli: fn() -> clap::Command, output: &mut Output) -> Result<()> {
        match self {
            Self::Serve(command) => command.serve(),
            Self::Site(command) => command.write(output),
            Self::Build(command) => command.run(output),
            Self::Request(command) => command.run(output),
            Self::Export(command) => command.run(output),
            Self::Verify(command) => command.run(output),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut cli(), "clew", &mut script);
                Ok(std::io::Write::write_all(output, &script)?)
            }
        }
    }
}
