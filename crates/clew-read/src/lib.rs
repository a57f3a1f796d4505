//! Reads graph files as people have them into a stream of triples.
#![allow(dead_code)]

mod blanks;
mod error;
mod limits;
mod options;
mod output;
mod report;
mod term;

use std::io::{BufRead, BufReader, Read, Seek};

pub use error::{Error, Fault};
pub use limits::Limit;
pub use options::{DEFAULT_BASE, Options, Syntax, UnknownSyntax};
pub use report::{Report, Warning};
pub use term::{LiteralKind, Node, Object, Sink};

/// Reads any number of files into one graph.
pub struct Reader {
    settings: options::Settings,
    log: report::Log,
    names: Vec<String>,
}

impl Reader {
    pub fn new(options: Options) -> Result<Self, Error> {
        Ok(Self { settings: options.try_into()?, log: report::Log::default(), names: Vec::new() })
    }

    pub fn read(&mut self, name: &str, input: impl Read + Seek, sink: &mut impl Sink) -> Result<(), Error> {
        self.read_stream(name, input, sink)
    }

    pub fn read_stream(&mut self, name: &str, input: impl Read, sink: &mut impl Sink) -> Result<(), Error> {
        self.names.push(name.to_owned());
        let mut out = output::Output::new(name, self.names.len() as u64, &self.settings, &mut self.log, sink);
        parse(input, &mut out).map_err(|stop| stop.in_file(name))
    }

    pub fn finish(self) -> Result<Report, Error> {
        if self.log.triples == 0 && !self.settings.strict {
            return Err(Error::NoTriples { files: self.names.join(", "), detail: "check the file".to_owned() });
        }
        Ok(self.log.into_report())
    }
}

fn parse(input: impl Read, out: &mut output::Output<'_>) -> Result<(), error::Stop> {
    let mut input = BufReader::new(input);
    let gzip = input.fill_buf()?.starts_with(b"\x1f\x8b");
    let input: Box<dyn Read> =
        if gzip { Box::new(flate2::bufread::MultiGzDecoder::new(input)) } else { Box::new(input) };
    let hint = out.file.rsplit('.').find_map(|suffix| suffix.parse().ok());
    let base = out.settings.base.as_str();
    macro_rules! run {
        ($parser:expr) => {
            for triple in $parser.lenient().for_reader(input) {
                out.parsed(&triple.map_err(std::io::Error::from)?.into())?;
            }
        };
    }
    let bad_base = std::io::Error::other;
    match out.settings.syntax.or(hint) {
        Some(Syntax::NTriples | Syntax::NQuads) => run!(oxttl::NQuadsParser::new()),
        Some(Syntax::JsonLd) => run!(oxjsonld::JsonLdParser::new().with_base_iri(base).map_err(bad_base)?),
        Some(Syntax::RdfXml) => {
            for triple in oxrdfxml::RdfXmlParser::new().with_base_iri(base).map_err(bad_base)?.for_reader(input) {
                out.parsed(&triple.map_err(std::io::Error::from)?)?;
            }
        }
        _ => run!(oxttl::TriGParser::new().with_base_iri(base).map_err(bad_base)?),
    }
    Ok(())
}
