//! Every node and property as it is to be written. Links point anywhere, so reading these as needed would thrash.

use clew_index::names::Iri;
use clew_index::{Card, CardId, Index, PropertyId, Result};

pub(super) struct Terms {
    text: String,
    starts: Vec<usize>,
    nodes: u32,
}

impl Terms {
    pub(super) async fn read(index: &Index, mut spell: impl FnMut(CardId, Card) -> String) -> Result<Self> {
        let (count, nodes) = (index.head().cards(), index.head().nodes);
        let mut terms = Self { text: String::new(), starts: vec![0], nodes };
        for first in (0..count).step_by(1 << 16) {
            let ids: Vec<CardId> = (first..count).take(1 << 16).collect();
            for (&id, card) in ids.iter().zip(index.cards(&ids).await?) {
                terms.text += &spell(id, card);
                terms.starts.push(terms.text.len());
            }
        }
        Ok(terms)
    }

    pub(super) fn node(&self, id: CardId) -> &str {
        &self.text[self.starts[id as usize]..self.starts[id as usize + 1]]
    }

    pub(super) fn property(&self, property: PropertyId) -> &str {
        self.node(self.nodes + property)
    }
}

pub(super) fn in_n_triples(id: CardId, card: Card) -> String {
    if card.is_blank() { card.name(id) } else { Iri(&card.iri).to_string() }
}
