//! Merges the names of all batches, and restates the triples in ranks.

use std::io;
use std::ops::Range;

use clew_index::PropertyId;
use clew_index::format::ObjectKey;
use rustc_hash::FxHashMap;

use super::collect::{BLANK, Batch};
use super::packing::unpack_literal;
use super::quads::Quads;
use crate::progress::Progress;
use crate::spill::{Scratch, Sorted, Sorter, Spool, TextRecord, TextSorter, pair, unpair};
use crate::{Error, vocabulary};

/// All names in order. A name's position is its rank.
pub(super) struct Dictionary {
    pub count: u32,
    /// The IRIs, keyed by rank. The blank nodes follow them.
    pub iris: Spool<u8>,
    pub first_blank: u32,
    /// The ranks of the standards' own terms.
    pub standard: Range<u32>,
    /// The ranks under each of the [modelling vocabularies](vocabulary::MODELLING).
    pub modelling: Vec<Range<u32>>,
    known: FxHashMap<Vec<u8>, Option<u32>>,
    /// Batch, number in the batch, rank.
    ranks: Sorted<[u32; 3]>,
}

pub(super) fn blank_name(label: &[u8]) -> Vec<u8> {
    [&[BLANK], label].concat()
}

impl Dictionary {
    /// `wanted` are the names whose ranks will be asked for.
    pub(super) fn merge(
        names: TextSorter,
        wanted: impl Iterator<Item = Vec<u8>>,
        scratch: &Scratch,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let mut known: FxHashMap<_, _> = wanted.map(|name| (name, None)).collect();
        let (mut names, mut iris, mut ranks) = (names.finish()?, Spool::new(scratch), Sorter::new(scratch));
        let (mut count, mut first_blank, mut standard, mut last) = (0u32, 0, 0..0, Vec::new());
        let mut modelling = vec![0..0; vocabulary::MODELLING.len()];
        while let Some((_, name, origin)) = names.next()? {
            if count == 0 || name != last {
                if name.first() != Some(&BLANK) {
                    TextRecord::write(&mut iris, count.into(), name, 0)?;
                    first_blank = count + 1;
                }
                let ranges = modelling.iter_mut().zip(vocabulary::MODELLING).chain([(&mut standard, &vocabulary::W3C)]);
                for (ranks, _) in ranges.filter(|(_, namespace)| name.starts_with(namespace.as_bytes())) {
                    *ranks = if ranks.end == 0 { count } else { ranks.start }..count + 1;
                }
                if let Some(rank) = known.get_mut(name) {
                    *rank = Some(count);
                }
                name.clone_into(&mut last);
                count = Some(count + 1).filter(|&count| count < 4_000_000_000).ok_or(Error::TooManyNodes)?;
            }
            let (batch, number) = unpair(origin);
            ranks.push([batch, number, count - 1])?;
            progress.advance(1);
        }
        drop(names);
        Ok(Self { count, iris, first_blank, standard, modelling, known, ranks: ranks.finish()? })
    }

    pub(super) fn rank(&self, iri: &str) -> Option<u32> {
        *self.known.get(iri.as_bytes())?
    }

    pub(super) fn blank_rank(&self, label: &[u8]) -> Option<u32> {
        *self.known.get(&blank_name(label))?
    }

    /// Sorts the links, and spools the literals again, with ranks for nodes and final IDs for properties.
    pub(super) fn restate(
        &mut self,
        batches: &[Batch],
        (links, literals): (Spool<[u32; 3]>, Spool<u8>),
        property_ids: &[PropertyId],
        quads: &mut Option<Quads>,
        scratch: &Scratch,
        progress: &Progress,
    ) -> io::Result<(Sorted<[u32; 3]>, Spool<u8>)> {
        let (mut sorted_links, mut ranked_literals) = (Sorter::new(scratch), Spool::new(scratch));
        let (mut link_reader, mut literal_reader) = (links.reader(), literals.reader());
        let (mut ranks, mut literal) = (Vec::new(), TextRecord::default());
        for (number, batch) in (0..).zip(batches) {
            ranks.clear();
            while let Some([.., rank]) = self.ranks.next_if(|[batch, ..]| batch == number)? {
                ranks.push(rank);
            }
            for _ in 0..batch.links {
                let [subject, property, object] = link_reader.next(&links)?.ok_or(io::ErrorKind::UnexpectedEof)?;
                let (subject, property, object) =
                    (ranks[subject as usize], property_ids[property as usize], ranks[object as usize]);
                sorted_links.push([subject, property, object])?;
                if let Some(quads) = quads {
                    quads.push(subject, property, ObjectKey::of_node(object))?;
                }
                progress.advance(1);
            }
            for _ in 0..batch.literals {
                literal.read(&mut literal_reader, &literals)?;
                let (property, subject) = unpair(literal.key);
                let (property, subject) = (property_ids[property as usize], ranks[subject as usize]);
                TextRecord::write(&mut ranked_literals, pair(property, subject), &literal.text, 0)?;
                if let Some(quads) = quads {
                    quads.push(subject, property, ObjectKey::of_literal(unpack_literal(&literal.text)?))?;
                }
                progress.advance(1);
            }
        }
        drop((links, literals));
        Ok((sorted_links.finish()?, ranked_literals))
    }
}
