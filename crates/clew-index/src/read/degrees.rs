//! Degrees, which follow from IDs.

use super::Index;
use crate::format::{Row, ensure};
use crate::{NodeId, Result};

/// The exact degree of every node. Nodes are numbered by falling degree, so this is one short list of runs.
pub struct Degrees {
    /// Where each run of equal degree ends.
    ends: Vec<NodeId>,
    degrees: Vec<u32>,
}

impl Degrees {
    #[inline]
    pub fn of(&self, node: NodeId) -> u32 {
        self.degrees.get(self.ends.partition_point(|&end| end <= node)).copied().unwrap_or(0)
    }

    /// How many nodes have a degree above `limit`. They are the nodes with the IDs below that number.
    pub fn count_above(&self, limit: u64) -> NodeId {
        let runs = self.degrees.partition_point(|&degree| u64::from(degree) > limit);
        runs.checked_sub(1).map_or(0, |last| self.ends[last])
    }
}

impl Index {
    /// Fetches one block, the first time.
    pub async fn degrees(&self) -> Result<&Degrees> {
        if let Some(degrees) = self.degrees.get() {
            return Ok(degrees);
        }
        let row = self.row(Row::Degrees).await?.unwrap_or_default();
        let (mut ends, mut degrees, mut end) = (Vec::new(), Vec::new(), 0u64);
        for &[degree, count] in row.as_chunks().0 {
            end = end.saturating_add(count);
            ensure(degree <= self.head().links)?;
            ends.push(end as NodeId);
            degrees.push(degree as u32);
        }
        ensure(end == u64::from(self.head().nodes) && degrees.is_sorted_by(|a, b| a > b))?;
        Ok(self.degrees.get_or_init(|| Degrees { ends, degrees }))
    }
}
