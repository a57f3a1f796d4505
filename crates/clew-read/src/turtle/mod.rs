//! Turtle, TriG, N-Triples and N-Quads, and the part of Notation3 that states triples.

mod lenient;
mod parser;
pub(crate) mod plain;
mod repair;
mod scan;
mod token;

use parser::Parser;
use scan::{End, Position, Scanner};
pub(crate) use token::skip_comments;

use crate::error::Stop;
use crate::output::Output;
use crate::text::Text;
use crate::{Fault, Syntax};

pub(crate) fn read(text: &mut Text<'_>, syntax: Syntax, out: &mut Output<'_>) -> Result<(), Stop> {
    // Only the scanner knows Notation3's `=`. If reading is strict, that route too stops at the first broken statement.
    match out.settings.strict && syntax != Syntax::Notation3 {
        true => read_strictly(text, syntax, out),
        false => lenient::read(text, syntax, out),
    }
}

/// The parser gets the text as it is. The scanner only enforces the limits and notes blank node labels.
fn read_strictly(text: &mut Text<'_>, syntax: Syntax, out: &mut Output<'_>) -> Result<(), Stop> {
    let mut parser = Parser::strict(syntax, out.settings.base.as_str());
    let (mut position, mut source) = (Position::default(), String::new());
    loop {
        let (mut scanner, mut fed) = (Scanner::new(position), 0);
        let end = loop {
            source.clear();
            let piece = scanner.piece(text, &mut source, &mut out.blanks)?;
            parser.feed(&text.rest()[fed..piece.length]);
            fed = piece.length;
            match piece.end {
                End::Input => parser.end(),
                // The parser must see past the last token to finish the statement.
                End::Dot | End::Directive | End::CloseGraph => parser.feed(" "),
                End::OpenGraph | End::Line => {}
            }
            while let Some(parsed) = parser.next() {
                out.quad(&parsed.map_err(|error| Fault::Syntax {
                    line: error.location().start.line + 1,
                    cause: error.message().to_owned(),
                })?)?;
            }
            if piece.end != End::Line {
                break piece.end;
            }
        };
        parser.log_prefix(skip_comments(&text.rest()[..fed]), out.log);
        // The statements of an anonymous graph share its name.
        if !position.in_graph && end != End::OpenGraph {
            out.blanks.forget();
        }
        text.consume(fed);
        match end {
            End::Input => return Ok(()),
            End::OpenGraph | End::CloseGraph => position.in_graph = end == End::OpenGraph,
            _ => {}
        }
    }
}
