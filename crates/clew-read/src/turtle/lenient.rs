//! Keeps every sound statement and skips every broken one whole.
//!
//! All four syntaxes take one route, so that a file may start as N-Triples and go on as Turtle: a plain line takes
//! the fast path, and any other statement is cut out by the scanner and given to a TriG parser.

use super::parser::{Parser, base_directive};
use super::scan::{End, Piece, Position, Scanner};
use super::token::{line_length, skip_comments};
use super::{plain, repair};
use crate::error::Stop;
use crate::output::{Broken, Output};
use crate::pending::Pending;
use crate::repeats::Repeats;
use crate::text::{Text, line_ends};
use crate::{LiteralKind, Node, Object, Syntax};

/// The window is widened up to here to get a whole line into it.
const LINE_BYTES: usize = 1 << 20;

pub(super) fn read(text: &mut Text<'_>, syntax: Syntax, out: &mut Output<'_>) -> Result<(), Stop> {
    let directives = base_directive(out.settings.base.as_str());
    let mut reader = Lenient {
        parser: Parser::lenient(&directives),
        parser_line: line_ends(directives.as_bytes()),
        quads: syntax == Syntax::NQuads,
        line_based: matches!(syntax, Syntax::NTriples | Syntax::NQuads),
        position: Position::default(),
        at_line_start: true,
        source: String::new(),
        pending: Pending::default(),
        repeats: Repeats::default(),
        graph: None,
        buffers: Default::default(),
    };
    while reader.skip_to_statement(text)? {
        if !(reader.at_line_start && reader.plain_lines(text, out)?) {
            reader.statement(text, out)?;
        }
    }
    Ok(())
}

struct Lenient {
    parser: Parser,
    /// How many lines the parser has been fed.
    parser_line: u64,
    quads: bool,
    /// Whether statements are taken to be single lines, until a directive shows otherwise.
    line_based: bool,
    position: Position,
    at_line_start: bool,
    /// The statement so far, as the parser gets it.
    source: String,
    pending: Pending,
    repeats: Repeats,
    /// The graph whose braces are open: whether it is blank, and its final name.
    graph: Option<(bool, String)>,
    buffers: [String; 3],
}

impl Lenient {
    /// Consumes space, comments, and the byte-order marks of files joined together. False at the end of the text.
    fn skip_to_statement(&mut self, text: &mut Text<'_>) -> Result<bool, Stop> {
        let mut in_comment = false;
        loop {
            let length = match text.bytes() {
                [] if text.is_whole() => return Ok(false),
                [] => {
                    text.fill()?;
                    continue;
                }
                [b'\n' | b'\r', ..] => {
                    (in_comment, self.at_line_start, self.position.indent) = (false, true, 0);
                    1
                }
                rest if in_comment || rest[0] == b'#' => {
                    in_comment = true;
                    line_length(rest)
                }
                [b' ' | b'\t', ..] => {
                    self.position.indent = self.position.indent.saturating_add(self.at_line_start.into());
                    1
                }
                [0xef, 0xbb, 0xbf, ..] => 3,
                _ => return Ok(true),
            };
            text.consume(length);
        }
    }

    /// Reads as many plain lines as follow each other. False if there is none.
    fn plain_lines(&mut self, text: &mut Text<'_>, out: &mut Output<'_>) -> Result<bool, Stop> {
        let mut any = false;
        while matches!(text.bytes(), [b'<' | b'_', ..])
            && let Some(length) = whole_line(text, 0)?
        {
            let [lexical, subject_label, suffix] = &mut self.buffers;
            let line = plain::parse(&text.rest()[..length], lexical);
            let Some(line) = line.filter(|line| self.quads || line.graph.is_none()) else { break };
            out.enter(match line.graph {
                Some(Node::Blank(label)) => Some(Node::Blank(out.blanks.written(label, suffix))),
                named => named.or_else(|| node(&self.graph)),
            })?;
            let subject = match line.subject {
                Node::Blank(label) => Node::Blank(out.blanks.written(label, subject_label)),
                iri => iri,
            };
            let object = match line.object {
                Object::Node(Node::Blank(label)) => Object::Node(Node::Blank(out.blanks.written(label, suffix))),
                Object::Literal { lexical, kind: LiteralKind::Language(tag) } => {
                    tag.clone_into(suffix);
                    suffix.make_ascii_lowercase();
                    Object::Literal { lexical, kind: LiteralKind::Language(suffix) }
                }
                object => object,
            };
            out.triple(subject, line.property, object)?;
            text.consume(length + usize::from(length < text.bytes().len()));
            (any, self.position.indent) = (true, 0);
        }
        Ok(any)
    }

    fn statement(&mut self, text: &mut Text<'_>, out: &mut Output<'_>) -> Result<(), Stop> {
        let bound = if self.line_based && self.at_line_start { lone_line(text)? } else { None };
        let mut scanner = Scanner::new(Position { bound, ..self.position });
        let mut earlier: Option<Piece> = None;
        self.source.clear();
        let (piece, broken) = loop {
            let from = self.source.len();
            let piece = scanner.piece(text, &mut self.source, &mut out.blanks)?;
            match self.parse(&piece, from, earlier.as_ref().map_or(0, |earlier| earlier.length), text) {
                None if piece.end == End::Line => earlier = Some(piece),
                None => break (piece, None),
                // What fails in a later piece may be the next statement, after one that was left unfinished.
                Some(broken) => break (earlier.unwrap_or(piece), Some(broken)),
            }
        };
        self.parser.log_prefix(&self.source, out.log);
        self.line_based &= !(piece.end == End::Directive || self.source.starts_with('@'));
        let mut length = piece.content_length;
        if piece.end == End::OpenGraph {
            self.graph = if broken.is_none() { self.opened_graph(out) } else { None };
        }
        match broken {
            None => self.release(out)?,
            Some(broken) => {
                self.restart_parser(text)?;
                if !(self.quads && piece.end == End::Dot && piece.broken.is_none() && self.read_quad(out)?) {
                    length = bound.unwrap_or(length);
                    let lines = text.line()..=text.line_at(length);
                    out.skip(Broken { line: broken.line.min(*lines.end()), ..broken }, lines)?;
                }
            }
        }
        if matches!(piece.end, End::OpenGraph | End::CloseGraph) {
            self.position.in_graph = piece.end == End::OpenGraph;
            self.graph.take_if(|_| piece.end == End::CloseGraph);
        }
        out.blanks.forget();
        text.consume(length);
        self.at_line_start = false;
        Ok(())
    }

    /// Parses the piece that starts at `from` in the source and at `start` in the text.
    fn parse(&mut self, piece: &Piece, from: usize, start: usize, text: &mut Text<'_>) -> Option<Broken> {
        if let Some((at, cause)) = piece.broken {
            return Some(Broken::new(text.line_at(at), cause));
        }
        if piece.end != End::Line {
            self.source.push_str(" \n");
        }
        self.parser.feed(&self.source[from..]);
        while let Some(parsed) = self.parser.next() {
            match parsed {
                Ok(mut triple) => {
                    repair::restore(&mut triple.object);
                    self.pending.push(triple);
                }
                Err(error) => {
                    let line = text.line_at(start) + error.location().start.line.saturating_sub(self.parser_line);
                    return Some(Broken { line, cause: cause_of(error.message()), detail: error.message().to_owned() });
                }
            }
        }
        self.parser_line += line_ends(&self.source.as_bytes()[from..]);
        (piece.end == End::Input).then(|| Broken::new(text.line_at(piece.content_length), NO_DOT))
    }

    /// The source is a graph with nothing in it. The parser tells its name only with a triple, so it gets one.
    fn opened_graph(&mut self, out: &mut Output<'_>) -> Option<(bool, String)> {
        let filled = format!("{} <a:s> <a:p> <a:o> }} \n", self.source.trim_end().strip_suffix('}')?);
        self.parser.feed(&filled);
        self.parser_line += line_ends(filled.as_bytes());
        let quad = std::iter::from_fn(|| self.parser.next()).last()?.ok()?;
        out.graph_name(&quad.graph_name, &mut String::new()).map(|name| match name {
            Node::Iri(iri) => (false, iri.to_owned()),
            Node::Blank(label) => (true, label.to_owned()),
        })
    }

    fn release(&mut self, out: &mut Output<'_>) -> Result<(), Stop> {
        out.enter(node(&self.graph))?;
        if self.pending.overflowed() {
            self.parser.feed(&self.source);
            self.parser_line += line_ends(self.source.as_bytes());
            while let Some(Ok(mut triple)) = self.parser.next() {
                repair::restore(&mut triple.object);
                out.parsed(&triple)?;
            }
        }
        self.pending.release().try_for_each(|triple| out.parsed(&triple))
    }

    fn restart_parser(&mut self, text: &mut Text<'_>) -> Result<(), Stop> {
        let directives = self.parser.directives();
        (self.parser, self.parser_line) = (Parser::lenient(&directives), line_ends(directives.as_bytes()));
        self.pending.clear();
        Ok(self.repeats.add(directives.len(), text.consumed(), text.line())?)
    }

    /// Reads the source as a quad that is too unusual for the fast path. False if it is none.
    fn read_quad(&self, out: &mut Output<'_>) -> Result<bool, Stop> {
        let mut parser = Parser::lenient_quads();
        parser.feed(&self.source);
        parser.end();
        let Some(Ok(mut triple)) = parser.next() else { return Ok(false) };
        if parser.next().is_some() {
            return Ok(false);
        }
        repair::restore(&mut triple.object);
        out.quad(&triple).map(|()| true)
    }
}

fn node(graph: &Option<(bool, String)>) -> Option<Node<'_>> {
    graph.as_ref().map(|(is_blank, name)| if *is_blank { Node::Blank(name) } else { Node::Iri(name) })
}

const NO_DOT: &str = "a statement does not end with a dot";

/// The parser's messages quote the text, so they are too many to group by.
fn cause_of(message: &str) -> &'static str {
    const CAUSES: [(&str, &str); 6] = [
        ("has not been declared", "a prefix is not declared"),
        ("A dot is expected", NO_DOT),
        ("not a valid subject", "a subject is not valid"),
        ("not a valid predicate", "a predicate is not valid"),
        ("not a valid RDF object", "an object is not valid"),
        ("escape", "an escape is not valid"),
    ];
    CAUSES.iter().find(|(phrase, _)| message.contains(phrase)).map_or("a syntax error", |(_, cause)| cause)
}

/// The end of the line that goes on at `from`, unless it is very long.
fn whole_line(text: &mut Text<'_>, from: usize) -> Result<Option<usize>, Stop> {
    loop {
        let end = from + line_length(&text.bytes()[from..]);
        if end < text.bytes().len() || text.is_whole() {
            return Ok(Some(end));
        }
        if end > LINE_BYTES {
            return Ok(None);
        }
        text.fill()?;
    }
}

/// The length of the first line if a plain line follows it. In a line-based file, it then ends its statement.
fn lone_line(text: &mut Text<'_>) -> Result<Option<usize>, Stop> {
    let Some(length) = whole_line(text, 0)? else { return Ok(None) };
    let next = text.rest().len() - skip_comments(&text.rest()[length..]).len();
    let Some(end) = whole_line(text, next)? else { return Ok(None) };
    Ok(plain::parse(&text.rest()[next..end], &mut String::new()).map(|_| length))
}
