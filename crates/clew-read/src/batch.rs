//! Recovery for RDF/XML and JSON-LD, whose parsers cannot resume after an error.
//!
//! Their readers cut a document into its top-level items. A batch of items is parsed as a small document of its own,
//! and split only if that fails.

use std::ops::{Range, RangeInclusive};

use oxrdf::Quad;

use crate::error::Stop;
use crate::options::Settings;
use crate::output::{Broken, Loss, Output};
use crate::pending::Pending;
use crate::repeats::Repeats;
use crate::text::line_ends;

const BATCH_BYTES: usize = 1 << 17;

/// A parser's first error.
pub(crate) struct Failure {
    /// In the document that it was given.
    pub offset: Option<u64>,
    pub cause: &'static str,
    pub detail: String,
}

pub(crate) type Emit<'a> = &'a mut dyn FnMut(Quad) -> Result<(), Stop>;
/// Parses a document.
pub(crate) type Parse = fn(&str, &Settings, Emit<'_>) -> Result<Option<Failure>, Stop>;

/// What makes items a document.
#[derive(Default)]
pub(crate) struct Frame {
    pub head: String,
    pub separator: &'static str,
    pub tail: String,
}

pub(crate) struct Batch {
    frame: Frame,
    parse: Parse,
    /// Measures an item that is skipped.
    loss: fn(&str) -> Loss,
    body: String,
    read_bytes: u64,
    repeats: Repeats,
    items: Vec<(Range<usize>, RangeInclusive<u64>)>,
}

impl Batch {
    pub(crate) fn new(frame: Frame, parse: Parse, loss: fn(&str) -> Loss) -> Self {
        Self { frame, parse, loss, body: String::new(), read_bytes: 0, repeats: Repeats::default(), items: Vec::new() }
    }

    /// Adds an item, and says whether the batch is due to be flushed.
    #[must_use]
    pub(crate) fn push(&mut self, item: &str, lines: RangeInclusive<u64>) -> bool {
        if !self.items.is_empty() {
            self.body.push_str(self.frame.separator);
        }
        self.items.push((self.body.len()..self.body.len() + item.len(), lines));
        self.body.push_str(item);
        // The head is parsed anew with each batch, so it must stay the smaller part.
        self.body.len() > BATCH_BYTES.max(4 * self.frame.head.len())
    }

    pub(crate) fn flush(&mut self, out: &mut Output<'_>) -> Result<(), Stop> {
        self.read_bytes += self.body.len() as u64;
        if !self.items.is_empty() {
            self.sift(0, self.items.len() - 1, out)?;
        }
        self.body.clear();
        self.items.clear();
        Ok(())
    }

    /// Reads the items from `first` to `last`, halving the run until the broken ones stand alone.
    fn sift(&mut self, first: usize, last: usize, out: &mut Output<'_>) -> Result<(), Stop> {
        let ((start, start_lines), (end, end_lines)) = (&self.items[first], &self.items[last]);
        let lines = *start_lines.start()..=*end_lines.end();
        let part = start.start..end.end;
        let Some(broken) = self.read(part.clone(), *lines.start(), out)? else { return Ok(()) };
        self.repeats.add(self.frame.head.len(), self.read_bytes, broken.line)?;
        if first < last {
            self.sift(first, first.midpoint(last), out)?;
            self.sift(first.midpoint(last) + 1, last, out)?;
        }
        // Items that are sound alone can clash, as two with one `rdf:ID` do.
        if first == last || out.settings.strict {
            let broken = Broken { line: broken.line.min(*lines.end()), ..broken };
            out.skip_item(broken, lines, (self.loss)(&self.body[part]))?;
        }
        Ok(())
    }

    /// Passes on all triples of a part of the body, or none.
    fn read(&self, part: Range<usize>, first_line: u64, out: &mut Output<'_>) -> Result<Option<Broken>, Stop> {
        let (part, settings) = (&self.body[part], out.settings);
        let document = [&self.frame.head, part, &self.frame.tail].concat();
        let parse = |emit: Emit<'_>| (self.parse)(&document, settings, emit);
        let mut pending = Pending::default();
        let failure = parse(&mut |triple| {
            pending.push(triple);
            Ok(())
        })?;
        if let Some(Failure { offset, cause, detail }) = failure {
            let offset = offset.unwrap_or(0).saturating_sub(self.frame.head.len() as u64).min(part.len() as u64);
            let line = first_line + line_ends(&part.as_bytes()[..offset as usize]);
            return Ok(Some(Broken { line, cause, detail }));
        }
        if pending.overflowed() {
            parse(&mut |triple| out.quad(&triple))?;
        }
        pending.release().try_for_each(|quad| out.quad(&quad)).map(|()| None)
    }
}
