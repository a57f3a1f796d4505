//! The benchmarks that run natively. `docs/performance.md` has their method and their results.

mod estimates;
mod explorations;
mod facts;
mod generate;
mod open;
mod plot;
mod shapes;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Parser;
use futures::executor::block_on;

use crate::open::open;
use crate::shapes::Shape;

#[derive(Parser)]
enum Command {
    /// Print a Wikidata-like graph as N-Triples, to be piped into `clew build -`
    Generate {
        /// About how many links it has; it has a label for every seven besides
        links: u64,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Print a graph of an awkward shape as N-Triples
    Shape { shape: Shape, size: u32 },
    /// Print an index's counts and sizes as JSON
    Sizes { index: PathBuf },
    /// Print the names of nodes that are drawn by their degree
    Draw { index: PathBuf, count: usize },
    /// Measure the error of Wander Join and Audit Join against time and bytes
    Estimates {
        index: PathBuf,
        /// Where to write the plot
        #[arg(long)]
        plot: PathBuf,
        /// How many random explorations to take the charts from
        #[arg(long, default_value_t = 10)]
        explorations: usize,
    },
}

fn print(text: String) -> anyhow::Result<()> {
    Ok(writeln!(io::stdout(), "{text}")?)
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Generate { links, seed } => {
            Ok(generate::write(links, seed, BufWriter::with_capacity(1 << 16, io::stdout().lock()))?)
        }
        Command::Shape { shape, size } => Ok(shape.write(size, BufWriter::new(io::stdout().lock()))?),
        Command::Sizes { index } => print(block_on(async { facts::sizes(&open(&index).await?).await })?),
        Command::Draw { index, count } => {
            print(block_on(async { facts::draw(&open(&index).await?, count).await })?.join("\n"))
        }
        Command::Estimates { index, plot, explorations } => block_on(estimates::run(&index, explorations, &plot)),
    }
}
