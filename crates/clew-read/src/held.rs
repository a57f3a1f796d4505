//! The documents that are not RDF. What one table means depends on the others, so all wait until the input has ended.

use std::io::{self, Read};
use std::ops::Range;

use encoding_rs::UTF_8;

use crate::error::Stop;
use crate::options::{Room, Settings};
use crate::output::Output;
use crate::report::Log;
use crate::spool::Spool;
use crate::text::Text;
use crate::{Error, Sink, Syntax};

/// A sheet of a workbook.
pub struct Sheet {
    pub name: String,
    /// With commas, double quotes, decimal points and ISO dates.
    pub csv: String,
}

/// Gives the sheets of a workbook, or says why it cannot be read.
pub type ReadWorkbook = fn(&[u8]) -> Result<Vec<Sheet>, String>;

#[derive(Clone)]
pub(crate) struct Document {
    pub name: String,
    /// `Workbook` is the whole file at first, and one of its sheets later.
    pub syntax: Syntax,
    /// Whether it is one of several members or sheets, and so may be no graph.
    pub among_others: bool,
    pub range: Range<u64>,
}

pub(crate) struct Held {
    pub documents: Vec<Document>,
    pub room: Room,
    spool: Spool,
}

/// Where what is read goes.
pub(crate) struct Destination<'a> {
    pub settings: &'a Settings,
    pub log: &'a mut Log,
    pub sink: &'a mut dyn Sink,
}

impl Destination<'_> {
    pub(crate) fn output<'a>(&'a mut self, file: &'a str) -> Output<'a> {
        Output::new(file, self.settings, self.log, self.sink)
    }
}

impl Held {
    pub(crate) fn new(room: Room) -> Self {
        Self { documents: Vec::new(), spool: Spool::new(&room), room }
    }

    pub(crate) fn store_text(&mut self, text: &mut Text<'_>) -> Result<Range<u64>, Stop> {
        let start = self.spool.mark()?;
        loop {
            self.spool.append(|buffer| buffer.extend_from_slice(text.bytes()))?;
            text.consume(text.bytes().len());
            if !text.fill()? {
                return Ok(start..self.spool.mark()?);
            }
        }
    }

    pub(crate) fn store(&mut self, bytes: &[u8]) -> Result<Range<u64>, Error> {
        let start = self.spool.mark()?;
        for chunk in bytes.chunks(1 << 16) {
            self.spool.append(|buffer| buffer.extend_from_slice(chunk))?;
        }
        Ok(start..self.spool.mark()?)
    }

    pub(crate) fn bytes(&self, document: &Document) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.spool.reader(document.range.clone()).read_to_end(&mut bytes).map_err(Error::Sink)?;
        Ok(bytes)
    }

    pub(crate) fn text(&self, document: &Document) -> io::Result<Text<'_>> {
        Text::open(&[], Box::new(self.spool.reader(document.range.clone())), Some(UTF_8))
    }
}
