//! GraphML.

use std::io::{self, Write};

use clew_index::Index;
use clew_wire::text::xml_text;

use super::network::{Attributes, Kind, Network, Row};
use super::stop::Stop;

const START: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="category" for="node" attr.name="category" attr.type="string"/>
<key id="relation" for="edge" attr.name="label" attr.type="string"/>"#;

pub(super) async fn write(index: &Index, output: &mut dyn Write) -> Result<(), Stop> {
    let network = Network::survey(index).await?;
    writeln!(output, "{START}")?;
    declare("node", &network.of_nodes, output)?;
    declare("edge", &network.of_edges, output)?;
    writeln!(output, r#"<graph edgedefault="directed">"#)?;
    let node = |row: Row<'_>| {
        let [id, label, classes] = row.fixed;
        write!(output, r#"<node id="{}">"#, xml_text(id))?;
        finish("node", &[("label", label), ("category", classes)], &row, output)
    };
    network.nodes(node).await?;
    let edge = |row: Row<'_>| {
        let [source, target, label] = row.fixed;
        write!(output, r#"<edge source="{}" target="{}">"#, xml_text(source), xml_text(target))?;
        finish("edge", &[("relation", label)], &row, output)
    };
    network.edges(edge).await?;
    Ok(writeln!(output, "</graph>\n</graphml>")?)
}

fn declare(element: &str, attributes: &Attributes, output: &mut dyn Write) -> io::Result<()> {
    attributes.values().try_for_each(|attribute| {
        let kind = match attribute.kind {
            Kind::Whole => "long",
            Kind::Real => "double",
            Kind::Text => "string",
        };
        let (number, name) = (attribute.number, xml_text(&attribute.name));
        writeln!(output, r#"<key id="{element}{number}" for="{element}" attr.name="{name}" attr.type="{kind}"/>"#)
    })
}

fn finish(element: &str, fixed: &[(&str, &str)], row: &Row<'_>, output: &mut dyn Write) -> io::Result<()> {
    for (key, value) in fixed.iter().filter(|(_, value)| !value.is_empty()) {
        write!(output, r#"<data key="{key}">{}</data>"#, xml_text(value))?;
    }
    for (attribute, value) in &row.values {
        write!(output, r#"<data key="{element}{}">{}</data>"#, attribute.number, xml_text(value))?;
    }
    writeln!(output, "</{element}>")
}
