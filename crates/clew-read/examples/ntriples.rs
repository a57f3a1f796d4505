//! Prints files as N-Triples, and their warnings on standard error.
//!
//! `cargo run -p clew-read --example ntriples -- [--strict] [--count] [--format F] [--base IRI] [--columns C]
//! [--encoding E] FILE...`

use std::error::Error;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clew_read::{LiteralKind, Node, Object, Options, Reader, Sink};
use oxrdf::LiteralRef;

struct Printer {
    /// `None` only counts.
    out: Option<BufWriter<io::Stdout>>,
    count: u64,
}

fn node(node: Node<'_>) -> String {
    match node {
        Node::Iri(iri) => format!("<{iri}>"),
        Node::Blank(label) => format!("_:{label}"),
    }
}

impl Sink for Printer {
    fn triple(&mut self, subject: Node<'_>, property: &str, object: Object<'_>) -> io::Result<()> {
        self.count += 1;
        let Some(out) = &mut self.out else { return Ok(()) };
        let object = match object {
            Object::Node(object) => node(object),
            Object::Literal { lexical, kind } => {
                let quoted = LiteralRef::new_simple_literal(lexical);
                match kind {
                    LiteralKind::Plain => quoted.to_string(),
                    LiteralKind::Language(tag) => format!("{quoted}@{tag}"),
                    LiteralKind::Typed(datatype) => format!("{quoted}^^<{datatype}>"),
                    LiteralKind::TripleTerm => format!("<<( {lexical} )>>"),
                }
            }
        };
        writeln!(out, "{} <{property}> {object} .", node(subject))
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut printer = Printer { out: Some(BufWriter::new(io::stdout())), count: 0 };
    let (mut options, mut files) = (Options::default(), Vec::new());
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--strict" => options.strict = true,
            "--count" => printer.out = None,
            "--format" => options.syntax = Some(arguments.next().unwrap_or_default().parse()?),
            "--base" => options.base = arguments.next(),
            "--columns" => options.columns = arguments.next(),
            "--encoding" => options.encoding = arguments.next(),
            _ => files.push(argument),
        }
    }
    let mut reader = Reader::new(options)?;
    for name in &files {
        match name.as_str() {
            "-" => reader.read_stream("standard input", io::stdin(), &mut printer)?,
            _ => reader.read(name, File::open(name).map_err(|error| format!("{name}: {error}"))?, &mut printer)?,
        }
    }
    for example in reader.finish(&mut printer)?.warnings.iter().flat_map(|warning| &warning.examples) {
        eprintln!("warning: {example}");
    }
    match printer.out {
        Some(mut out) => out.flush()?,
        None => println!("{}", printer.count),
    }
    Ok(())
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
