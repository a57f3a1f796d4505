//! Graphs on which a careless algorithm costs far more than their size.

use std::io::{self, Write};

use clap::ValueEnum;
use clew_index::iri;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Shape {
    /// Classes `urn:c0` and on, each with one member, and each below the one before
    Chain,
    /// The same, but each below three of the hundred before
    Dag,
    /// Nodes `urn:n0` and on, with a link between every two
    Clique,
}

impl Shape {
    pub(crate) fn write(self, size: u32, mut output: impl Write) -> io::Result<()> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for n in 0..size {
            let (parents, window) = match self {
                Self::Chain => (1, 1),
                Self::Dag => (3, 100),
                Self::Clique => {
                    (0..n).try_for_each(|other| writeln!(output, "<urn:n{n}> <urn:knows> <urn:n{other}> ."))?;
                    continue;
                }
            };
            writeln!(output, "<urn:n{n}> <{}> <urn:c{n}> .", iri!(rdf:type))?;
            for _ in 0..parents.min(n) {
                let parent = random.random_range(n.saturating_sub(window)..n);
                writeln!(output, "<urn:c{n}> <{}> <urn:c{parent}> .", iri!(rdfs:subClassOf))?;
            }
        }
        output.flush()
    }
}
