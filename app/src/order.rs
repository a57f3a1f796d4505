//! Sorting by way of a heap, whose code is far smaller than the standard sorts'.

use std::collections::BinaryHeap;

/// Items with equal keys keep their order. `key` is called once for each, in order.
pub fn ordered_by<T, K: Ord>(items: impl IntoIterator<Item = T>, mut key: impl FnMut(&T) -> K) -> Vec<T> {
    let (mut keys, mut slots) = (BinaryHeap::new(), Vec::new());
    for item in items {
        keys.push((key(&item), slots.len()));
        slots.push(Some(item));
    }
    keys.into_sorted_vec().into_iter().filter_map(|(_, at)| slots[at].take()).collect()
}
