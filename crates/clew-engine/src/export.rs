//! The whole graph as N-Triples.

use std::fmt::Write as _;
use std::io::{self, Write};

use clew_index::names::Iri;
use clew_index::{CardId, Direction, Index, Result};
use futures::TryStreamExt;

/// Every node and property in N-Triples form. Links point anywhere, so reading these as needed would thrash.
struct Terms {
    text: String,
    starts: Vec<usize>,
}

impl Terms {
    async fn read(index: &Index) -> Result<Self> {
        let (mut terms, count) = (Self { text: String::new(), starts: vec![0] }, index.head().cards());
        for first in (0..count).step_by(1 << 16) {
            let ids: Vec<CardId> = (first..count).take(1 << 16).collect();
            for (&id, card) in ids.iter().zip(index.cards(&ids).await?) {
                // Writing to a string cannot fail.
                _ = if card.is_blank() {
                    terms.text.write_str(&card.name(id))
                } else {
                    write!(terms.text, "{}", Iri(&card.iri))
                };
                terms.starts.push(terms.text.len());
            }
        }
        Ok(terms)
    }

    fn get(&self, id: CardId) -> &str {
        &self.text[self.starts[id as usize]..self.starts[id as usize + 1]]
    }
}

/// The outer result is the index's, and the inner one the output's.
pub(crate) async fn write(index: &Index, output: &mut impl Write) -> Result<io::Result<()>> {
    let terms = Terms::read(index).await?;
    let mut line = |subject, property, object: &dyn std::fmt::Display| {
        writeln!(output, "{} {} {object} .", terms.get(subject), terms.get(index.head().property_card(property)))
    };
    let mut batches = index.scan_links(Direction::Out);
    while let Some(links) = batches.try_next().await? {
        let mut links = links.all().flat_map(|(s, p, objects)| objects.iter().map(move |&o| (s, p, o)));
        if let Err(error) =
            links.try_for_each(|(subject, property, object)| line(subject, property, &terms.get(object)))
        {
            return Ok(Err(error));
        }
    }
    let mut batches = index.scan_literals();
    while let Some(literals) = batches.try_next().await? {
        if let Err(error) = literals.all().try_for_each(|(property, subject, value)| line(subject, property, &value)) {
            return Ok(Err(error));
        }
    }
    Ok(Ok(()))
}
