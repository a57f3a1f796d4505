//! Node and edge tables, under the headers of Gephi.

use std::io::{self, Write};

use clew_index::Index;
use clew_wire::csv;

use super::network::{Attributes, Network, Row};
use super::stop::Stop;

pub(super) async fn nodes(index: &Index, output: &mut dyn Write) -> Result<(), Stop> {
    let network = Network::survey(index).await?;
    header(&["Id", "Label", "Category"], &network.of_nodes, output)?;
    network.nodes(|row| line(&row.fixed, &row, &network.of_nodes, output)).await
}

pub(super) async fn edges(index: &Index, output: &mut dyn Write) -> Result<(), Stop> {
    let network = Network::survey(index).await?;
    // Gephi merges the edges between two nodes unless their `Kind` differs.
    header(&["Source", "Target", "Type", "Label", "Kind"], &network.of_edges, output)?;
    let edge = |row: Row<'_>| {
        let [source, target, label] = row.fixed;
        line(&[source, target, "Directed", label, label], &row, &network.of_edges, output)
    };
    network.edges(edge).await
}

fn header(fixed: &[&str], attributes: &Attributes, output: &mut dyn Write) -> io::Result<()> {
    let names = fixed.iter().copied().chain(attributes.values().map(|attribute| &attribute.name[..]));
    write!(output, "{}{}", csv::START, csv::line(&Vec::from_iter(names)))
}

fn line(fixed: &[&str], row: &Row<'_>, attributes: &Attributes, output: &mut dyn Write) -> io::Result<()> {
    let mut cells = vec![""; attributes.len()];
    row.values.iter().for_each(|(attribute, value)| cells[attribute.number] = value);
    write!(output, "{}", csv::line(&[fixed, &cells].concat()))
}
