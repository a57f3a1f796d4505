//! The few largest of many, without holding them all.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The `wanted` IDs with the highest counts, highest first. Of two with one count, the lower ID comes first.
pub(super) fn largest(wanted: usize, counted: impl Iterator<Item = (u32, u64)>) -> Vec<(u32, u64)> {
    let mut heap = BinaryHeap::new();
    for item in counted.map(|(id, count)| (Reverse(count), id)) {
        if heap.len() < wanted {
            heap.push(item);
        } else if let Some(mut least) = heap.peek_mut().filter(|least| item < **least) {
            *least = item;
        }
    }
    heap.into_sorted_vec().into_iter().map(|(Reverse(count), id)| (id, count)).collect()
}
