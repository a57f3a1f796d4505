//! A program written against release 1 of the Rust library, which uses every supported item. It must go on compiling.
//!
//! It keeps to what the docs ask of a program: it builds options with `..Default::default()`, and matches with `_`.
#![allow(dead_code, deprecated, unreachable_patterns, clippy::all)]

mod wire;

use std::io::{Cursor, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use clew_build::{Builder, Built, Metric, Options, ReadOptions, Report, RoleProperties, Syntax, Warning};
use clew_engine::source::{FileSource, Source, Traffic};
use clew_engine::wire::{Answer, Error, Info, InfoRequest, Request};
use clew_engine::{Graph, Host, ReadError};
use futures::future::LocalBoxFuture;

struct Bytes(Vec<u8>);

impl Source for Bytes {
    fn read(&self, range: Range<u64>) -> LocalBoxFuture<'_, Result<Vec<u8>, ReadError>> {
        Source::read(&self.0, range)
    }

    fn distrust(&self, _: Range<u64>) -> LocalBoxFuture<'_, Result<bool, ReadError>> {
        Box::pin(async { Err(ReadError::damaged("a test")) })
    }

    fn traffic(&self) -> Traffic {
        Traffic { requests: 1, bytes: 2, ..Default::default() }
    }
}

struct Least;

impl Source for Least {
    fn read(&self, _: Range<u64>) -> LocalBoxFuture<'_, Result<Vec<u8>, ReadError>> {
        Box::pin(async { Err(ReadError::Source(String::new())) })
    }
}

impl Host for Least {}

impl Host for Bytes {
    fn update(&self, _: Answer) {}

    fn pause(&self) -> LocalBoxFuture<'_, ()> {
        Box::pin(async {})
    }
}

fn read_errors(error: ReadError) -> Error {
    let _: Result<Rc<dyn Source>, ReadError> = FileSource::open(Path::new("")).map(|file| Rc::new(file) as _);
    match error.clone() {
        ReadError::Source(text) | ReadError::Damaged(text) => drop::<String>(text),
        ReadError::Newer { found, known, .. } => _ = [found, known, 0u32],
        ReadError::NotAnIndex | _ => {}
    }
    clew_engine::read_error(error)
}

fn build_errors(error: clew_build::Error) -> Box<dyn std::error::Error + Send + Sync> {
    match &error {
        clew_build::Error::Read(error) => drop(error.to_string()),
        clew_build::Error::Scratch(error) => drop(std::io::Error::from(error.kind())),
        clew_build::Error::UnusedProperty { role, iri, .. } => drop([*role, iri.as_str()].concat()),
        clew_build::Error::TooManyNodes | clew_build::Error::TooManyLinks | _ => {}
    }
    error.into()
}

fn choices() {
    use Syntax::*;
    let _: ([Syntax; 8], Option<Syntax>) =
        ([Turtle, NTriples, NQuads, TriG, RdfXml, JsonLd, Csv, Tsv], "ttl".parse().ok());
    let _: &str = [Metric::PageRank, Metric::Load, Metric::Betweenness, Metric::ALL[3]][0].name();
    let _ = matches!(Metric::Load, Metric::Accessibility(_));
}

fn build() -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let (none, no_iris) = (None::<String>, Vec::<String>::new);
    let read = ReadOptions {
        base: none.clone(),
        syntax: Some(Syntax::Turtle),
        strict: true,
        columns: none.clone(),
        encoding: none,
        ..Default::default()
    };
    let roles = RoleProperties {
        type_of: no_iris(),
        subclass: no_iris(),
        label: no_iris(),
        image: no_iris(),
        ..Default::default()
    };
    let options = Options {
        read,
        memory: Some(1u64 << 30),
        temp: None::<PathBuf>,
        roles,
        languages: no_iris(),
        without: no_iris(),
        store: vec![Metric::Load],
        ..Default::default()
    };
    let mut builder = Builder::new(options.clone())?;
    builder.read("a.ttl", Cursor::new("<urn:a> <urn:p> <urn:b> ."))?;
    builder.read_stream("b.ttl", "<urn:b> <urn:p> <urn:c> .".as_bytes())?;
    let built: Built = builder.finish(&|_: &str, _: f64| {})?;
    let head = built.head();
    assert_eq!((head.triples, head.links, head.nodes, head.properties, head.classes), (2u64, 2u64, 3u32, 1u32, 0u32));
    let Report { skipped, warnings, prefixes, .. } = built.report().clone();
    let _: (u64, Vec<(String, String)>) = (skipped, prefixes);
    for Warning { cause, count, examples, .. } in warnings {
        let _: (String, u64, Vec<String>) = (cause, count, examples);
    }
    let mut index = Vec::new();
    built.write_to(&mut index)?;
    assert_eq!(built.size(), index.len() as u64);
    let _: Vec<u8> = clew_build::from_turtle("<urn:a> <urn:p> <urn:b> .")?;
    Ok(index)
}

async fn ask(index: Vec<u8>, output: &mut impl Write) -> Result<(), Box<dyn std::error::Error>> {
    let graph: Graph = Graph::open(Rc::new(Bytes(index))).await?;
    graph.limit_cache(1usize << 20);
    let info: Info = graph.answer(InfoRequest::default()).await?;
    for host in [&() as &dyn Host, &Least, &Bytes(Vec::new())] {
        let asking: LocalBoxFuture<Result<Answer, Error>> = graph.ask(Request::Info(Default::default()), host);
        assert_eq!(asking.await?, info.clone().into());
    }
    graph.verify(|_: f64| {}).await?;
    let Traffic { requests, bytes, .. } = graph.traffic();
    assert_eq!((info.triples, requests, bytes), (2, 1, 2));
    Ok(graph.export(output).await??)
}

/// Builds a graph, asks about it, and gives its export.
pub(crate) fn run() -> Result<String, Box<dyn std::error::Error>> {
    let mut output = Vec::new();
    futures::executor::block_on(ask(build()?, &mut output))?;
    Ok(String::from_utf8(output)?)
}
