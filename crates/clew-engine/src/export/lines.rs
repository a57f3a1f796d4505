//! N-Triples and N-Quads.

use std::fmt::Display;
use std::io::Write;

use clew_index::names::Iri;
use clew_index::{Direction, Index};
use futures::TryStreamExt;

use super::stop::Stop;
use super::subjects::{Object, Subjects};
use super::terms::{Terms, in_n_triples};

pub(super) async fn triples(index: &Index, output: &mut dyn Write) -> Result<(), Stop> {
    let terms = Terms::read(index, in_n_triples).await?;
    let mut line = |subject, property, object: &dyn Display| {
        writeln!(output, "{} {} {object} .", terms.node(subject), terms.property(property))
    };
    let mut batches = index.scan_links(Direction::Out);
    while let Some(links) = batches.try_next().await? {
        for (subject, property, objects) in links.all() {
            objects.iter().try_for_each(|&object| line(subject, property, &terms.node(object)))?;
        }
    }
    let mut batches = index.scan_literals();
    while let Some(literals) = batches.try_next().await? {
        literals.all().try_for_each(|(property, subject, value)| line(subject, property, &value))?;
    }
    Ok(())
}

pub(super) async fn quads(index: &Index, output: &mut dyn Write) -> Result<(), Stop> {
    let (terms, mut batch) = (Terms::read(index, in_n_triples).await?, Subjects::after(index, None).await?);
    while let Some(subjects) = &batch {
        let pairs = || subjects.nodes.iter().flat_map(|&node| subjects.properties(node).map(move |it| (node, it)));
        let graphs = index.graphs(pairs().map(|(node, property)| (node, Some(property)))).await?;
        for (node, property) in pairs() {
            let placement = graphs.of(node, Some(property));
            for object in subjects.objects(node, property) {
                for graph in placement.of(object.key()) {
                    write!(output, "{} {} ", terms.node(node), terms.property(property))?;
                    match object {
                        Object::Node(object) => write!(output, "{}", terms.node(object)),
                        Object::Literal(value) => write!(output, "{value}"),
                    }?;
                    match graph {
                        "" => writeln!(output, " ."),
                        blank if blank.starts_with("_:") => writeln!(output, " {blank} ."),
                        iri => writeln!(output, " {} .", Iri(iri)),
                    }?;
                }
            }
        }
        batch = Subjects::after(index, Some(subjects)).await?;
    }
    Ok(())
}
