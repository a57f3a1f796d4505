//! The `clew` command line.

mod commands;
mod input;
mod output;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::commands::Command;
use crate::output::{Output, printable};

const EXAMPLES: &str = "\
Examples:
  clew serve data.ttl                              explore a file in your browser
  clew site data.ttl -o public                     write a site for any static host
  clew build dump.nt.gz -o graph.clew              index once, then ask quickly:
  clew search graph.clew einstein
  clew paths graph.clew 'Albert Einstein' 'Isaac Newton'
  clew query graph.clew 'SELECT * { ?s ?p ?o } LIMIT 10'

GRAPH is an index, a published site (folder or URL), or an RDF file. An entity, class or property is a full IRI, a \
prefixed name, or a label that only one thing has.";

/// Explore a knowledge graph in the browser, with no server.
#[derive(Parser)]
#[command(name = "clew", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object
    #[arg(long, global = true, display_order = 1000)]
    json: bool,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut output = Output::new(cli.json);
    match cli.command.run(Cli::command, &mut output).and_then(|()| Ok(output.flush()?)) {
        Ok(()) => ExitCode::SUCCESS,
        // Whoever closed the pipe has all that they want.
        Err(error) if error.downcast_ref::<io::Error>().is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe) => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            _ = output.flush();
            _ = explain(&error);
            ExitCode::FAILURE
        }
    }
}

fn explain(error: &anyhow::Error) -> io::Result<()> {
    let mut stderr = io::stderr().lock();
    // The libraries' messages hold their own causes.
    let message = if error.is::<clew_build::Error>() { error.to_string() } else { format!("{error:#}") };
    writeln!(stderr, "{} {}", console::style("error:").red().bold().for_stderr(), printable(&message))?;
    for thing in error.downcast_ref::<clew_wire::Error>().iter().flat_map(|error| &error.candidates) {
        let detail = thing.detail().map(|detail| format!(" ({detail})")).unwrap_or_default();
        writeln!(stderr, "  {}", printable(&format!("{}  {}{detail}", thing.node, thing.label)))?;
    }
    Ok(())
}
