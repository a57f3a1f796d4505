use std::collections::BTreeSet;
use std::io::{self, Cursor, Write};

use clew_read::{Error, LiteralKind, Node, Object, Options, Reader, Report, Sink};
use proptest::test_runner::{Config, RngSeed};

pub(crate) const E: &str = "http://e.org/";

/// Triples as `s p o`, with [`E`] left out of IRIs and nothing escaped.
#[derive(Default)]
pub(crate) struct Lines(pub Vec<String>);

fn show(node: Node<'_>) -> String {
    match node {
        Node::Iri(iri) => {
            assert!(iri.contains(':'), "{iri} is relative");
            iri.strip_prefix(E).unwrap_or(iri).to_owned()
        }
        Node::Blank(label) => format!("_:{label}"),
    }
}

impl Sink for Lines {
    fn triple(&mut self, subject: Node<'_>, property: &str, object: Object<'_>) -> io::Result<()> {
        let object = match object {
            Object::Node(node) => show(node),
            Object::Literal { lexical, kind: LiteralKind::Plain } => format!("'{lexical}'"),
            Object::Literal { lexical, kind: LiteralKind::Language(tag) } => format!("'{lexical}'@{tag}"),
            Object::Literal { lexical, kind: LiteralKind::Typed(iri) } => {
                format!("'{lexical}'^^{}", show(Node::Iri(iri)))
            }
            Object::Literal { lexical, kind: LiteralKind::TripleTerm } => format!("({lexical})"),
        };
        self.0.push(format!("{} {} {object}", show(subject), show(Node::Iri(property))));
        Ok(())
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Outcome {
    pub triples: BTreeSet<String>,
    pub report: Report,
}

impl Outcome {
    /// The triples, with the namespaces that tables use left out, and blank nodes as `_`.
    pub(crate) fn facts(&self) -> BTreeSet<String> {
        let short = |word: &str| match word.split_once("^^") {
            Some((text, datatype)) => format!("{text}^^{}", datatype.rsplit('#').next().unwrap()),
            None if word.starts_with("_:") => "_".to_owned(),
            None if word.starts_with("http://www.w3.org") => word.rsplit('#').next().unwrap().to_owned(),
            None => ["node/", "property/", "class/", E].iter().fold(word.to_owned(), |word, it| word.replace(it, "")),
        };
        self.triples.iter().map(|line| Vec::from_iter(line.split(' ').map(short)).join(" ")).collect()
    }

    /// `facts` are separated by bars. One that starts with `not` must be absent.
    #[track_caller]
    pub(crate) fn assert_facts(&self, facts: &str) {
        let all = self.facts();
        for fact in facts.split('|').map(str::trim) {
            let is_right = fact.strip_prefix("not ").map_or(all.contains(fact), |absent| !all.contains(absent));
            assert!(is_right, "{fact}, among {all:#?}");
        }
    }

    pub(crate) fn warnings(&self) -> String {
        self.report.warnings.iter().map(|warning| warning.examples.join("\n") + "\n").collect()
    }
}

pub(crate) fn read_with(options: Options, name: &str, content: impl AsRef<[u8]>) -> Result<Outcome, Error> {
    read_all(options, &[(name, content)])
}

pub(crate) fn read_all(options: Options, files: &[(&str, impl AsRef<[u8]>)]) -> Result<Outcome, Error> {
    let mut reader = Reader::new(Options { base: options.base.or(Some(E.to_owned())), ..options })?;
    let mut lines = Lines::default();
    files.iter().try_for_each(|(name, content)| reader.read(name, Cursor::new(content.as_ref()), &mut lines))?;
    let report = reader.finish(&mut lines)?;
    Ok(Outcome { triples: lines.0.into_iter().collect(), report })
}

#[track_caller]
pub(crate) fn read(name: &str, content: impl AsRef<[u8]>) -> Outcome {
    read_with(Options::default(), name, content).map_err(|error| error.to_string()).unwrap()
}

#[track_caller]
pub(crate) fn assert_refused(name: &str, content: impl AsRef<[u8]>, phrase: &str) {
    let Err(error) = read_with(Options::default(), name, content) else { panic!("{name} was accepted ({phrase})") };
    let message = error.to_string();
    assert!(message.contains(name) && message.contains(phrase), "{message}");
}

pub(crate) fn strict() -> Options {
    Options { strict: true, ..Options::default() }
}

pub(crate) fn set(lines: &[&str]) -> BTreeSet<String> {
    lines.iter().map(|&line| line.to_owned()).collect()
}

/// `PROPTEST_CASES` asks for a longer run.
pub(crate) fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub(crate) fn rdf_xml(prolog: &str, body: &str) -> String {
    let rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    format!("{prolog}<rdf:RDF xmlns:rdf=\"{rdf}\" xmlns:e=\"{E}\">\n{body}</rdf:RDF>\n")
}

pub(crate) fn gzip(data: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(data.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn bzip2(data: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(data.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn xz(data: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    encoder.write_all(data.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn zstd(data: impl AsRef<[u8]>) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(data.as_ref(), ruzstd::encoding::CompressionLevel::Fastest)
}

pub(crate) fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in members {
        archive.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub(crate) fn tar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (path, content) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        archive.append_data(&mut header, path, *content).unwrap();
    }
    archive.into_inner().unwrap()
}
