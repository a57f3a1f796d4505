//! Qualifiers, and the order of lists.

use super::Index;
use crate::format::{ListBlock, Lookup, QualifiedTriple, Reading, Span, Table, TextBlock, malformed};
use crate::{CardId, Result, sort};

impl Index {
    /// What is said of the triples of a subject, which is given by its [name](crate::Card::name).
    ///
    /// Reading stops at the block in which `limit` records are reached. The first members of lists come first, and
    /// triples with a well-connected object before others.
    pub async fn qualified(&self, subject: &str, limit: u64) -> Result<Vec<QualifiedTriple>> {
        let (owner, tag) = QualifiedTriple::address(subject);
        let mut entries = self.store.entries(Table::Qualifiers, &[Span::list(owner, tag)]).await?;
        // The first block may hold little of this subject.
        let mut items = 0;
        let past_limit = entries.iter().skip(1).position(|entry| {
            items += entry.extent.items;
            items >= limit
        });
        entries.truncate(past_limit.map_or(usize::MAX, |at| at + 2));
        let own = QualifiedTriple::tag(if self.holds(Reading::Stated) { Reading::Stated } else { Reading::Tidy });
        let blocks = self.store.fetch::<TextBlock>(Table::Qualifiers, &entries).await?;
        let records = blocks.iter().flat_map(|block| block.values()).filter(|value| (value.0, value.1) == (owner, tag));
        let records = records.filter(|(.., record)| record.tag.is_empty() || record.tag == own);
        records.map(|(.., record)| serde_json::from_str(record.lexical).map_err(|_| malformed())).collect()
    }

    /// The node, and the property, that each of `names` stands for. All are looked up in two round trips.
    pub async fn cards_named(&self, names: &[&str]) -> Result<Vec<[Option<CardId>; 2]>> {
        let addresses: Vec<(u32, u32)> = names.iter().map(|name| Lookup::Iri.address(name)).collect();
        let mut spans: Vec<Span> = addresses.iter().map(|&(owner, tag)| Span::list(owner, tag)).collect();
        sort::by(&mut spans, Span::cmp);
        let lookup = self.store.load::<ListBlock>(Table::Lookup, &spans).await?;
        let (mut positions, mut candidates) = (Vec::new(), Vec::new());
        for (at, (name, &(owner, tag))) in names.iter().zip(&addresses).enumerate() {
            let lists = lookup.covering(Span::list(owner, tag)).map(|block| &block.values()[block.find((owner, tag))]);
            let blank = name.strip_prefix("_:b").and_then(|id| id.parse().ok()).filter(|&id| id < self.head().nodes);
            candidates.extend(lists.flatten().copied().chain(blank));
            positions.resize(candidates.len(), at);
        }
        let mut found = vec![[None; 2]; names.len()];
        for ((at, &id), card) in positions.into_iter().zip(&candidates).zip(self.cards(&candidates).await?) {
            if card.name(id) == names[at] {
                found[at][usize::from(id >= self.head().nodes)] = Some(id);
            }
        }
        Ok(found)
    }
}
