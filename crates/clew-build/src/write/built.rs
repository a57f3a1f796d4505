//! A finished index, not yet written anywhere.

use std::io::{self, Write};

use clew_index::format::compress;
use clew_index::{Head, Preamble};
use clew_read::Report;
use xxhash_rust::xxh3::Xxh3Default;

use super::table::Written;
use crate::spill::Spool;

/// An index, in memory or in temporary files, with the report on its input.
pub struct Built {
    preamble: Preamble,
    head: Head,
    head_block: Vec<u8>,
    tables: Vec<Spool<u8>>,
    report: Report,
}

impl Built {
    pub(super) fn new(head: Head, tables: Vec<Written>, report: Report) -> io::Result<Self> {
        let (trees, tables): (Vec<_>, Vec<_>) = tables.into_iter().map(|table| (table.tree, table.bytes)).unzip();
        let head_block = compress(&head.encode(&trees)?);
        let mut hash = Xxh3Default::new();
        hash.update(&head_block);
        for chunk in tables.iter().flat_map(Spool::chunks) {
            hash.update(&chunk?);
        }
        let size = (Preamble::LENGTH + head_block.len()) as u64 + trees.iter().map(|tree| tree.length).sum::<u64>();
        Ok(Self { preamble: Preamble::new(&head_block, hash.digest(), size), head, head_block, tables, report })
    }

    pub fn head(&self) -> &Head {
        &self.head
    }

    /// The length of the index in bytes.
    pub fn size(&self) -> u64 {
        self.preamble.size
    }

    /// What was skipped in the input, and why.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Writes the bytes of the `.clew` file, in large pieces.
    pub fn write_to(&self, output: &mut impl Write) -> io::Result<()> {
        output.write_all(&self.preamble.encode())?;
        output.write_all(&self.head_block)?;
        self.tables.iter().flat_map(Spool::chunks).try_for_each(|chunk| output.write_all(&chunk?))
    }
}
