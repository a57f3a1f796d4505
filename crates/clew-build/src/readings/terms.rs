//! From the IDs of an index back to IRIs and blank node labels.

use std::io;

use clew_index::{Index, NodeId};
use clew_read::Node;

use crate::spill::{Column, Scratch, Spool};

const CARDS_AT_ONCE: usize = 1 << 13;

/// The text of every node. Links point anywhere, so reading the cards as they are needed would thrash.
pub(super) struct Terms {
    text: Column<u8>,
    ends: Column<u64>,
}

/// A blank node's label is its ID as stated, so that it is known by the same label in every pass. The labels are of
/// one width, and so sort as the IDs do.
fn label(stated: NodeId) -> String {
    format!("_{stated:08x}")
}

/// The ID as stated of the blank node with a label.
pub(super) fn stated_id(label: &str) -> Option<NodeId> {
    NodeId::from_str_radix(label.strip_prefix('_')?, 16).ok()
}

impl Terms {
    /// `stated_ids` has the ID as stated of each blank node, if this is a later reading.
    pub(super) fn read(index: &Index, stated_ids: Option<&[NodeId]>, scratch: &Scratch) -> io::Result<Self> {
        let count = index.head().nodes;
        let (mut text, mut ends, mut end) = (Spool::new(scratch), Column::new(count as usize, scratch)?, 0);
        for first in (0..count).step_by(CARDS_AT_ONCE) {
            let ids = Vec::from_iter((first..count).take(CARDS_AT_ONCE));
            for (&id, card) in ids.iter().zip(clew_tidy::wait(index.cards(&ids)).map_err(io::Error::other)?) {
                let term =
                    if card.is_blank() { label(stated_ids.map_or(id, |ids| ids[id as usize])) } else { card.iri };
                text.record(|bytes| bytes.extend_from_slice(term.as_bytes()))?;
                end += term.len() as u64;
                ends[id as usize] = end;
            }
        }
        Ok(Self { text: Column::of(text, scratch)?, ends })
    }

    #[inline]
    pub(super) fn get(&self, node: NodeId) -> io::Result<Node<'_>> {
        let start = node.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        let term =
            str::from_utf8(&self.text[start as usize..self.ends[node as usize] as usize]).map_err(io::Error::other)?;
        // An IRI starts with a letter.
        Ok(if term.starts_with('_') { Node::Blank(term) } else { Node::Iri(term) })
    }
}
