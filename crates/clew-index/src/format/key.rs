//! What tables are sorted by.

/// Four 32-bit fields, compared in order. Most tables leave the first at zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(pub u128);

/// The bytes of a word that a key holds, its tier included.
pub const WORD_BYTES: usize = 12;

/// The tier of the search table that holds all scaffolding, after those of things.
pub const SCAFFOLDING_TIER: u8 = 15;

impl Key {
    pub fn new(owner: u32, tag: u32, value: u32) -> Self {
        Self::from_fields([0, owner, tag, value])
    }

    /// The key of a word of the search table, which starts with its tier: its first bytes, and then zeros.
    pub fn word(word: &[u8]) -> Self {
        Self::padded_word(word, 0, 0)
    }

    /// The search table holds the 16,384 most important nodes first, then 16 times as many, and so on, so that a
    /// common prefix finds its best matches without reading the rest.
    pub fn tier(place: u32) -> u8 {
        (u32::BITS - (place >> 14).leading_zeros()).div_ceil(4) as u8
    }

    fn padded_word(word: &[u8], padding: u8, place: u32) -> Self {
        let (mut bytes, kept) = ([padding; 16], word.len().min(WORD_BYTES));
        bytes[..kept].copy_from_slice(&word[..kept]);
        bytes[WORD_BYTES..].copy_from_slice(&place.to_be_bytes());
        Self(u128::from_be_bytes(bytes))
    }

    pub(crate) fn from_fields(fields: [u32; 4]) -> Self {
        Self(fields.iter().fold(0, |key, &field| key << 32 | u128::from(field)))
    }

    pub(crate) fn fields(self) -> [u32; 4] {
        [96, 64, 32, 0].map(|shift| (self.0 >> shift) as u32)
    }

    /// The owner and the tag, which together name a list.
    pub(crate) fn list(self) -> (u32, u32) {
        let [_, owner, tag, _] = self.fields();
        (owner, tag)
    }
}

/// The keys from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub first: Key,
    pub last: Key,
}

impl Span {
    pub(crate) const ALL: Self = Self { first: Key(0), last: Key(u128::MAX) };

    pub(crate) fn point(key: Key) -> Self {
        Self { first: key, last: key }
    }

    pub(crate) fn owner(owner: u32) -> Self {
        Self { first: Key::new(owner, 0, 0), last: Key::new(owner, u32::MAX, u32::MAX) }
    }

    pub(crate) fn list(owner: u32, tag: u32) -> Self {
        Self { first: Key::new(owner, tag, 0), last: Key::new(owner, tag, u32::MAX) }
    }

    pub(crate) fn word_prefix(prefix: &[u8]) -> Self {
        Self { first: Key::word(prefix), last: Key::padded_word(prefix, 0xff, u32::MAX) }
    }
}
