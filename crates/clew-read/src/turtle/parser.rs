//! oxttl's four parsers behind one face, fed a piece at a time.

use oxrdf::{GraphName, Quad};
use oxttl::nquads::LowLevelNQuadsParser;
use oxttl::ntriples::LowLevelNTriplesParser;
use oxttl::trig::LowLevelTriGParser;
use oxttl::turtle::LowLevelTurtleParser;
use oxttl::{NQuadsParser, NTriplesParser, TriGParser, TurtleParser, TurtleSyntaxError};

use crate::Syntax;
use crate::output::write_iri;
use crate::report::Log;

pub(super) enum Parser {
    NTriples(LowLevelNTriplesParser),
    NQuads(LowLevelNQuadsParser),
    Turtle(LowLevelTurtleParser),
    TriG(LowLevelTriGParser),
}

macro_rules! each {
    ($self:expr, $parser:ident => $action:expr) => {
        match $self {
            Parser::NTriples($parser) => $action,
            Parser::NQuads($parser) => $action,
            Parser::Turtle($parser) => $action,
            Parser::TriG($parser) => $action,
        }
    };
}

impl Parser {
    /// `base` has been checked already.
    pub(super) fn strict(syntax: Syntax, base: &str) -> Self {
        match syntax {
            Syntax::NTriples => Self::NTriples(NTriplesParser::new().low_level()),
            Syntax::NQuads => Self::NQuads(NQuadsParser::new().low_level()),
            Syntax::Turtle => Self::Turtle(TurtleParser::new().with_base_iri(base).unwrap_or_default().low_level()),
            _ => Self::TriG(TriGParser::new().with_base_iri(base).unwrap_or_default().low_level()),
        }
    }

    pub(super) fn lenient_quads() -> Self {
        Self::NQuads(NQuadsParser::new().lenient().low_level())
    }

    /// A lenient TriG parser that has read `directives`.
    pub(super) fn lenient(directives: &str) -> Self {
        let mut parser = Self::TriG(TriGParser::new().lenient().low_level());
        parser.feed(directives);
        while parser.next().is_some() {}
        parser
    }

    /// The base and prefixes in force, as Turtle. Unlike oxttl's builder, text can carry odd IRIs to a new parser.
    pub(super) fn directives(&self) -> String {
        let Self::TriG(parser) = self else { return String::new() };
        let mut text = parser.base_iri().map(base_directive).unwrap_or_default();
        for (name, iri) in parser.prefixes() {
            text.extend(["PREFIX ", name, ":"]);
            write_iri(iri, &mut text);
            text.push('\n');
        }
        text
    }

    /// Logs the prefix that `statement` has just declared, if it is such a statement.
    pub(super) fn log_prefix(&self, statement: &str, log: &mut Log) {
        let statement = statement.strip_prefix('@').unwrap_or(statement);
        let declaration = statement.split_at_checked(6).filter(|(word, _)| word.eq_ignore_ascii_case("prefix"));
        let Some((name, _)) = declaration.and_then(|(_, rest)| rest.trim_start().split_once(':')) else { return };
        let found = match self {
            _ if !log.wants_prefix(name) => None,
            Self::Turtle(parser) => parser.prefixes().find(|&(known, _)| known == name),
            Self::TriG(parser) => parser.prefixes().find(|&(known, _)| known == name),
            Self::NTriples(_) | Self::NQuads(_) => None,
        };
        if let Some((name, iri)) = found {
            log.prefix(name, iri);
        }
    }

    pub(super) fn feed(&mut self, text: &str) {
        each!(self, parser => parser.extend_from_slice(text.as_bytes()));
    }

    pub(super) fn end(&mut self) {
        each!(self, parser => parser.end());
    }

    /// After an error the parser is of no more use: its own recovery invents triples from the statement's remains.
    pub(super) fn next(&mut self) -> Option<Result<Quad, TurtleSyntaxError>> {
        match self {
            Self::NTriples(parser) => Some(parser.parse_next()?.map(|triple| triple.in_graph(GraphName::DefaultGraph))),
            Self::Turtle(parser) => Some(parser.parse_next()?.map(|triple| triple.in_graph(GraphName::DefaultGraph))),
            Self::NQuads(parser) => parser.parse_next(),
            Self::TriG(parser) => parser.parse_next(),
        }
    }
}

pub(super) fn base_directive(base: &str) -> String {
    let mut text = "BASE ".to_owned();
    write_iri(base, &mut text);
    text + "\n"
}
