//! One input, followed through its layers of compression and archives down to each document.

use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::rc::Rc;

use zip::ZipArchive;
use zip::result::ZipError;

use crate::error::Stop;
use crate::limits::{HELD_BYTES, LAYERS, Limit};
use crate::options::Settings;
use crate::output::Output;
use crate::report::Log;
use crate::sniff::{self, Content};
use crate::text::Text;
use crate::unpack::{Input, Meter, Packing, blame, peek};
use crate::{Error, Fault, Sink, Syntax, jsonld, table, turtle, xml};

/// Where a stream lies in its input.
#[derive(Clone, Copy, Default)]
struct Place {
    layers: usize,
    /// Whether it is one of an archive's several members, and so may be a read-me or a picture.
    among_others: bool,
}

pub(crate) struct Source<'a> {
    settings: &'a Settings,
    log: &'a mut Log,
    sink: &'a mut dyn Sink,
    meter: Rc<Meter>,
    found_graph: bool,
    /// An archive's tables, as UTF-8, which count only if no member turns out to be RDF.
    tables: Vec<(String, Syntax, String)>,
    table_bytes: usize,
    /// Members that are named like a graph but are none.
    refused: Vec<Error>,
}

const MAX_REFUSALS: usize = 100;

impl<'a> Source<'a> {
    pub(crate) fn new(settings: &'a Settings, log: &'a mut Log, sink: &'a mut dyn Sink) -> Self {
        let (meter, tables, refused) = Default::default();
        Self { settings, log, sink, meter, found_graph: false, tables, table_bytes: 0, refused }
    }

    pub(crate) fn read_file(mut self, name: &str, mut file: impl Read + Seek) -> Result<(), Stop> {
        let (head, _) = peek(&mut file)?;
        // A pipe opened as a file refuses to seek.
        if Packing::of(&head) == Some(Packing::Zip)
            && let Ok(length) = file.seek(SeekFrom::End(0))
        {
            self.meter.add_packed(length);
            self.zip(name, BufReader::new(file), Place { layers: 1, among_others: false })?;
            return self.finish();
        }
        self.read_stream(name, Cursor::new(head).chain(file))
    }

    pub(crate) fn read_stream(mut self, name: &str, stream: impl Read) -> Result<(), Stop> {
        self.layer(name, Rc::clone(&self.meter).file(stream), Place::default())?;
        self.finish()
    }

    fn layer(&mut self, name: &str, input: Input<'_>, place: Place) -> Result<(), Stop> {
        let (head, input) = peek(input)?;
        let Some(packing) = Packing::of(&head) else { return self.document(name, &head, input, place) };
        if place.layers == LAYERS {
            return Err(Limit::Layers.passed().into());
        }
        let place = Place { layers: place.layers + 1, ..place };
        match packing {
            Packing::Compressed(kind) => self.layer(name, Rc::clone(&self.meter).decompress(kind, input), place),
            Packing::Tar => self.tar(name, input, Place { among_others: true, ..place }),
            Packing::Zip => {
                let mut bytes = Vec::new();
                if input.take(HELD_BYTES as u64 + 1).read_to_end(&mut bytes)? > HELD_BYTES {
                    return Err(Limit::Held.passed().into());
                }
                self.zip(name, Cursor::new(bytes), place)
            }
        }
    }

    fn zip(&mut self, name: &str, file: impl Read + Seek, place: Place) -> Result<(), Stop> {
        let mut archive = ZipArchive::new(file).map_err(zip_fault)?;
        let path_at = |at| Some((at, archive.name_for_index(at)?.ok()?.into_owned()));
        let members: Vec<_> = (0..archive.len()).filter_map(path_at).filter(|(_, path)| !is_clutter(path)).collect();
        let is_office_part = |path: &str| matches!(path, "xl/workbook.xml" | "xl/workbook.bin" | "content.xml");
        if members.iter().any(|(_, path)| is_office_part(path)) {
            return self.refuse(name, sniff::WORKBOOK, place);
        }
        let place = Place { among_others: place.among_others || members.len() > 1, ..place };
        let meter = Rc::clone(&self.meter);
        for (at, path) in members {
            let member = archive.by_index(at).map_err(zip_fault)?;
            if member.is_file() {
                self.member(name, &path, meter.unpacked("zip", member), place)?;
            }
        }
        Ok(())
    }

    fn tar(&mut self, name: &str, input: Input<'_>, place: Place) -> Result<(), Stop> {
        let (mut archive, meter) = (tar::Archive::new(input), Rc::clone(&self.meter));
        for entry in archive.entries().map_err(|error| blame("tar", error))? {
            let entry = entry.map_err(|error| blame("tar", error))?;
            let (path, kind) = (String::from_utf8_lossy(&entry.path_bytes()).into_owned(), entry.header().entry_type());
            if kind.is_gnu_sparse() {
                self.member(name, &path, meter.unpacked("tar", entry), place)?;
            } else if (kind.is_file() || kind.is_contiguous()) && !is_clutter(&path) {
                self.member(name, &path, Box::new(entry), place)?;
            }
        }
        // A whole archive ends in padding. Reading it also brings a decompressor to its checksum.
        match io::copy(&mut archive.into_inner(), &mut io::sink())? {
            0 => Err(Fault::CutOff("tar").into()),
            _ => Ok(()),
        }
    }

    fn member(&mut self, archive: &str, path: &str, input: Input<'_>, place: Place) -> Result<(), Stop> {
        let name = format!("{archive}/{}", path.trim_start_matches("./"));
        Ok(self.layer(&name, input, place).map_err(|stop| stop.in_file(&name))?)
    }

    fn document(&mut self, name: &str, head: &[u8], input: Input<'_>, place: Place) -> Result<(), Stop> {
        if let Some(fault) = sniff::binary(head) {
            return self.refuse(name, fault, place);
        }
        let mut text = Text::open(head, input, self.settings.encoding)?;
        while sniff::needs_more(text.rest()) && text.fill()? {}
        let hint = sniff::hint(name);
        let given = self.settings.syntax.or(self.settings.columns.as_ref().and(hint.is_none().then_some(Syntax::Csv)));
        let syntax = match (sniff::content(text.rest(), hint), given) {
            (Content::Foreign(fault), _) => return self.refuse(name, fault, place),
            (Content::Graph(syntax), _) => self.settings.syntax.unwrap_or(syntax),
            (Content::Unclear(_), Some(syntax)) if !place.among_others => syntax,
            (Content::Unclear(fault), _) => return self.refuse(name, fault, place),
            (Content::Blank, _) if place.among_others && text.is_whole() => return Ok(()),
            (Content::Blank, _) => given.or(hint).filter(|&syntax| syntax != Syntax::Csv).unwrap_or(Syntax::TriG),
        };
        if place.among_others && matches!(syntax, Syntax::Csv | Syntax::Tsv) {
            return self.hold_table(name, syntax, text);
        }
        if self.settings.strict {
            text.refuse_guesses()?;
        }
        self.parse(name, syntax, &mut text)
    }

    fn parse(&mut self, name: &str, syntax: Syntax, text: &mut Text<'_>) -> Result<(), Stop> {
        self.log.documents += 1;
        let mut out = Output::new(name, self.settings, self.log, self.sink);
        match syntax {
            Syntax::Turtle | Syntax::TriG | Syntax::NTriples | Syntax::NQuads => turtle::read(text, syntax, &mut out),
            Syntax::RdfXml => xml::read(text, &mut out),
            Syntax::JsonLd => jsonld::read(text, &mut out),
            Syntax::Csv | Syntax::Tsv => table::read(text, syntax, &mut out),
        }?;
        warn_of_guess(text, name, self.log);
        self.found_graph = true;
        Ok(())
    }

    fn hold_table(&mut self, name: &str, syntax: Syntax, mut text: Text<'_>) -> Result<(), Stop> {
        if self.found_graph || sniff::is_prose(name) {
            return Ok(());
        }
        while self.table_bytes + text.rest().len() <= HELD_BYTES && text.fill()? {}
        self.table_bytes = self.table_bytes.saturating_add(text.rest().len());
        if self.table_bytes <= HELD_BYTES {
            warn_of_guess(&text, name, self.log);
            self.tables.push((name.to_owned(), syntax, text.into_rest()));
        }
        Ok(())
    }

    fn refuse(&mut self, name: &str, fault: Fault, place: Place) -> Result<(), Stop> {
        if !place.among_others {
            return Err(fault.into());
        }
        if sniff::hint(name).is_some() && self.refused.len() < MAX_REFUSALS {
            self.refused.push(Error::File { file: name.to_owned(), fault });
        }
        Ok(())
    }

    fn finish(mut self) -> Result<(), Stop> {
        if !self.found_graph {
            self.read_tables()?;
        }
        if !self.found_graph {
            return Err(self.refused.into_iter().next().map_or(sniff::NO_GRAPH_INSIDE.into(), Stop::Error));
        }
        for error in self.refused {
            self.log.warn("a member of an archive was passed over", || format!("{error} (it was passed over)"));
        }
        Ok(())
    }

    fn read_tables(&mut self) -> Result<(), Stop> {
        if self.table_bytes > HELD_BYTES {
            return Err(Limit::Held.passed().into());
        }
        for (name, syntax, content) in std::mem::take(&mut self.tables) {
            let mut text = Text::open(&[], Box::new(content.as_bytes()), None)?;
            match self.parse(&name, syntax, &mut text) {
                Err(Stop::Fault(fault @ Fault::NotAnEdgeList(_))) => {
                    self.refused.push(Error::File { file: name, fault });
                }
                outcome => outcome.map_err(|stop| stop.in_file(&name))?,
            }
        }
        Ok(())
    }
}

fn warn_of_guess(text: &Text<'_>, name: &str, log: &mut Log) {
    if let Some((line, guess)) = text.guess() {
        log.warn("the encoding was guessed", || format!("{name}: line {line}: {guess}"));
    }
}

/// Folders, and what macOS adds to an archive.
fn is_clutter(path: &str) -> bool {
    path.ends_with('/')
        || path.split('/').any(|part| part == "__MACOSX" || part == ".DS_Store" || part.starts_with("._"))
}

fn zip_fault(error: ZipError) -> Stop {
    match error {
        ZipError::Io(error) => blame("zip", error).into(),
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) | ZipError::InvalidPassword => {
            let what = "a zip archive that is encrypted, split or packed by a rare method";
            Fault::Foreign { what, remedy: "unpack it first" }.into()
        }
        _ => Fault::Damaged { format: "zip", cause: format!("it may be cut off: {error}") }.into(),
    }
}
