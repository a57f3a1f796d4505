//! The numbers that stand for terms while a query runs.
//!
//! A node or a property of the graph goes by its card's ID. The index numbers no literals, so those, and any term that
//! a query makes, are numbered here, from the last card on. Equal terms have equal numbers.

use std::hash::BuildHasher;

use clew_index::{CardId, Literal, LiteralKind, iri};
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The number of a term.
pub(crate) type TermId = u32;

pub(crate) const UNBOUND: TermId = TermId::MAX;

/// The tag of a node that is not in the graph. No literal has it.
const NODE: &str = "node";

/// A term of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term<'a> {
    Iri(&'a str),
    /// Its label, without `_:`.
    Blank(&'a str),
    Literal(Literal<'a>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum OwnedTerm {
    /// An IRI, or `_:` and a label.
    Node(String),
    /// An IRI in the middle of a pattern. It never gets into a row, so it need not be looked up as a node too.
    Property(String),
    Literal {
        tag: String,
        lexical: String,
    },
}

#[derive(Clone, Copy)]
struct Text {
    start: u32,
    end: u32,
}

pub(crate) struct Terms {
    cards: CardId,
    text: String,
    /// Each term that is numbered here: the number of its tag, and its text.
    own: Vec<(u32, Text)>,
    /// Positions in `own`, each with the high half of its hash, so that growing reads no text.
    table: HashTable<(u32, u32)>,
    tags: Vec<String>,
    tag_numbers: FxHashMap<String, u32>,
    last_tag: u32,
    /// The names of the cards that have been read.
    names: FxHashMap<CardId, Text>,
}

impl Terms {
    pub(crate) fn new(cards: CardId) -> Self {
        let (tags, tag_numbers) = (vec![NODE.to_owned()], [(NODE.to_owned(), 0)].into_iter().collect());
        let (text, own, table, names) = Default::default();
        Self { cards, text, own, table, tags, tag_numbers, last_tag: 0, names }
    }

    pub(crate) fn is_card(&self, id: TermId) -> bool {
        id < self.cards
    }

    pub(crate) fn bytes(&self) -> usize {
        self.text.len() + 32 * (self.own.len() + self.names.len()) + 96 * self.tags.len()
    }

    /// `None` for no term, and for a card whose name has not been read.
    #[inline]
    pub(crate) fn get(&self, id: TermId) -> Option<Term<'_>> {
        let name = match self.own(id) {
            Some((0, text)) => text,
            Some((tag, lexical)) => return Some(Term::Literal(Literal { tag: &self.tags[tag as usize], lexical })),
            None => self.slice(*self.names.get(&id)?),
        };
        Some(name.strip_prefix("_:").map_or(Term::Iri(name), Term::Blank))
    }

    #[inline]
    pub(crate) fn literal(&self, id: TermId) -> Option<Literal<'_>> {
        self.own(id).filter(|own| own.0 != 0).map(|(tag, lexical)| Literal { tag: &self.tags[tag as usize], lexical })
    }

    pub(crate) fn lacks_name(&self, id: TermId) -> bool {
        self.is_card(id) && !self.names.contains_key(&id)
    }

    pub(crate) fn set_name(&mut self, card: CardId, name: &str) {
        let text = self.store(name);
        self.names.insert(card, text);
    }

    /// The number of a node that the graph does not have.
    pub(crate) fn add_node(&mut self, name: &str) -> TermId {
        self.add(Literal { tag: NODE, lexical: name })
    }

    pub(crate) fn add_typed(&mut self, lexical: &str, datatype: &str) -> TermId {
        let mut tag = String::new();
        LiteralKind::Typed(datatype).write_tag(&mut tag);
        self.add(Literal { tag: &tag, lexical })
    }

    pub(crate) fn add_boolean(&mut self, truth: bool) -> TermId {
        self.add_typed(if truth { "true" } else { "false" }, iri!(xsd:boolean))
    }

    #[inline]
    pub(crate) fn add(&mut self, Literal { tag, lexical }: Literal) -> TermId {
        // Comparing empty strings is a call that reads from nowhere, and is slower than all the rest.
        let last = &self.tags[self.last_tag as usize];
        if last.len() != tag.len() || !tag.is_empty() && last != tag {
            self.last_tag = *self.tag_numbers.entry(tag.to_owned()).or_insert_with(|| {
                self.tags.push(tag.to_owned());
                self.tags.len() as u32 - 1
            });
        }
        let (tag, hash) = (self.last_tag, hash(self.last_tag, lexical));
        self.search(hash, tag, lexical).unwrap_or_else(|| {
            let (at, text) = (self.own.len() as u32, self.store(lexical));
            self.own.push((tag, text));
            self.table.insert_unique(widen(hash), (at, hash), |&(_, hash)| widen(hash));
            self.cards.saturating_add(at)
        })
    }

    /// A literal's number, if it has one.
    pub(crate) fn find(&self, Literal { tag, lexical }: Literal) -> Option<TermId> {
        let tag = *self.tag_numbers.get(tag)?;
        self.search(hash(tag, lexical), tag, lexical)
    }

    #[inline]
    fn search(&self, hash: u32, tag: u32, lexical: &str) -> Option<TermId> {
        let is_it = |&(at, other): &(u32, u32)| {
            other == hash && {
                let (own_tag, text) = self.own[at as usize];
                own_tag == tag && self.slice(text) == lexical
            }
        };
        self.table.find(widen(hash), is_it).map(|&(at, _)| self.cards.saturating_add(at))
    }

    #[inline]
    fn own(&self, id: TermId) -> Option<(u32, &str)> {
        self.own.get(id.checked_sub(self.cards)? as usize).map(|&(tag, text)| (tag, self.slice(text)))
    }

    #[inline]
    fn slice(&self, Text { start, end }: Text) -> &str {
        self.text.get(start as usize..end as usize).unwrap_or_default()
    }

    fn store(&mut self, text: &str) -> Text {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        Text { start, end: self.text.len() as u32 }
    }
}

fn hash(tag: u32, lexical: &str) -> u32 {
    let hash = FxBuildHasher.hash_one((tag, lexical));
    (hash >> 32) as u32 ^ hash as u32
}

/// The table takes its tags from the top bits of a hash, and its places from the bottom ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
