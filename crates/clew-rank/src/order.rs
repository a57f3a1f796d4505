//! Putting scores in order.

use clew_index::NodeId;

/// The `count` highest scores, best first, and equal ones by ID. No score may be negative.
pub fn best(scored: impl Iterator<Item = (NodeId, f32)>, count: usize) -> Vec<(NodeId, f32)> {
    // Such floats are in the order of their bits, so one sort of integers serves every caller.
    let mut keys: Vec<u64> = scored.map(|(node, score)| u64::from(!score.to_bits()) << 32 | u64::from(node)).collect();
    if count < keys.len() {
        keys.select_nth_unstable(count);
        keys.truncate(count);
    }
    keys.sort_unstable();
    keys.into_iter().map(|key| (key as NodeId, f32::from_bits(!(key >> 32) as u32))).collect()
}
