//! XML events of bounded size that know their lines and go on after an error.

use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesText, Event};

use super::doctype;
use crate::error::Stop;
use crate::limits::{Limit, TERM_BYTES};
use crate::text::Text;

/// Room for a term's markup and for what is read ahead.
const EVENT_BYTES: usize = TERM_BYTES + (1 << 20);

struct Bounded<'a, 'b> {
    text: &'a mut Text<'b>,
    first_line: u64,
    used: usize,
}

impl Read for Bounded<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Bounded<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.used > EVENT_BYTES {
            return Err(Limit::Term.at(self.first_line).into());
        }
        while self.text.bytes().is_empty() && self.text.fill()? {}
        Ok(self.text.bytes())
    }

    fn consume(&mut self, bytes: usize) {
        self.used += bytes;
        self.text.consume(bytes);
    }
}

/// Calls `visit` with each event up to and including the end, or the error in its place, and its first and last line.
pub(super) fn for_each(
    text: &mut Text<'_>,
    mut visit: impl FnMut(Result<Event<'_>, quick_xml::Error>, u64, u64) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let mut buffer = Vec::new();
    // Looking for an end that never comes is dear, so it is done once at most.
    let mut doctypes_end = true;
    loop {
        let mut reader = quick_xml::Reader::from_reader(Bounded { first_line: text.line(), text, used: 0 });
        let config = reader.config_mut();
        (config.check_end_names, config.allow_unmatched_ends) = (false, true);
        let (mut failed, mut after_text) = (false, false);
        // quick-xml ends at its first error, so a new reader takes over from there.
        while !failed {
            let input = reader.get_mut();
            if doctypes_end && is_at_doctype(input.text, after_text)? {
                if let Some(declaration) = take_doctype(input.text)? {
                    visit(
                        Ok(Event::DocType(BytesText::from_escaped(declaration))),
                        input.first_line,
                        input.text.line(),
                    )?;
                    break;
                }
                doctypes_end = false;
            }
            buffer.clear();
            let event = reader.read_event_into(&mut buffer);
            if let Err(quick_xml::Error::Io(shared)) = event {
                let error = std::sync::Arc::try_unwrap(shared).unwrap_or_else(io::Error::other);
                return Err(error.into());
            }
            let input = reader.get_mut();
            let (ended, last_line) = (matches!(event, Ok(Event::Eof)), input.text.line());
            (failed, after_text) = (event.is_err(), matches!(event, Ok(Event::Text(_))));
            visit(event, input.first_line, last_line)?;
            (input.first_line, input.used) = (last_line, 0);
            if ended {
                return Ok(());
            }
        }
    }
}

/// quick-xml takes the `<` that ends a text along with it.
fn is_at_doctype(text: &mut Text<'_>, after_text: bool) -> io::Result<bool> {
    while text.bytes().len() <= doctype::KEYWORD.len() && text.fill()? {}
    let after_bracket = if after_text { Some(text.bytes()) } else { text.bytes().strip_prefix(b"<") };
    Ok(after_bracket.is_some_and(doctype::follows))
}

/// Consumes a document type declaration, unless it has no end.
fn take_doctype(text: &mut Text<'_>) -> io::Result<Option<String>> {
    loop {
        if let Some(length) = doctype::length(text.rest()) {
            let declaration = text.rest()[..length].to_owned();
            text.consume(length);
            return Ok(Some(declaration));
        } else if text.bytes().len() > EVENT_BYTES || !text.fill()? {
            return Ok(None);
        }
    }
}
