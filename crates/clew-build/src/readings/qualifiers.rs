//! The table of qualifiers.

use std::io;

use clew_index::format::{QualifiedTriple, StoredTerm, TextBlock};
use clew_index::{Literal, Reading};
use clew_read::Node;
use clew_tidy::{Qualified, Term};

use super::blanks::Blanks;
use super::terms::{Terms, stated_id};
use crate::spill::{Scratch, Spool, TextRecord, TextSorter, pair, unpair};
use crate::write::{TableWriter, Written};

/// No one could read a longer record, and a block has to hold it.
const LONGEST_RECORD: usize = 1 << 20;
/// As the extra field of a sorted record, a position here.
const READINGS: [Reading; 2] = [Reading::Stated, Reading::Tidy];

/// Collects what every pass finds.
pub(super) struct Qualifiers {
    keeps_stated: bool,
    /// Keyed by their subjects' addresses. The text is four bytes to sort by, and then JSON.
    ready: Spool<u8>,
    /// The tidy reading's records that have a blank node, whose ID is not known yet. Each is keyed by the number to
    /// sort by, and its text is the JSON of its subject and itself.
    waiting: Spool<u8>,
}

impl Qualifiers {
    pub(super) fn new(keeps_stated: bool, scratch: &Scratch) -> Self {
        Self { keeps_stated, ready: Spool::new(scratch), waiting: Spool::new(scratch) }
    }

    pub(super) fn push(&mut self, qualified: Qualified<'_>, terms: &Terms) -> io::Result<()> {
        let Qualified { reading, triple, place, qualifiers } = qualified;
        if reading == Reading::Stated && !self.keeps_stated {
            return Ok(());
        }
        let mut has_blank = false;
        let mut store = |term: Term| {
            io::Result::Ok(match term {
                Term::Node(node) => match terms.get(node)? {
                    Node::Iri(iri) => StoredTerm(None, iri.to_owned()),
                    Node::Blank(label) => {
                        has_blank = true;
                        StoredTerm(None, format!("_:b{}", stated_id(label).unwrap_or(node)))
                    }
                },
                Term::Iri(iri) => StoredTerm(None, iri.to_owned()),
                Term::Literal(Literal { tag, lexical }) => StoredTerm(Some(tag.to_owned()), lexical.to_owned()),
            })
        };
        let (subject, object) = (store(triple.subject)?, store(triple.object)?);
        let qualifiers = qualifiers.iter().map(|&(property, value)| Ok((property.to_owned(), store(value)?)));
        let qualifiers = qualifiers.collect::<io::Result<_>>()?;
        let record = QualifiedTriple { property: triple.property.to_owned(), object, place, qualifiers };
        let order = match (place, triple.object) {
            (Some(place), _) => place.position,
            (None, Term::Node(node)) => node,
            (None, _) => 0,
        };
        if has_blank && reading == Reading::Tidy {
            TextRecord::write(&mut self.waiting, order.into(), &serde_json::to_vec(&(subject, record))?, 0)
        } else {
            self.push_ready(reading, &subject.1, order, &record)
        }
    }

    fn push_ready(&mut self, reading: Reading, subject: &str, order: u32, record: &QualifiedTriple) -> io::Result<()> {
        let (mut text, (owner, tag)) = (order.to_be_bytes().to_vec(), QualifiedTriple::address(subject));
        serde_json::to_writer(&mut text, record)?;
        if text.len() > LONGEST_RECORD {
            return Ok(());
        }
        TextRecord::write(&mut self.ready, pair(owner, tag), &text, (reading == Reading::Tidy).into())
    }

    pub(super) fn write(mut self, blanks: &Blanks, scratch: &Scratch) -> io::Result<Written> {
        let (waiting, mut record) = (std::mem::replace(&mut self.waiting, Spool::new(scratch)), TextRecord::default());
        let mut reader = waiting.reader();
        while record.read(&mut reader, &waiting)? {
            let (mut subject, mut triple): (StoredTerm, QualifiedTriple) = serde_json::from_slice(&record.text)?;
            triple.qualifiers.retain_mut(|(_, value)| renumber(value, blanks));
            if renumber(&mut subject, blanks) && renumber(&mut triple.object, blanks) {
                self.push_ready(Reading::Tidy, &subject.1, record.key as u32, &triple)?;
            }
        }
        let (mut sorter, mut reader) = (TextSorter::new(scratch), self.ready.reader());
        while record.read(&mut reader, &self.ready)? {
            sorter.push(record.key, &record.text, record.extra)?;
        }

        // A record that both readings have comes twice in a row, and is stored once.
        let (mut sorted, mut table) = (sorter.finish()?, TableWriter::<TextBlock>::new(scratch));
        let mut held: Option<(u64, Vec<u8>, &str)> = None;
        loop {
            let next = sorted.next()?;
            if let (Some((key, text, tag)), Some(next)) = (&mut held, next)
                && (*key, &text[..]) == (next.0, next.1)
            {
                *tag = "";
                continue;
            }
            if let Some((key, text, tag)) = held.take() {
                let ((owner, subject), lexical) = (unpair(key), str::from_utf8(&text[4..]).map_err(io::Error::other)?);
                table.add(|block| block.push(owner, subject, Literal { tag, lexical }))?;
            }
            let Some((key, text, reading)) = next else { return table.finish() };
            held = Some((key, text.to_vec(), QualifiedTriple::tag(READINGS[reading as usize])));
        }
    }
}

/// Gives a blank node its name in the tidy reading. False if it is not there.
fn renumber(term: &mut StoredTerm, blanks: &Blanks) -> bool {
    let Some(stated) = term.node().and_then(|name| name.strip_prefix("_:b")?.parse().ok()) else { return true };
    blanks.tidy_id(stated).map(|id| term.1 = format!("_:b{id}")).is_some()
}
