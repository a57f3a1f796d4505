//! One input, followed through its layers of compression and archives down to each document.

use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::ops::Range;
use std::rc::Rc;

use clew_wire::{ReadAs, ReadKind};
use zip::ZipArchive;
use zip::result::ZipError;

use crate::error::Stop;
use crate::held::{Destination, Document, Held};
use crate::limits::{HELD_BYTES, LAYERS, Limit, WORKBOOK_PARTS_MIB};
use crate::sniff::{self, Content};
use crate::text::Text;
use crate::unpack::{Input, Meter, Packing, blame, peek};
use crate::{Error, Fault, Syntax, jsonld, turtle, xml};

/// Where a stream lies in its input.
#[derive(Clone, Copy, Default)]
struct Place {
    layers: usize,
    /// Whether it is one of an archive's several members, and so may be a read-me or a picture.
    among_others: bool,
}

pub(crate) struct Source<'a> {
    to: Destination<'a>,
    held: &'a mut Held,
    /// How many documents were held before. Those of this input count only if none of its members is RDF.
    held_before: usize,
    meter: Rc<Meter>,
    found_rdf: bool,
    /// Members that are named like a graph but are none.
    refused: Vec<Error>,
}

const MAX_REFUSALS: usize = 100;

impl<'a> Source<'a> {
    pub(crate) fn new(to: Destination<'a>, held: &'a mut Held) -> Self {
        let (meter, refused) = Default::default();
        Self { to, held_before: held.documents.len(), held, meter, found_rdf: false, refused }
    }

    pub(crate) fn file(&mut self, name: &str, mut file: impl Read + Seek, among_others: bool) -> Result<(), Stop> {
        let (head, _) = peek(&mut file)?;
        // A pipe opened as a file refuses to seek.
        if Packing::of(&head) == Some(Packing::Zip)
            && let Ok(length) = file.seek(SeekFrom::End(0))
        {
            self.meter.add_packed(length);
            return self.zip(name, BufReader::new(file), Place { layers: 1, among_others });
        }
        self.stream(name, Cursor::new(head).chain(file), among_others)
    }

    pub(crate) fn stream(&mut self, name: &str, stream: impl Read, among_others: bool) -> Result<(), Stop> {
        self.layer(name, Rc::clone(&self.meter).file(stream), Place { layers: 0, among_others })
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
        let has = |parts: &[&str]| members.iter().any(|(_, path)| parts.contains(&path.as_str()));
        if has(&["word/document.xml", "ppt/presentation.xml"]) {
            return self.refuse(name, sniff::OFFICE, place);
        } else if has(&["xl/workbook.xml", "xl/workbook.bin"]) || has(&["content.xml"]) && has(&["mimetype"]) {
            return self.zipped_workbook(name, archive, place);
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

    /// The workbook's reader has no limits on unpacking, so the parts are first unpacked here, to nowhere.
    fn zipped_workbook(&mut self, name: &str, mut zip: ZipArchive<impl Read + Seek>, place: Place) -> Result<(), Stop> {
        let mut room = WORKBOOK_PARTS_MIB << 20;
        for at in 0..zip.len() {
            let mut part = self.meter.unpacked("zip", zip.by_index(at).map_err(zip_fault)?).take(room + 1);
            let Some(left) = room.checked_sub(io::copy(&mut part, &mut io::sink())?) else {
                return Err(Limit::Workbook.passed().into());
            };
            room = left;
        }
        let mut file = zip.into_inner();
        file.rewind()?;
        self.workbook(name, file, place)
    }

    fn workbook(&mut self, name: &str, file: impl Read, place: Place) -> Result<(), Stop> {
        let mut bytes = Vec::new();
        if file.take(HELD_BYTES as u64 + 1).read_to_end(&mut bytes)? > HELD_BYTES {
            return Err(Limit::Workbook.passed().into());
        }
        let range = self.held.store(&bytes)?;
        self.hold(name, Syntax::Workbook, range, place);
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
        if head.starts_with(sniff::COMPOUND_FILE) && (!place.among_others || name.to_lowercase().contains(".xls")) {
            return self.workbook(name, input, place);
        } else if let Some(fault) = sniff::binary(head) {
            return self.refuse(name, fault, place);
        }
        let settings = self.to.settings;
        let mut text = Text::open(head, input, settings.encoding)?;
        while sniff::needs_more(text.rest()) && text.fill()? {}
        let hint = Syntax::suggested_by(name);
        let given = settings.syntax.or(settings.columns.as_ref().and(hint.is_none().then_some(Syntax::Csv)));
        let syntax = match (sniff::content(text.rest(), hint), given) {
            (Content::Foreign(fault), _) => return self.refuse(name, fault, place),
            (Content::Graph(syntax), _) => settings.syntax.unwrap_or(syntax),
            (Content::Unclear(_), Some(syntax)) if !place.among_others => syntax,
            (Content::Unclear(fault), _) => return self.refuse(name, fault, place),
            (Content::Blank, _) if place.among_others && text.is_whole() => return Ok(()),
            (Content::Blank, _) => given.or(hint).filter(|syntax| syntax.is_rdf()).unwrap_or(Syntax::TriG),
        };
        if !syntax.is_rdf() && place.among_others && (self.found_rdf || syntax.is_table() && sniff::is_prose(name)) {
            if hint.is_some() {
                self.pass_over(name, syntax);
            }
            return Ok(());
        }
        if settings.strict {
            text.refuse_guesses()?;
        }
        if syntax.is_rdf() {
            self.parse(name, syntax, &mut text)?;
        } else {
            let range = self.held.store_text(&mut text)?;
            self.hold(name, syntax, range, place);
        }
        if let Some((line, guess)) = text.guess() {
            self.to.log.warn("the encoding was guessed", || format!("{name}: line {line}: {guess}"));
        }
        Ok(())
    }

    fn parse(&mut self, name: &str, syntax: Syntax, text: &mut Text<'_>) -> Result<(), Stop> {
        self.found_rdf = true;
        let mut out = self.to.output(name);
        match syntax {
            Syntax::RdfXml => xml::read(text, &mut out),
            Syntax::JsonLd => jsonld::read(text, &mut out),
            _ => turtle::read(text, syntax, &mut out),
        }?;
        out.finish(syntax)
    }

    fn hold(&mut self, name: &str, syntax: Syntax, range: Range<u64>, Place { among_others, .. }: Place) {
        self.held.documents.push(Document { name: name.to_owned(), syntax, among_others, range });
    }

    fn pass_over(&mut self, name: &str, syntax: Syntax) {
        let (file, format) = (name.to_owned(), syntax.title(false).to_owned());
        let sentence = "passed over, since there is RDF beside it; name it apart to read it too".to_owned();
        self.to.log.read_as(ReadAs { file, format, kind: ReadKind::Skip, sentence, ..ReadAs::default() });
    }

    fn refuse(&mut self, name: &str, fault: Fault, place: Place) -> Result<(), Stop> {
        if !place.among_others {
            return Err(fault.into());
        }
        if Syntax::suggested_by(name).is_some() && self.refused.len() < MAX_REFUSALS {
            self.refused.push(Error::File { file: name.to_owned(), fault });
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<(), Stop> {
        if self.found_rdf {
            for Document { name, syntax, .. } in self.held.documents.split_off(self.held_before) {
                self.pass_over(&name, syntax);
            }
        } else if self.held.documents.len() == self.held_before {
            return Err(self.refused.into_iter().next().map_or(sniff::NO_GRAPH_INSIDE.into(), Stop::Error));
        }
        self.refused.iter().for_each(|error| self.to.log.pass_over(error));
        Ok(())
    }
}

/// Folders, and what macOS adds to an archive.
pub(crate) fn is_clutter(path: &str) -> bool {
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
