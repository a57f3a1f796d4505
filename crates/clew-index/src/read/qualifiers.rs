//! Qualifiers, and the order of lists.

use super::Index;
use crate::Result;
use crate::format::{QualifiedTriple, Reading, Span, Table, TextBlock, malformed};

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
}
