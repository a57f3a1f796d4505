//! Blocks of cards: the dictionary from IDs to names.

use serde::{Deserialize, Serialize};

use super::columns::Strings;
use crate::format::varint::{Cursor, put, put_len};
use crate::format::{Block, Bounds, Extent, Key, MAX_BLOCK, ensure, malformed};
use crate::{CardId, NodeId, Result};

/// What it takes to draw a node or a property, so that drawing one reads one block.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Card {
    /// Empty for a blank node.
    pub iri: String,
    /// The label for a reader in whose language there is none. Empty if there is no label at all.
    pub label: String,
    /// The label's language, as a position in [`Head::languages`](crate::Head::languages).
    pub language: u32,
    /// The most telling of the node's own classes.
    pub class: Option<NodeId>,
    pub flags: u8,
}

impl Card {
    pub const CLASS: u8 = 1;
    /// A class, a property or another part of a vocabulary, rather than a thing that the graph is about.
    pub const SCHEMA: u8 = 2;
    /// It has labels in other languages.
    pub const TRANSLATED: u8 = 4;
    pub const PICTURED: u8 = 8;
    /// It is there for the sake of another thing: its name, a page about it, or a part that has no name of its own.
    pub const SCAFFOLDING: u8 = 16;
    /// Its label was found or made up for it, since no [primary](crate::format::Naming::secondary) property gives one.
    pub const DERIVED: u8 = 32;
    /// It has names under [`NAMES`](crate::format::NAMES) or [`SYNONYMS`](crate::format::SYNONYMS).
    pub const MORE_NAMES: u8 = 64;

    pub fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    pub fn is_blank(&self) -> bool {
        self.iri.is_empty()
    }

    /// The bare IRI, or the blank node's label as `clew export` prints it.
    pub fn name(&self, id: CardId) -> String {
        if self.is_blank() { format!("_:b{id}") } else { self.iri.clone() }
    }

    /// The label, or else a name made from the IRI. Only a blank node can have neither.
    pub fn shown_name(&self) -> String {
        if self.label.is_empty() { crate::names::from_iri(&self.iri) } else { self.label.clone() }
    }

    /// The words in the IRI of a part of a vocabulary, unless it is an opaque code. They are nearly always English,
    /// and so serve more readers than a label in another language.
    pub fn term(&self) -> Option<String> {
        let name = (self.has(Self::SCHEMA) && !self.is_blank()).then(|| crate::names::from_iri(&self.iri))?;
        (name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b' ')).then_some(name)
    }

    pub(crate) fn is_within(&self, bounds: Bounds) -> bool {
        (self.label.is_empty() || self.language < bounds.tag) && self.class.is_none_or(|class| class < bounds.value)
    }
}

/// The cards of consecutive IDs.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct CardBlock {
    first: CardId,
    iris: Strings,
    labels: Strings,
    languages: Vec<u32>,
    /// A class plus one, or 0 for none.
    classes: Vec<u32>,
    flags: Vec<u8>,
}

impl CardBlock {
    /// IDs come in order, none left out.
    pub fn push(&mut self, id: CardId, card: &Card) {
        if self.flags.is_empty() {
            self.first = id;
        }
        self.iris.push(&card.iri);
        self.labels.push(&card.label);
        self.languages.push(card.language);
        self.classes.push(card.class.map_or(0, |class| class + 1));
        self.flags.push(card.flags);
    }

    pub fn ids(&self) -> std::ops::Range<CardId> {
        self.first..self.first + self.flags.len() as u32
    }

    /// The IRI of one of this block's [`ids`](Self::ids).
    pub(crate) fn iri(&self, id: CardId) -> &str {
        self.iris.get((id - self.first) as usize)
    }

    /// The card of one of this block's [`ids`](Self::ids).
    pub fn card(&self, id: CardId) -> Card {
        let at = (id - self.first) as usize;
        Card {
            iri: self.iris.get(at).to_owned(),
            label: self.labels.get(at).to_owned(),
            language: self.languages[at],
            class: self.classes[at].checked_sub(1),
            flags: self.flags[at],
        }
    }
}

impl Block for CardBlock {
    fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        put(&mut bytes, self.first);
        put_len(&mut bytes, self.flags.len());
        bytes.extend(&self.flags);
        self.languages.iter().chain(&self.classes).for_each(|&number| put(&mut bytes, number));
        let (mut suffixes, mut before) = (Strings::default(), "");
        for iri in (0..self.iris.len()).map(|at| self.iris.get(at)) {
            let shared = iri.floor_char_boundary(iri.bytes().zip(before.bytes()).take_while(|(a, b)| a == b).count());
            put_len(&mut bytes, shared);
            suffixes.push(&iri[shared..]);
            before = iri;
        }
        suffixes.encode(&mut bytes);
        self.labels.encode(&mut bytes);
        bytes
    }

    fn decode(cursor: &mut Cursor) -> Result<Self> {
        let (first, count) = (cursor.u32()?, cursor.count()?);
        ensure(first.checked_add(count as u32).is_some())?;
        let flags = cursor.take(count)?.to_vec();
        let (languages, classes) = (cursor.numbers(count)?, cursor.numbers(count)?);
        let (shared, suffixes) = (cursor.numbers(count)?, Strings::decode(cursor, count)?);
        let (mut iris, mut iri) = (Strings::default(), String::new());
        for (at, shared) in shared.into_iter().enumerate() {
            iri.truncate(iri.get(..shared as usize).ok_or_else(malformed)?.len());
            iri.push_str(suffixes.get(at));
            iris.push(&iri);
            ensure(iris.weight() <= MAX_BLOCK)?;
        }
        Ok(Self { first, iris, labels: Strings::decode(cursor, count)?, languages, classes, flags })
    }

    fn extent(&self) -> Option<Extent> {
        let (first, last) = (Key::new(self.first, 0, 0), Key::new(self.ids().next_back()?, 0, 0));
        Some(Extent { first, last, items: self.flags.len() as u64 })
    }

    fn is_within(&self, bounds: Bounds) -> bool {
        self.ids().end <= bounds.owner
            && self.classes.iter().all(|&class| class <= bounds.value)
            && self.languages.iter().all(|&language| language < bounds.tag.max(1))
    }

    fn is_full(&self) -> bool {
        self.flags.len() >= 256 || self.weight() >= 64 << 10
    }

    fn weight(&self) -> usize {
        self.iris.weight() + self.labels.weight() + 9 * self.flags.len()
    }
}
