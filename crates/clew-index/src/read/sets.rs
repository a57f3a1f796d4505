//! The classes and properties of each node.

use futures::{Stream, TryStreamExt};

use super::Index;
use crate::format::{Key, SetBlock, SetColumn, Span};
use crate::store::Loaded;
use crate::{NodeId, Result};

/// The loaded sets of a batch of nodes.
pub struct Sets(Loaded<SetBlock>);

impl Sets {
    /// The set of a node of the batch, in rising order.
    #[inline]
    pub fn of(&self, node: NodeId) -> &[u32] {
        self.0.holding(Key::new(node, 0, 0)).map_or(&[], |block| block.set(block.set_number(node)))
    }

    /// Calls `count` with sets and how many of `nodes` have them, which is quicker than asking node by node. Nodes
    /// outside the loaded blocks are passed over, and one set may come several times.
    pub fn tally(&self, nodes: &[NodeId], mut count: impl FnMut(&[u32], u32)) {
        let mut holders = Vec::new();
        for block in &self.0.blocks {
            let [start, end] = [block.nodes().start, block.nodes().end].map(|id| nodes.partition_point(|&n| n < id));
            if start == end {
                continue;
            }
            holders.clear();
            holders.resize(block.set_count(), 0);
            nodes[start..end].iter().for_each(|&node| holders[block.set_number(node)] += 1);
            for (number, &holders) in holders.iter().enumerate().filter(|(_, holders)| **holders > 0) {
                count(block.set(number), holders);
            }
        }
    }
}

impl Index {
    pub async fn sets(&self, column: SetColumn, nodes: &[NodeId]) -> Result<Sets> {
        Ok(Sets(self.store.load(column.table(), &spans(nodes)).await?))
    }

    /// Streams the sets of `nodes` in batches of bounded size.
    pub fn scan_sets(&self, column: SetColumn, nodes: &[NodeId]) -> impl Stream<Item = Result<Sets>> + Unpin + use<'_> {
        self.scan(column.table(), spans(nodes)).map_ok(Sets)
    }
}

/// Close nodes share a span: a block between them is unlikely, and millions of spans would be dear.
fn spans(nodes: &[NodeId]) -> Vec<Span> {
    let span = |run: &[NodeId]| Span { first: Key::new(run[0], 0, 0), last: Key::new(run[run.len() - 1], 0, 0) };
    nodes.chunk_by(|a, b| b - a < 64).map(span).collect()
}
