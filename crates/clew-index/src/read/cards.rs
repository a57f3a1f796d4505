//! From IDs to names and labels.

use super::Index;
use crate::format::{Card, CardBlock, IMAGES, Key, Span, Table, malformed};
use crate::{CardId, Result};

impl Index {
    /// The cards of `ids`, which may come in any order.
    pub async fn cards(&self, ids: &[CardId]) -> Result<Vec<Card>> {
        let in_head = &self.head().highlights.cards;
        let key = |id: CardId| Key::new(id, 0, 0);
        let mut wanted: Vec<CardId> = ids.iter().copied().filter(|id| !in_head.contains_key(id)).collect();
        wanted.sort_unstable();
        let spans: Vec<Span> = wanted.into_iter().map(|id| Span::point(key(id))).collect();
        let loaded = self.store.load::<CardBlock>(Table::Cards, &spans).await?;
        let card = |id: &CardId| loaded.holding(key(*id)).map(|b| b.card(*id)).or_else(|| in_head.get(id).cloned());
        ids.iter().map(|id| card(id).ok_or_else(malformed)).collect()
    }

    /// Passes on the IRIs of `ids`, which are sorted. A blank node's is empty.
    pub async fn iris(&self, ids: &[CardId], mut take: impl FnMut(CardId, &str)) -> Result<()> {
        let (in_head, key) = (&self.head().highlights.cards, |id: CardId| Key::new(id, 0, 0));
        let spans = ids.iter().filter(|id| !in_head.contains_key(id)).map(|&id| Span::point(key(id)));
        let loaded = self.store.load::<CardBlock>(Table::Cards, &Vec::from_iter(spans)).await?;
        for &id in ids {
            let iri = loaded.holding(key(id)).map(|block| block.iri(id));
            take(id, iri.or_else(|| Some(&in_head.get(&id)?.iri)).ok_or_else(malformed)?);
        }
        Ok(())
    }

    /// Gives each card its label in the first of `languages` that it has one in. Languages are positions in
    /// [`Head::languages`](crate::Head::languages).
    pub async fn translate(&self, ids: &[CardId], cards: &mut [Card], languages: &[u32]) -> Result<()> {
        let preferred = |card: &Card| {
            let (own, translated) = (card.language, card.has(Card::TRANSLATED));
            languages.iter().copied().take_while(move |&language| translated && language != own)
        };
        let pairs = ids.iter().zip(&*cards).flat_map(|(&id, card)| preferred(card).map(move |language| (language, id)));
        let captions = self.texts(Table::Captions, pairs).await?;
        for (&id, card) in ids.iter().zip(cards) {
            let found = preferred(card).find_map(|language| Some((language, captions.of(language, id).next()?)));
            if let Some((language, label)) = found {
                (card.language, card.label) = (language, label.lexical.to_owned());
            }
        }
        Ok(())
    }

    /// The address of each card's picture, as the graph gives it.
    pub async fn pictures(&self, ids: &[CardId], cards: &[Card]) -> Result<Vec<Option<String>>> {
        let pictured = ids.iter().zip(cards).filter(|(_, card)| card.has(Card::PICTURED));
        let captions = self.texts(Table::Captions, pictured.map(|(&id, _)| (IMAGES, id))).await?;
        Ok(ids.iter().map(|&id| captions.of(IMAGES, id).next().map(|url| url.lexical.to_owned())).collect())
    }
}
