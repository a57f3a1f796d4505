//! The benchmarks that run natively. `docs/performance.md` has their method and their results.

mod estimates;
mod explorations;
mod generate;
mod plot;

use std::io::{self, BufWriter};
use std::path::PathBuf;

use clap::Parser;

#[derive(Parser)]
enum Command {
    /// Print a Wikidata-like graph as N-Triples, to be piped into `clew build -`
    Generate {
        /// About how many links it has; it has a label for every seven besides
        links: u64,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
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

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Generate { links, seed } => {
            Ok(generate::write(links, seed, &mut BufWriter::with_capacity(1 << 16, io::stdout().lock()))?)
        }
        Command::Estimates { index, plot, explorations } => {
            futures::executor::block_on(estimates::run(&index, explorations, &plot))
        }
    }
}
