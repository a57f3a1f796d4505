//! Finds the end of a statement, and the lines inside it where the next one may start if this one is broken.

use clew_index::iri;

use super::repair;
use super::token::{self, Token};
use crate::blanks::Blanks;
use crate::error::Stop;
use crate::limits::{Limit, NESTING, STATEMENT_BYTES, TERM_BYTES};
use crate::text::Text;

/// Room for a term's quotes and the tokens' look-ahead.
const TERM_SLACK: usize = 16;

/// What ends a piece of a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Dot,
    /// The last token of `PREFIX`, `BASE` or `VERSION`, which take no dot.
    Directive,
    OpenGraph,
    CloseGraph,
    /// A line that is laid out like the start of a statement. It may as well continue this one.
    Line,
    Input,
}

/// Offsets count from the start of the statement.
pub(super) struct Piece {
    pub end: End,
    pub length: usize,
    /// The end of the last token that is not space or a comment.
    pub content_length: usize,
    pub broken: Option<(usize, &'static str)>,
}

/// Where a statement stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    /// Of the line that it starts on.
    pub indent: usize,
    pub in_graph: bool,
    /// Where it must end at the latest.
    pub bound: Option<usize>,
}

/// Scans the statement at the start of a text, without consuming it.
#[derive(Default)]
pub(super) struct Scanner {
    position: Position,
    at: usize,
    content_length: usize,
    previous: Option<Token>,
    tokens: usize,
    /// How many tokens the statement has, if its first word tells.
    directive_tokens: Option<usize>,
    /// How many tokens may name a graph before its `{`.
    header_tokens: usize,
    depth: usize,
    stray_braces: usize,
    line_ends: usize,
    line_indent: usize,
    has_indented_lines: bool,
}

impl Scanner {
    pub(super) fn new(position: Position) -> Self {
        Self { position, header_tokens: 1, ..Self::default() }
    }

    /// Scans to the next [`End`], and appends what it passes to `source` in a form that the lenient parser takes.
    pub(super) fn piece(
        &mut self,
        text: &mut Text<'_>,
        source: &mut String,
        blanks: &mut Blanks,
    ) -> Result<Piece, Stop> {
        let mut broken = None;
        let end = loop {
            let Some((token, length)) = self.peek(text)? else { break End::Input };
            let spelling = &text.rest()[self.at..self.at + length];
            match token {
                Token::LineEnd => (self.line_ends, self.line_indent) = (self.line_ends + 1, 0),
                Token::Space => self.line_indent += length,
                Token::Comment => {}
                _ if self.starts_line_like_statement(&text.rest()[self.at..]) => break End::Line,
                _ => {
                    match token {
                        Token::Broken(cause) => broken = broken.or(Some((self.at, cause))),
                        Token::Word => spelling.strip_prefix("_:").into_iter().for_each(|label| blanks.note(label)),
                        _ => {}
                    }
                    let (end, after_string) = (self.step(token, spelling), self.previous == Some(Token::String));
                    match (token, end) {
                        (_, Some(End::OpenGraph)) => source.push_str("{}"),
                        (_, Some(End::CloseGraph)) => source.push_str(if self.tokens > 1 { " ." } else { "" }),
                        (Token::Other, _) if spelling == "=" => source.push_str(concat!("<", iri!(owl:sameAs), ">")),
                        (Token::Iri, _) => repair::iri(spelling, source),
                        (Token::At, _) if after_string => repair::tag(spelling, source),
                        _ => source.push_str(spelling),
                    }
                    self.previous = Some(token);
                    self.at += length;
                    self.content_length = self.at;
                    match end {
                        _ if self.depth > NESTING => return Err(Limit::Nesting.at(text.line_at(self.at)).into()),
                        Some(end) => break end,
                        None => continue,
                    }
                }
            }
            source.push_str(spelling);
            self.at += length;
        };
        Ok(Piece { end, length: self.at, content_length: self.content_length, broken })
    }

    fn peek(&self, text: &mut Text<'_>) -> Result<Option<(Token, usize)>, Stop> {
        if self.at > STATEMENT_BYTES {
            return Err(Limit::Statement.at(text.line()).into());
        }
        loop {
            let rest = &text.bytes()[self.at..self.position.bound.unwrap_or(text.bytes().len())];
            let whole = text.is_whole() || self.position.bound.is_some();
            if rest.is_empty() && whole {
                return Ok(None);
            }
            let found = if rest.is_empty() { None } else { token::first(rest, whole, self.depth > 0) };
            if found.map_or(rest.len(), |(_, length)| length) > TERM_BYTES + TERM_SLACK {
                return Err(Limit::Term.at(text.line_at(self.at)).into());
            }
            if found.is_some() {
                return Ok(found);
            }
            text.fill()?;
        }
    }

    /// Whether `rest` is the first on its line, and no more indented than the statement. True once for each line.
    fn starts_line_like_statement(&mut self, rest: &str) -> bool {
        let line_ends = std::mem::take(&mut self.line_ends);
        if line_ends == 0 || self.tokens == 0 {
            return false;
        }
        if self.line_indent > self.position.indent {
            self.has_indented_lines = true;
            return false;
        }
        // After `;` or `,` a statement goes on, unless the layout shows that a dot was meant.
        let goes_on = self.previous == Some(Token::Separator) && line_ends == 1 && !self.has_indented_lines;
        (!goes_on || rest.starts_with(['@', '<'])) && !rest.starts_with([';', ',', '.', ']', ')'])
    }

    fn step(&mut self, token: Token, spelling: &str) -> Option<End> {
        self.tokens += 1;
        let is = |keyword: &str| spelling.eq_ignore_ascii_case(keyword);
        match token {
            Token::Word if self.tokens == 1 && is("prefix") => self.directive_tokens = Some(3),
            Token::Word if self.tokens == 1 && (is("base") || is("version")) => self.directive_tokens = Some(2),
            Token::Word if self.tokens == 1 && is("graph") => self.header_tokens += 1,
            Token::Open => {
                self.header_tokens += usize::from(self.tokens == self.header_tokens && spelling == "[");
                self.depth += 1;
            }
            Token::Close => self.depth = self.depth.saturating_sub(1),
            Token::OpenBrace if self.tokens <= self.header_tokens + 1 && self.depth == 0 => {
                return Some(End::OpenGraph);
            }
            Token::OpenBrace => self.stray_braces += 1,
            Token::CloseBrace if self.stray_braces > 0 => self.stray_braces -= 1,
            Token::CloseBrace if self.position.in_graph => return Some(End::CloseGraph),
            Token::Dot if self.stray_braces == 0 => return Some(End::Dot),
            _ => {}
        }
        (self.directive_tokens == Some(self.tokens)).then_some(End::Directive)
    }
}
