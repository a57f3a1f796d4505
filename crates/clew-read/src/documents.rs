//! Reads the documents that were held: ontologies one by one, and all tables and networks together.

use crate::error::Stop;
use crate::held::{Destination, Document, Held, ReadWorkbook};
use crate::property::{self, Table};
use crate::spool::Spool;
use crate::table::Headers;
use crate::{Error, Fault, Syntax, network, obo, table};

pub(crate) fn read(mut held: Held, workbooks: Option<ReadWorkbook>, to: &mut Destination<'_>) -> Result<(), Error> {
    let mut refusals = Vec::new();
    let documents = unfold_workbooks(&mut held, workbooks, &mut refusals)?;
    let (mut tables, mut rows) = (Vec::<Table>::new(), Spool::new(&held.room));
    let headers = Headers::find(&documents, &held)?;
    let mut has_ontology = false;
    for document in documents.iter().filter(|document| !headers.has(document)) {
        has_ontology |= document.syntax == Syntax::Obo;
        let mut read = || {
            let (mut text, mut out) = (held.text(document)?, to.output(&document.name));
            match document.syntax {
                Syntax::Obo => obo::read(&mut text, &mut held.text(document)?, out).map(|()| Vec::new()),
                Syntax::Csv | Syntax::Tsv | Syntax::Workbook => {
                    table::read(&mut text, document, documents.len() == 1, &headers, &mut rows, &mut out)
                }
                syntax => network::read(&mut text, syntax, &mut rows, &mut out),
            }
        };
        match read() {
            Ok(read) => tables.extend(read),
            Err(Stop::Fault(fault @ (Fault::NotAnEdgeList(_) | Fault::Foreign { .. }))) if document.among_others => {
                let is_named = document.syntax == Syntax::Workbook || Syntax::suggested_by(&document.name).is_some();
                refusals.push((is_named, Error::File { file: document.name.clone(), fault }));
            }
            Err(stop) => return Err(stop.in_file(&document.name)),
        }
    }
    if tables.is_empty() && !has_ontology && to.log.triples == 0 && !refusals.is_empty() {
        return Err(refusals.swap_remove(refusals.iter().position(|(is_named, _)| *is_named).unwrap_or(0)).1);
    }
    refusals.iter().filter(|(is_named, _)| *is_named).for_each(|(_, error)| to.log.pass_over(error));
    check_options(&tables, to)?;
    let share = held.room.share();
    drop(held);
    property::write(tables, &rows, share, to)
}

/// Replaces each workbook with its sheets.
fn unfold_workbooks(
    held: &mut Held,
    read: Option<ReadWorkbook>,
    refusals: &mut Vec<(bool, Error)>,
) -> Result<Vec<Document>, Error> {
    let mut documents = Vec::new();
    for document in std::mem::take(&mut held.documents) {
        if document.syntax != Syntax::Workbook {
            documents.push(document);
            continue;
        }
        match read.ok_or(Error::NeedsWorkbooks)?(&held.bytes(&document)?) {
            Ok(sheets) => {
                for sheet in &sheets {
                    documents.push(Document {
                        name: format!("{}/{}", document.name, sheet.name),
                        among_others: document.among_others || sheets.len() > 1,
                        range: held.store(sheet.csv.as_bytes())?,
                        syntax: Syntax::Workbook,
                    });
                }
            }
            Err(cause) => {
                let error = Error::File { file: document.name, fault: Fault::Workbook(cause) };
                if !document.among_others {
                    return Err(error);
                }
                refusals.push((true, error));
            }
        }
    }
    Ok(documents)
}

/// A correction that fits nothing is a slip, and would otherwise go unnoticed.
fn check_options(tables: &[Table], to: &Destination<'_>) -> Result<(), Error> {
    let Some((flag, subject)) = to.settings.corrections.unused() else { return Ok(()) };
    let describe = |table: &Table| match flag {
        "--table" => table.name.clone(),
        _ => format!("{} ({})", table.name, Vec::from_iter(table.columns.iter().map(|it| &it.name[..])).join(", ")),
    };
    let known =
        if tables.is_empty() { "no table".to_owned() } else { Vec::from_iter(tables.iter().map(describe)).join("; ") };
    Err(Error::Option(format!("{flag} names `{subject}`, which is not in the input. It has {known}")))
}
