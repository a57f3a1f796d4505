//! Numbers for strings.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Numbers byte strings from 0, in the order in which they first come.
#[derive(Default)]
pub(crate) struct Interner {
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

/// In wasm, `==` compares a byte at a time. IRIs mostly differ at their ends, so those go first.
#[inline]
fn same(a: &[u8], b: &[u8]) -> bool {
    let ((a_start, a_words), (b_start, b_words)) = (a.as_rchunks::<8>(), b.as_rchunks::<8>());
    a.len() == b.len()
        && a_words.iter().zip(b_words).rev().all(|(a, b)| u64::from_ne_bytes(*a) == u64::from_ne_bytes(*b))
        && a_start.iter().zip(b_start).all(|(a, b)| a == b)
}

impl Interner {
    #[inline]
    pub(crate) fn intern(&mut self, text: &[u8]) -> u32 {
        // Keeping half the hash beside each number spares the table a visit to every string when it grows.
        let hash = self.hasher.hash_one(text) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        if let Some(&(_, number)) = self.table.find(widen(hash), |&(other, n)| other == hash && same(self.get(n), text))
        {
            return number;
        }
        let number = self.len();
        self.bytes.extend_from_slice(text);
        self.ends.push(self.bytes.len());
        self.table.insert_unique(widen(hash), (hash, number), |&(hash, _)| widen(hash));
        number
    }

    /// Like [`intern`](Self::intern), but quicker when `text` is the string numbered `guess`.
    #[inline]
    pub(crate) fn intern_near(&mut self, text: &[u8], guess: u32) -> u32 {
        if guess < self.len() && same(self.get(guess), text) { guess } else { self.intern(text) }
    }

    #[inline]
    pub(crate) fn get(&self, number: u32) -> &[u8] {
        let number = number as usize;
        &self.bytes[number.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[number]]
    }

    pub(crate) fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    /// About the bytes of memory in use.
    pub(crate) fn weight(&self) -> usize {
        self.bytes.len() + 24 * self.ends.len()
    }

    pub(crate) fn clear(&mut self) {
        self.table.clear();
        self.bytes.clear();
        self.ends.clear();
    }
}
