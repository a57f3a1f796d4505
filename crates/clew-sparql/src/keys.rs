//! Dense numbers for the distinct combinations of some columns. Joins, groups and `DISTINCT` all rest on them.

use rustc_hash::FxHashMap;

use crate::rows::Column;

pub(crate) const ABSENT: u32 = u32::MAX;
/// Clearing this many places of an array costs about as much as hashing one key.
const PLACES_FOR_A_ROW: usize = 64;

/// Numbers keys from 0, in the order in which they are first seen.
#[derive(Default)]
pub(crate) struct Keys {
    /// The first numbers the first two columns, and each later one a number so far with one more column.
    levels: Vec<Level>,
}

#[derive(Default)]
struct Level {
    /// For each of the smallest keys, its number plus one. A single column's terms are often dense enough for this.
    small: Vec<u32>,
    others: FxHashMap<u64, u32>,
    len: u32,
}

impl Level {
    #[inline]
    fn add(&mut self, key: u64) -> u32 {
        let place = match usize::try_from(key).ok().and_then(|at| self.small.get_mut(at)) {
            Some(place) => place,
            None => self.others.entry(key).or_default(),
        };
        if *place == 0 {
            self.len += 1;
            *place = self.len;
        }
        *place - 1
    }

    #[inline]
    fn find(&self, key: u64) -> u32 {
        let place = usize::try_from(key).ok().and_then(|at| self.small.get(at)).or_else(|| self.others.get(&key));
        place.map_or(ABSENT, |place| place.wrapping_sub(1))
    }
}

impl Keys {
    pub(crate) fn len(&self) -> usize {
        self.levels.last().map_or(0, |level| level.len as usize)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.levels.iter().map(|level| 4 * level.small.len() + 18 * level.others.capacity()).sum()
    }

    /// The number of each of `len` rows, and the positions of those whose keys are new.
    pub(crate) fn add(&mut self, columns: &[Column], len: usize) -> (Vec<u32>, Vec<u32>) {
        let mut next = self.len() as u32;
        if self.levels.is_empty() {
            self.levels.resize_with(columns.len().max(2) - 1, Level::default);
            if let [column] = columns {
                let largest = column.iter().filter(|&&it| (it as usize) < PLACES_FOR_A_ROW * len).max();
                self.levels[0].small = vec![0; largest.map_or(0, |&it| it as usize + 1)];
            }
        }
        let numbers = fold(columns, len, |level, key| self.levels[level].add(key));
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
        fold(columns, len, |level, key| self.levels.get(level).map_or(ABSENT, |it| it.find(key)))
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
