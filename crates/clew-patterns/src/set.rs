//! Sets of positions, and maps between them.

use serde::{Deserialize, Serialize};

/// A MinHash of a set whose positions were dealt at random. Two sketches agree about as much as their sets do.
pub(crate) type Sketch = [u8; 32];

/// A set of positions, in whichever form is quicker to intersect.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Set {
    /// Every position below this one.
    All(u32),
    Dense {
        words: Box<[u64]>,
        len: u32,
    },
    Sparse(Box<[u32]>),
}

fn holds(words: &[u64], position: u32) -> bool {
    words[position as usize / 64] >> (position % 64) & 1 == 1
}

fn ones(words: &[u64], mut visit: impl FnMut(u32)) {
    for (start, &word) in (0u32..).step_by(64).zip(words) {
        let mut word = word;
        while word != 0 {
            visit(start + word.trailing_zeros());
            word &= word - 1;
        }
    }
}

fn merge(a: &[u32], b: &[u32], mut visit: impl FnMut(u32)) {
    let (mut i, mut j) = (0, 0);
    while let (Some(&x), Some(&y)) = (a.get(i), b.get(j)) {
        if x == y {
            visit(x);
        }
        i += usize::from(x <= y);
        j += usize::from(y <= x);
    }
}

impl Set {
    /// The set of `positions`, which are below `size` and may repeat.
    pub(crate) fn of(size: u32, positions: impl IntoIterator<Item = u32>) -> Self {
        let mut words = vec![0u64; size.div_ceil(64) as usize];
        positions.into_iter().for_each(|position| words[position as usize / 64] |= 1 << (position % 64));
        Self::from_words(words.into())
    }

    fn from_words(words: Box<[u64]>) -> Self {
        let len: u32 = words.iter().map(|word| word.count_ones()).sum();
        if len as usize * 2 > words.len() {
            return Self::Dense { words, len };
        }
        let mut positions = Vec::with_capacity(len as usize);
        ones(&words, |position| positions.push(position));
        Self::Sparse(positions.into())
    }

    pub(crate) fn len(&self) -> u32 {
        match self {
            Self::All(len) | Self::Dense { len, .. } => *len,
            Self::Sparse(positions) => positions.len() as u32,
        }
    }

    /// The memory that the set takes, which is also a measure of the time to intersect it. It is the same on
    /// every platform, since it decides where jobs end, and so the order of patterns.
    pub(crate) fn bytes(&self) -> usize {
        32 + match self {
            Self::All(_) => 0,
            Self::Dense { words, .. } => size_of_val(&**words) + 16,
            Self::Sparse(positions) => size_of_val(&**positions) + 16,
        }
    }

    /// The size of the intersection.
    pub(crate) fn shared(&self, other: &Self) -> u32 {
        match (self, other) {
            (Self::All(_), set) | (set, Self::All(_)) => set.len(),
            (Self::Dense { words: a, .. }, Self::Dense { words: b, .. }) => {
                a.iter().zip(b).map(|(a, b)| (a & b).count_ones()).sum()
            }
            (Self::Dense { words, .. }, Self::Sparse(few)) | (Self::Sparse(few), Self::Dense { words, .. }) => {
                few.iter().map(|&position| u32::from(holds(words, position))).sum()
            }
            (Self::Sparse(a), Self::Sparse(b)) => {
                let mut count = 0;
                merge(a, b, |_| count += 1);
                count
            }
        }
    }

    pub(crate) fn and(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::All(_), set) | (set, Self::All(_)) => set.clone(),
            (Self::Dense { words: a, .. }, Self::Dense { words: b, .. }) => {
                Self::from_words(a.iter().zip(b).map(|(a, b)| a & b).collect())
            }
            (Self::Dense { words, .. }, Self::Sparse(few)) | (Self::Sparse(few), Self::Dense { words, .. }) => {
                Self::Sparse(few.iter().copied().filter(|&position| holds(words, position)).collect())
            }
            (Self::Sparse(a), Self::Sparse(b)) => {
                let mut both = Vec::new();
                merge(a, b, |position| both.push(position));
                Self::Sparse(both.into())
            }
        }
    }

    /// Everything that `map` leads to from this set, as a set of positions below `size`.
    pub(crate) fn image(&self, map: &Lists, size: u32) -> Self {
        let mut image = vec![0u64; size.div_ceil(64) as usize];
        let mut mark = |from| map.get(from).iter().for_each(|to| image[*to as usize / 64] |= 1 << (to % 64));
        match self {
            Self::All(len) => (0..*len).for_each(mark),
            Self::Dense { words, .. } => ones(words, mark),
            Self::Sparse(positions) => positions.iter().for_each(|&position| mark(position)),
        }
        Self::from_words(image.into())
    }

    /// The first member after each of 32 evenly spaced positions, going round at the end.
    pub(crate) fn sketch(&self, size: u32) -> Sketch {
        let first = self.next(0).unwrap_or_default();
        std::array::from_fn(|k| self.next((k as u64 * u64::from(size) / 32) as u32).unwrap_or(first) as u8)
    }

    fn next(&self, from: u32) -> Option<u32> {
        match self {
            Self::All(len) => (from < *len).then_some(from),
            Self::Sparse(positions) => positions.get(positions.partition_point(|&position| position < from)).copied(),
            Self::Dense { words, .. } => (from / 64..).zip(words.get(from as usize / 64..)?).find_map(|(at, word)| {
                let word = word & (u64::MAX << from.saturating_sub(at * 64));
                (word != 0).then(|| at * 64 + word.trailing_zeros())
            }),
        }
    }
}

/// A list of numbers for each number from 0 up, all in one allocation.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Lists {
    ends: Vec<u32>,
    values: Vec<u32>,
}

impl Lists {
    /// Groups pairs by their first number, which is below `count`. Each list keeps the order of the pairs.
    pub(crate) fn grouped(count: usize, pairs: &[(u32, u32)]) -> Self {
        let mut ends = vec![0u32; count];
        pairs.iter().for_each(|pair| ends[pair.0 as usize] += 1);
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut values = vec![0; pairs.len()];
        for &(list, value) in pairs {
            values[ends[list as usize] as usize] = value;
            ends[list as usize] += 1;
        }
        Self { ends, values }
    }

    #[inline]
    pub(crate) fn get(&self, list: u32) -> &[u32] {
        let start = list.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.values[start as usize..self.ends[list as usize] as usize]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.ends.len() as u32).map(|list| self.get(list))
    }

    pub(crate) fn bytes(&self) -> usize {
        4 * (self.ends.len() + self.values.len())
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::btree_set;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn every_form_intersects_alike(a in btree_set(0..2000u32, 0..60), b in btree_set(0..2000u32, 0..60), from in 0..2000u32) {
            let b: Vec<u32> = b.iter().chain(a.iter().step_by(3)).copied().collect();
            let both: Vec<u32> = a.iter().copied().filter(|position| b.contains(position)).collect();
            let (a, b) = (Set::of(2000, a), Set::of(2000, b));
            prop_assert_eq!(a.shared(&b) as usize, both.len());
            prop_assert_eq!(a.and(&b).sketch(2000), Set::of(2000, both.clone()).sketch(2000));
            prop_assert_eq!(b.and(&a).next(from), both.into_iter().find(|&position| position >= from));
        }
    }
}
