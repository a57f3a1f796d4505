//! A window that slides over a document's decoded text and knows its line.

use std::io::{self, Read};

use encoding_rs::Encoding;
use memchr::{memchr, memchr_iter};

use crate::Fault;
use crate::decode::Decoder;
use crate::unpack::Input;

const CHUNK_BYTES: usize = 1 << 17;
/// Ends text files from DOS.
const END_OF_FILE_MARK: char = '\x1a';

pub(crate) struct Text<'a> {
    input: Input<'a>,
    decoder: Decoder,
    undecoded: Vec<u8>,
    whole: bool,
    buffer: String,
    /// Where the unconsumed text starts in `buffer`.
    start: usize,
    /// How much text came before `buffer`.
    dropped: u64,
    /// Lines are counted only on demand: `line` is the line at this offset in `buffer`.
    counted: usize,
    line: u64,
    after_return: bool,
    guess: Option<(u64, &'static str)>,
    strict: bool,
}

impl<'a> Text<'a> {
    /// `head` is a copy of the first bytes of `input`. The window starts out large enough to tell the syntax from.
    pub(crate) fn open(head: &[u8], input: Input<'a>, encoding: Option<&'static Encoding>) -> io::Result<Self> {
        let mut text = Self {
            input,
            decoder: Decoder::choose(head, encoding),
            undecoded: Vec::new(),
            whole: false,
            buffer: String::new(),
            start: 0,
            dropped: 0,
            counted: 0,
            line: 1,
            after_return: false,
            guess: None,
            strict: false,
        };
        text.fill()?;
        text.consume(text.rest().len() - text.rest().trim_start_matches('\u{feff}').len());
        Ok(text)
    }

    /// The text that has been read and not consumed.
    pub(crate) fn rest(&self) -> &str {
        &self.buffer[self.start..]
    }

    /// As [`rest`](Self::rest), for a reader that may consume part of a character.
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.buffer.as_bytes()[self.start..]
    }

    /// Whether the window reaches the end of the document.
    pub(crate) fn is_whole(&self) -> bool {
        self.whole
    }

    pub(crate) fn consumed(&self) -> u64 {
        self.dropped + self.start as u64
    }

    pub(crate) fn consume(&mut self, bytes: usize) {
        self.start += bytes;
    }

    /// Widens the window, by enough that scanning it anew each time stays linear. False if it was whole already.
    pub(crate) fn fill(&mut self) -> io::Result<bool> {
        if self.whole {
            return Ok(false);
        }
        self.line();
        self.buffer.drain(..self.start);
        self.dropped += self.start as u64;
        (self.start, self.counted) = (0, 0);
        let wanted = CHUNK_BYTES.max(self.buffer.len() / 4);
        self.whole = self.input.by_ref().take(wanted as u64).read_to_end(&mut self.undecoded)? < wanted;
        let (mut guess, kept) = (None, self.buffer.len());
        let used = self.decoder.decode(&self.undecoded, self.whole, &mut self.buffer, &mut guess);
        self.undecoded.drain(..used);
        if let (None, Some((offset, what))) = (self.guess, guess) {
            self.guess = Some((self.line_at(offset), what));
        }
        if self.whole && self.buffer[kept..].ends_with(END_OF_FILE_MARK) {
            self.buffer.pop();
        }
        self.check_guess()?;
        Ok(true)
    }

    /// The first line whose encoding had to be guessed, and what was done.
    pub(crate) fn guess(&self) -> Option<(u64, &'static str)> {
        self.guess
    }

    /// Makes a guess at the encoding an error, whether past or to come.
    pub(crate) fn refuse_guesses(&mut self) -> io::Result<()> {
        self.strict = true;
        self.check_guess()
    }

    fn check_guess(&self) -> io::Result<()> {
        let Some((line, _)) = self.guess.filter(|_| self.strict) else { return Ok(()) };
        let cause = "the bytes are not valid in the file's encoding (name another with --encoding)".to_owned();
        Err(Fault::Syntax { line, cause }.into())
    }

    /// The line, from 1, on which the unconsumed text starts.
    pub(crate) fn line(&mut self) -> u64 {
        let passed = &self.buffer.as_bytes()[self.counted..self.start];
        if let Some(&last) = passed.last() {
            self.line += line_ends(passed) - u64::from(self.after_return && passed[0] == b'\n');
            self.after_return = last == b'\r';
        }
        self.counted = self.start;
        self.line
    }

    /// The line at an offset in the unconsumed text.
    pub(crate) fn line_at(&mut self, offset: usize) -> u64 {
        let line = self.line();
        let before = &self.bytes()[..offset];
        line + line_ends(before) - u64::from(self.after_return && before.starts_with(b"\n"))
    }
}

/// Counts LF, CR LF and lone CR.
pub(crate) fn line_ends(bytes: &[u8]) -> u64 {
    let mut count = memchr_iter(b'\n', bytes).count();
    if memchr(b'\r', bytes).is_some() {
        count += memchr_iter(b'\r', bytes).filter(|at| bytes.get(at + 1) != Some(&b'\n')).count();
    }
    count as u64
}
