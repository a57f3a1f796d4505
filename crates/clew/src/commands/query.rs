//! `clew query`.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use clew_wire::text::{counted, grouped};
use clew_wire::{PlanStep, QueryRequest, QueryResults, RdfTerm, ResultsFormat};

use super::request::{Command, RequestArgs};
use crate::output::{Output, note, printable, warn};

/// An IRI that is cut is of no use, so columns may be wider than elsewhere.
const WIDEST_COLUMN: usize = 100;

#[derive(Args)]
pub(crate) struct QueryArgs {
    #[command(flatten)]
    args: RequestArgs<QueryRequest>,
    /// Read the query from a file, or with - from standard input
    #[arg(long, value_name = "FILE", conflicts_with = "query")]
    file: Option<PathBuf>,
}

impl Command for QueryRequest {
    type Args = QueryArgs;

    fn run(QueryArgs { mut args, file }: QueryArgs, output: &mut Output) -> Result<()> {
        if let Some(path) = file {
            args.request.query = read(&path).with_context(|| format!("cannot read the query in {}", path.display()))?;
        }
        ensure!(!args.request.query.trim().is_empty(), "give a query after the graph, or a file of one with --file");
        args.request.base = args.build.base();
        if output.is_json() {
            args.request.results = ResultsFormat::Table;
        }
        let answer = args.ask(output, |so_far| counted(so_far.count, "row"))?;
        answer.warnings.iter().for_each(warn);
        match answer.text.as_ref().or(answer.triples.as_ref()).filter(|_| !output.is_json()) {
            Some(text) => {
                write(output, text)?;
                answer.plan.iter().flatten().for_each(|step| note(plan_row(step).join("\t")));
            }
            None => output.answer(&answer, show)?,
        }
        match answer.limit.filter(|_| !output.is_json()) {
            Some(limit) => bail!("{limit} --timeout and --max-memory raise the limits."),
            None => Ok(()),
        }
    }
}

fn read(path: &Path) -> io::Result<String> {
    let mut text = String::new();
    match path.as_os_str() == "-" {
        true => io::stdin().read_to_string(&mut text)?,
        false => std::fs::File::open(path)?.read_to_string(&mut text)?,
    };
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

/// A file gets the format to the letter. CSV has no escapes, so a terminal is spared its control codes.
fn write(output: &mut Output, text: &str) -> io::Result<()> {
    if !console::Term::stdout().is_term() {
        return output.write_all(text.as_bytes());
    }
    text.lines().try_for_each(|line| writeln!(output, "{}", Vec::from_iter(line.split('\t').map(printable)).join("\t")))
}

fn show(output: &mut Output, answer: &QueryResults) -> io::Result<()> {
    if let (Some(variables), Some(results)) = (&answer.head.vars, &answer.results) {
        let rows = results
            .bindings
            .iter()
            .map(|row| variables.iter().map(|it| row.get(it).map(cell).unwrap_or_default()).collect());
        output.grid(&Vec::from_iter(variables.iter().map(String::as_str)), rows, WIDEST_COLUMN)?;
        note(counted(answer.count, "row"));
    }
    answer.boolean.map_or(Ok(()), |truth| output.line(truth))?;
    let Some(plan) = &answer.plan else { return Ok(()) };
    output.line("")?;
    output.table(["expected>", "rows>", "step"], plan.iter().map(plan_row))
}

fn plan_row(PlanStep { depth, text, estimated, actual }: &PlanStep) -> [String; 3] {
    [grouped(*estimated as u64), grouped(*actual as u64), "  ".repeat(*depth as usize) + text]
}

fn cell(term: &RdfTerm) -> String {
    match term {
        RdfTerm::Literal { value, language: Some(language), .. } => format!("{value}@{language}"),
        RdfTerm::Uri { value } | RdfTerm::Literal { value, .. } => value.clone(),
        RdfTerm::Bnode { value } => format!("_:{value}"),
        RdfTerm::Triple { value } => {
            let parts = ["subject", "predicate", "object"].map(|part| value.get(part).map(cell).unwrap_or_default());
            format!("<<( {} )>>", parts.join(" "))
        }
    }
}
