//! Files that are a whole property graph: GraphML, GEXF, GML, and JSON of nodes and links.

mod gexf;
mod gml;
mod graphml;
mod node_link;
mod tables;

use tables::Network;

use crate::Syntax;
use crate::error::Stop;
use crate::output::Output;
use crate::property::Table;
use crate::spool::Spool;
use crate::text::Text;

/// Gives the table of its nodes and the table of its edges.
pub(crate) fn read(
    text: &mut Text<'_>,
    syntax: Syntax,
    spool: &mut Spool,
    out: &mut Output<'_>,
) -> Result<Vec<Table>, Stop> {
    let mut network = Network::open(out.file, syntax, spool)?;
    match syntax {
        Syntax::GraphMl => graphml::read(text, &mut network, out),
        Syntax::Gexf => gexf::read(text, &mut network, out),
        Syntax::Gml => gml::read(text, &mut network, out),
        _ => node_link::read(text, &mut network, out),
    }?;
    network.close(out)
}
