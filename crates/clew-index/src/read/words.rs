//! The nodes that have, for each of some words, a word in a name that starts with it.

use std::cmp::Ordering;

use futures::future::try_join_all;

use super::Index;
use crate::format::{Entry, Span, Table, WORD_BYTES, WordBlock};
use crate::{Result, names, sort};

/// The words of a text that are looked up. Any others are checked against the names of the candidates.
const MOST_WORDS: usize = 16;
/// A word that fills no more blocks than this is always read.
const FEW_BLOCKS: usize = 8;
/// About the blocks that it takes to check the names of one node.
const BLOCKS_PER_CHECK: usize = 3;

/// The PageRank places in one tier that may match, best first.
pub(super) struct Candidates {
    pub places: Vec<u32>,
    /// Whether all of them match.
    pub are_certain: bool,
    /// Whether no other place matches.
    pub are_all: bool,
}

/// The blocks that may hold words which start with `prefix`.
struct Located {
    prefix: Vec<u8>,
    entries: Vec<Entry>,
    /// Whether the index holds enough of each word to tell.
    is_exact: bool,
}

impl Index {
    /// `words` are folded, longest first. It reads no more than `blocks_left`, and takes what it read from that.
    pub(super) async fn candidates(&self, tier: u8, words: &[&str], blocks_left: &mut usize) -> Result<Candidates> {
        let mut located = try_join_all(words.iter().take(MOST_WORDS).map(|word| self.locate(tier, word))).await?;
        sort::by_key(&mut located, |word| word.entries.len());
        let (mut are_certain, mut are_all) = (words.len() <= MOST_WORDS, true);
        if let Some(rarest) = located.first_mut().filter(|rarest| rarest.entries.len() > *blocks_left) {
            rarest.entries.truncate(*blocks_left);
            are_all = false;
        }
        if located.first().is_none_or(|rarest| rarest.entries.is_empty()) {
            return Ok(Candidates { places: Vec::new(), are_certain, are_all });
        }

        // The rare words go together. A common one is read only if that is cheaper than checking what is left.
        let (rare, common) = located.split_at(located.partition_point(|word| word.entries.len() <= FEW_BLOCKS).max(1));
        let mut lists = try_join_all(rare.iter().map(|word| self.places_of_word(word))).await?;
        let mut places = lists.swap_remove(0);
        places.retain(|place| lists.iter().all(|list| list.binary_search(place).is_ok()));
        *blocks_left = blocks_left.saturating_sub(rare.iter().map(|word| word.entries.len()).sum());
        are_certain &= rare.iter().all(|word| word.is_exact);
        for word in common {
            let is_read = word.entries.len() <= (BLOCKS_PER_CHECK * places.len()).min(*blocks_left);
            if is_read {
                let list = self.places_of_word(word).await?;
                places.retain(|place| list.binary_search(place).is_ok());
                *blocks_left -= word.entries.len();
            }
            are_certain &= is_read && word.is_exact;
        }
        Ok(Candidates { places, are_certain, are_all })
    }

    async fn locate(&self, tier: u8, word: &str) -> Result<Located> {
        let mut prefix = [&[tier], names::indexed_part(word).as_bytes()].concat();
        if self.preamble().version == 1 {
            prefix.truncate(WORD_BYTES);
        }
        let mut entries = self.store.entries(Table::Words, &[Span::word_prefix(&prefix)]).await?;
        // The directories hold only the starts of words. Among blocks that share one, a few probes cut the range.
        while prefix.len() > WORD_BYTES && entries.len() > FEW_BLOCKS {
            let (before, probed) = (entries.len(), (1..FEW_BLOCKS).map(|nth| nth * entries.len() / FEW_BLOCKS));
            let probes: Vec<Entry> = probed.clone().map(|at| entries[at]).collect();
            let (mut start, mut end) = (0, before);
            for (at, block) in probed.zip(self.store.fetch::<WordBlock>(Table::Words, &probes).await?) {
                match block.compare(&prefix) {
                    Ordering::Less => start = at + 1,
                    Ordering::Greater => end = end.min(at),
                    Ordering::Equal => {}
                }
            }
            entries = entries.get(start..end).unwrap_or_default().to_vec();
            if 2 * entries.len() > before {
                break;
            }
        }
        Ok(Located { is_exact: prefix.len() > word.len(), prefix, entries })
    }

    async fn places_of_word(&self, word: &Located) -> Result<Vec<u32>> {
        let blocks = self.store.fetch::<WordBlock>(Table::Words, &word.entries).await?;
        let mut places: Vec<u32> = blocks.iter().flat_map(|block| block.places(&word.prefix)).collect();
        places.sort_unstable();
        places.dedup();
        Ok(places)
    }
}
