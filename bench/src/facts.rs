//! What the browser's benchmarks need to know of an index.

use anyhow::Result;
use clew_index::format::Table;
use clew_index::{Index, NodeId};
use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Its counts, and the bytes of each table, as JSON.
pub(crate) async fn sizes(index: &Index) -> Result<String> {
    let (head, largest) = (index.head(), index.degrees().await?.of(0));
    let per_link = (index.table_bytes(Table::Out) + index.table_bytes(Table::In)) as f64 / head.links as f64;
    let tables = Table::ALL.map(|table| format!("{table:?} {}", index.table_bytes(table) / 1_000_000)).join(", ");
    Ok(format!(
        r#"{{"nodes":{},"links":{},"largestDegree":{largest},"bytes":{},"bytesPerLink":{per_link:.2},"tableMegabytes":"{tables}"}}"#,
        head.nodes,
        head.links,
        index.preamble().size
    ))
}

/// The names of different nodes, each drawn with a chance in proportion to its degree.
pub(crate) async fn draw(index: &Index, count: usize) -> Result<Vec<String>> {
    let (degrees, mut random) = (index.degrees().await?, Xoshiro256PlusPlus::seed_from_u64(1));
    let linked = degrees.count_above(0);
    let run_from =
        |first: NodeId| (first < linked).then(|| first..degrees.count_above(u64::from(degrees.of(first)) - 1));
    let runs: Vec<_> = std::iter::successors(run_from(0), |run| run_from(run.end)).collect();
    let weights = WeightedIndex::new(runs.iter().map(|run| run.len() as u64 * u64::from(degrees.of(run.start))))
        .map_err(anyhow::Error::msg)?;
    let mut nodes = Vec::new();
    while nodes.len() < count.min(linked as usize / 2) {
        let run = runs[weights.sample(&mut random)].clone();
        nodes.extend(Some(random.random_range(run)).filter(|node| !nodes.contains(node)));
    }
    Ok(nodes.iter().zip(index.cards(&nodes).await?).map(|(&node, card)| card.name(node)).collect())
}
