//! Reads graph files as people have them into a stream of triples.
//!
//! Bytes pass through layers that each tell what to do from the content: compression and archives (`unpack`,
//! `source`), the encoding (`decode`), the syntax (`sniff`), and one reader for each family of syntaxes. The grammars
//! are Oxigraph's parsers. The readers cut the text into statements for them, which is what makes it possible to
//! skip exactly a broken statement and to enforce `limits`.
//!
//! ```
//! use clew_read::{Node, Object, Options, Reader, Sink};
//!
//! struct Properties(Vec<String>);
//!
//! impl Sink for Properties {
//!     fn triple(&mut self, _: Node<'_>, property: &str, _: Object<'_>) -> std::io::Result<()> {
//!         self.0.push(property.to_owned());
//!         Ok(())
//!     }
//! }
//!
//! let turtle = "@prefix : <http://example.org/> .\n:a :broken .\n:a :near :b .";
//! let (mut reader, mut sink) = (Reader::new(Options::default())?, Properties(Vec::new()));
//! reader.read_stream("pasted text", turtle.as_bytes(), &mut sink)?;
//! assert_eq!(sink.0, ["http://example.org/near"]);
//! assert_eq!(reader.finish()?.skipped, 1);
//! # Ok::<(), clew_read::Error>(())
//! ```

mod batch;
mod blanks;
mod decode;
mod error;
mod jsonld;
mod limits;
mod options;
mod output;
mod pending;
mod repeats;
mod report;
mod sniff;
mod source;
mod table;
mod term;
mod text;
mod turtle;
mod unpack;
mod xml;

use std::io::{Read, Seek};

pub use error::{Error, Fault};
pub use limits::Limit;
pub use options::{DEFAULT_BASE, Options, Syntax, UnknownSyntax};
pub use report::{Report, Warning};
pub use term::{LiteralKind, Node, Object, Sink};

use options::Settings;
use report::{Log, printable};
use source::Source;

/// Reads any number of files into one graph.
pub struct Reader {
    settings: Settings,
    log: Log,
    names: Vec<String>,
}

impl Reader {
    /// Fails if an option is not usable.
    pub fn new(options: Options) -> Result<Self, Error> {
        Ok(Self { settings: options.try_into()?, log: Log::default(), names: Vec::new() })
    }

    /// Reads a file. `name` is a hint to its syntax and names it in messages. Only a zip archive is sought in.
    pub fn read(&mut self, name: &str, input: impl Read + Seek, sink: &mut impl Sink) -> Result<(), Error> {
        self.source(name, sink).read_file(name, input).map_err(|stop| stop.in_file(name))
    }

    /// Reads input that cannot seek. A zip archive is then held in memory.
    pub fn read_stream(&mut self, name: &str, input: impl Read, sink: &mut impl Sink) -> Result<(), Error> {
        self.source(name, sink).read_stream(name, input).map_err(|stop| stop.in_file(name))
    }

    /// Reports on all that was read. Unless reading is strict, it refuses input with no triples.
    pub fn finish(self) -> Result<Report, Error> {
        if self.log.triples > 0 || self.settings.strict {
            return Ok(self.log.into_report());
        }
        let detail = match self.log.warnings.first().and_then(|warning| warning.examples.first()) {
            Some(first) => format!("nothing could be read; correct the first problem: {first}"),
            None => "the input is empty or states nothing; check that it is the right file, and whole".to_owned(),
        };
        let files = if self.names.is_empty() { "the input".to_owned() } else { printable(&self.names.join(", ")) };
        Err(Error::NoTriples { files, detail })
    }

    fn source<'a>(&'a mut self, name: &str, sink: &'a mut dyn Sink) -> Source<'a> {
        self.names.push(name.to_owned());
        Source::new(&self.settings, &mut self.log, sink)
    }
}
