//! A set of texts of bounded size.

use rustc_hash::FxHashSet;
use xxhash_rust::xxh3::xxh3_64;

#[inline]
pub(super) fn hash(text: &str) -> u64 {
    xxh3_64(text.as_bytes())
}

/// Holds hashes. When it is full, it keeps to the half of them that start with one more zero bit, so it is always a
/// fair sample, and knows all about the texts in that sample.
#[derive(Clone)]
pub(super) struct KeySet {
    hashes: FxHashSet<u64>,
    zeros: u32,
    capacity: usize,
}

impl KeySet {
    pub(super) fn new(capacity: usize) -> Self {
        Self { hashes: FxHashSet::default(), zeros: 0, capacity: capacity.max(64) }
    }

    /// True if the text is known to have come before.
    #[inline]
    pub(super) fn insert(&mut self, hash: u64) -> bool {
        let is_repeat = hash.leading_zeros() >= self.zeros && !self.hashes.insert(hash);
        if self.hashes.len() > self.capacity {
            self.zeros += 1;
            self.hashes.retain(|hash| hash.leading_zeros() >= self.zeros);
        }
        is_repeat
    }

    /// True if the text is known not to have come.
    #[inline]
    pub(super) fn lacks(&self, hash: u64) -> bool {
        hash.leading_zeros() >= self.zeros && !self.hashes.contains(&hash)
    }

    pub(super) fn is_whole(&self) -> bool {
        self.zeros == 0
    }

    pub(super) fn sample(&self) -> impl ExactSizeIterator<Item = u64> {
        self.hashes.iter().copied()
    }

    /// An estimate, unless the set is whole.
    pub(super) fn distinct(&self) -> u64 {
        (self.hashes.len() as u64).saturating_mul(1 << self.zeros.min(63))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_set_stays_small_and_never_errs() {
        let (mut set, hash) = (KeySet::new(1000), |number: u32| hash(&number.to_string()));
        assert!((0..100_000).all(|number| !set.insert(hash(number))));
        assert!(set.sample().len() <= 1000 && set.distinct().abs_diff(100_000) < 12_000);
        assert!((0..100_000).all(|number| !set.lacks(hash(number))));
        assert!((100_000..200_000).any(|number| set.lacks(hash(number))));
    }
}
