//! Work that uses every core natively, and the one thread that a worker has in the browser.

#[cfg(not(target_family = "wasm"))]
use rayon::prelude::*;

pub(crate) fn sort_by<T: Send>(items: &mut [T], compare: impl Fn(&T, &T) -> std::cmp::Ordering + Sync) {
    #[cfg(not(target_family = "wasm"))]
    items.par_sort_unstable_by(compare);
    #[cfg(target_family = "wasm")]
    items.sort_unstable_by(compare);
}

pub(crate) fn map<T: Sync, U: Send>(items: &[T], change: impl Fn(&T) -> U + Sync + Send) -> Vec<U> {
    #[cfg(not(target_family = "wasm"))]
    let items = items.par_iter();
    #[cfg(target_family = "wasm")]
    let items = items.iter();
    items.map(change).collect()
}
