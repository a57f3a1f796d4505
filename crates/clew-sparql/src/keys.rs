//! Dense numbers for the distinct combinations of some columns. Joins, groups and `DISTINCT` all rest on them.

use rustc_hash::FxHashMap;

use crate::rows::Column;

pub(crate) const ABSENT: u32 = u32::MAX;

/// Numbers keys from 0, in the order in which they are first seen.
#[derive(Default)]
pub(crate) struct Keys {
    /// The first numbers the first two columns, and each later one a number so far with one more column.
    levels: Vec<FxHashMap<u64, u32>>,
}

impl Keys {
    pub(crate) fn len(&self) -> usize {
        self.levels.last().map_or(0, FxHashMap::len)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.levels.iter().map(|level| 18 * level.capacity()).sum()
    }

    /// The number of each of `len` rows, and the positions of those whose keys are new.
    pub(crate) fn add(&mut self, columns: &[Column], len: usize) -> (Vec<u32>, Vec<u32>) {
        let mut next = self.len() as u32;
        self.levels.resize_with(columns.len().max(2) - 1, FxHashMap::default);
        let numbers = fold(columns, len, |level, key| {
            let level = &mut self.levels[level];
            let number = level.len() as u32;
            *level.entry(key).or_insert(number)
        });
        let is_new = |&row: &u32| {
            let is_new = numbers[row as usize] == next;
            next += u32::from(is_new);
            is_new
        };
        let new = (0..len as u32).filter(is_new).collect();
        (numbers, new)
    }

    /// The number of each row, or [`ABSENT`].
    pub(crate) fn find(&self, columns: &[Column], len: usize) -> Vec<u32> {
        fold(columns, len, |level, key| self.levels.get(level).and_then(|it| it.get(&key)).copied().unwrap_or(ABSENT))
    }
}

#[inline]
fn fold(columns: &[Column], len: usize, mut number: impl FnMut(usize, u64) -> u32) -> Vec<u32> {
    let zeros = [Column::new(vec![0; if columns.len() < 2 { len } else { 0 }])];
    let (mut numbers, rest) = match columns {
        [] => (vec![0; len], &zeros[..]),
        [_] => (vec![0; len], columns),
        [first, rest @ ..] => (first.to_vec(), rest),
    };
    for (level, column) in rest.iter().enumerate() {
        // Rows come in runs, as the index stores them.
        let mut last = None;
        for (so_far, &value) in numbers.iter_mut().zip(column.iter()) {
            let key = u64::from(*so_far) << 32 | u64::from(value);
            *so_far = match last {
                Some((known, number)) if known == key => number,
                _ => last.insert((key, number(level, key))).1,
            };
        }
    }
    numbers
}

/// The rows of a batch by their keys.
pub(crate) struct Buckets {
    pub keys: Keys,
    starts: Vec<u32>,
    rows: Vec<u32>,
}

impl Buckets {
    pub(crate) fn new(columns: &[Column], len: usize) -> Self {
        let mut keys = Keys::default();
        let (numbers, _) = keys.add(columns, len);
        let (mut starts, mut rows) = (vec![0; keys.len() + 1], vec![0; len]);
        numbers.iter().for_each(|&number| starts[number as usize] += 1);
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        for (row, &number) in numbers.iter().enumerate().rev() {
            starts[number as usize] -= 1;
            rows[starts[number as usize] as usize] = row as u32;
        }
        Self { keys, starts, rows }
    }

    #[inline]
    pub(crate) fn rows(&self, number: u32) -> &[u32] {
        match self.starts.get(number as usize..) {
            Some(&[start, end, ..]) => &self.rows[start as usize..end as usize],
            _ => &[],
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.keys.bytes() + 4 * (self.starts.len() + self.rows.len())
    }
}
