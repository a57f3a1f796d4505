//! Results in the W3C's formats.

use std::io;

use clew_index::LiteralKind;
use clew_sparql::{Results, Shape, Term};
use clew_wire::{Error, ErrorCode, RdfTerm, ResultsFormat};
use oxrdf::{BaseDirection, BlankNode, Literal, NamedNode, Variable};
use oxttl::{NTriplesParser, NTriplesSerializer, TurtleSerializer};
use sparesults::{QueryResultsFormat, QueryResultsSerializer};

use super::prefixes::known;
use super::running::{boolean, read_all};
use crate::context::Context;
use crate::failure::{Failure, Result};

/// The rows between two pauses.
pub(super) const ROWS_AT_ONCE: usize = 4096;

pub(super) fn term(term: Term) -> oxrdf::Term {
    let literal = match term {
        Term::Iri(iri) => return NamedNode::new_unchecked(iri).into(),
        Term::Blank(label) => return BlankNode::new_unchecked(label).into(),
        Term::Literal(literal) => literal,
    };
    let lexical = literal.lexical;
    oxrdf::Term::from(match literal.kind() {
        LiteralKind::Plain => Literal::new_simple_literal(lexical),
        LiteralKind::Typed(datatype) => Literal::new_typed_literal(lexical, NamedNode::new_unchecked(datatype)),
        LiteralKind::Language(tag) => match tag.split_once("--") {
            None => Literal::new_language_tagged_literal_unchecked(lexical, tag),
            Some((language, direction)) => {
                let direction = if direction == "rtl" { BaseDirection::Rtl } else { BaseDirection::Ltr };
                Literal::new_directional_language_tagged_literal_unchecked(lexical, language, direction)
            }
        },
        LiteralKind::TripleTerm => match NTriplesParser::new().lenient().for_slice(&format!("{lexical} .")).next() {
            Some(Ok(triple)) => return triple.into(),
            _ => Literal::new_simple_literal(lexical),
        },
    })
}

pub(super) fn json(term: oxrdf::Term) -> RdfTerm {
    match term {
        oxrdf::Term::NamedNode(iri) => RdfTerm::Uri { value: iri.into_string() },
        oxrdf::Term::BlankNode(blank) => RdfTerm::Bnode { value: blank.into_string() },
        oxrdf::Term::Literal(literal) => {
            let (value, datatype, language, direction) = literal.destruct();
            let (datatype, direction) = (datatype.map(NamedNode::into_string), direction.map(|it| it.to_string()));
            RdfTerm::Literal { value, language, direction, datatype }
        }
        oxrdf::Term::Triple(triple) => {
            let parts = [triple.subject.into(), triple.predicate.into(), triple.object].map(json);
            RdfTerm::Triple {
                value: ["subject", "predicate", "object"].map(str::to_owned).into_iter().zip(parts).collect(),
            }
        }
    }
}

/// Triples can be written as rows too, but rows not as triples.
pub(super) async fn write(context: &Context<'_>, results: &Results, format: ResultsFormat) -> Result<String> {
    let format = match format {
        ResultsFormat::Nt | ResultsFormat::Ttl if results.shape != Shape::Triples => {
            Err(Error::bad_request("Only CONSTRUCT and DESCRIBE give triples. Ask for json, xml, csv or tsv."))?
        }
        ResultsFormat::Nt => return triples(context, results, false).await,
        ResultsFormat::Ttl => return triples(context, results, true).await,
        ResultsFormat::Xml => QueryResultsFormat::Xml,
        ResultsFormat::Csv => QueryResultsFormat::Csv,
        ResultsFormat::Tsv => QueryResultsFormat::Tsv,
        _ => QueryResultsFormat::Json,
    };
    let serializer = QueryResultsSerializer::from_format(format);
    if results.shape == Shape::Boolean {
        return text(
            boolean(results).map_or(Ok(Vec::new()), |it| serializer.serialize_boolean_to_writer(Vec::new(), it)),
        );
    }
    let variables = Vec::from_iter(results.columns.iter().map(Variable::new_unchecked));
    let mut writer = serializer.serialize_solutions_to_writer(Vec::new(), variables.clone()).map_err(unwritten)?;
    each_row(context, results, |row| {
        writer.serialize(variables.iter().zip(&row).filter_map(|(variable, term)| Some((variable, term.as_ref()?))))
    })
    .await?;
    text(writer.finish())
}

async fn triples(context: &Context<'_>, results: &Results, is_turtle: bool) -> Result<String> {
    let triple = |row: Vec<Option<oxrdf::Term>>| {
        let [subject, property, object] = row.try_into().ok()?;
        oxrdf::Triple::from_terms(subject?, property?, object?).ok()
    };
    if !is_turtle {
        let mut writer = NTriplesSerializer::new().for_writer(Vec::new());
        each_row(context, results, |row| triple(row).map_or(Ok(()), |it| writer.serialize_triple(&it))).await?;
        return text(Ok(writer.finish()));
    }
    let declare = |all: TurtleSerializer, (name, namespace)| all.clone().with_prefix(name, namespace).unwrap_or(all);
    let is_name = |(name, _): &(&str, &str)| name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let mut writer =
        known(context.head()).filter(is_name).fold(TurtleSerializer::new(), declare).for_writer(Vec::new());
    each_row(context, results, |row| triple(row).map_or(Ok(()), |it| writer.serialize_triple(&it))).await?;
    text(writer.finish())
}

pub(super) async fn each_row(
    context: &Context<'_>,
    results: &Results,
    mut take: impl FnMut(Vec<Option<oxrdf::Term>>) -> io::Result<()>,
) -> Result<()> {
    read_all(context, results).await?;
    for start in (0..results.len()).step_by(ROWS_AT_ONCE) {
        for row in start..results.len().min(start + ROWS_AT_ONCE) {
            let cells = results.cells();
            take((0..results.columns.len()).map(|column| cells.get(row, column).map(term)).collect())
                .map_err(unwritten)?;
        }
        context.pace.yield_now().await;
    }
    Ok(())
}

fn text(bytes: io::Result<Vec<u8>>) -> Result<String> {
    String::from_utf8(bytes.map_err(unwritten)?).map_err(|error| unwritten(io::Error::other(error)))
}

fn unwritten(error: io::Error) -> Failure {
    Error::new(ErrorCode::Internal, format!("The results could not be written ({error}). Please report this.")).into()
}
