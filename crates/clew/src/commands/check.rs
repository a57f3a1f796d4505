//! `clew check`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use clew_site::Draft;
use clew_wire::text::grouped;
use clew_wire::{Check, CheckRequest, Finding, Suspect};

use super::request::{Command, RequestArgs};
use crate::output::Output;

#[derive(Args)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    args: RequestArgs<CheckRequest>,
    /// Save every likely error as CSV, or with --shacl the shapes
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Command for CheckRequest {
    type Args = CheckArgs;

    fn run(CheckArgs { mut args, output: path }: CheckArgs, output: &mut Output) -> Result<()> {
        let shown = args.request.top as usize;
        if path.is_some() && !args.request.shacl {
            args.request.top = u32::MAX;
        }
        let mut check = args.ask(output, |_| String::new())?;
        if let Some(path) = &path {
            let unwritable =
                || format!("cannot write {}; check that its folder exists and is writable", path.display());
            save(path, &check.shacl.take().unwrap_or_else(|| check.to_csv())).with_context(unwritable)?;
        }
        check.findings.iter_mut().for_each(|finding| finding.suspects.truncate(shown));
        match check.shacl.as_ref().filter(|_| !output.is_json()) {
            Some(shapes) => Ok(output.write_all(shapes.as_bytes())?),
            None => output.answer(&check, show),
        }
    }
}

fn save(path: &Path, text: &str) -> io::Result<()> {
    let draft = Draft::hidden_in(path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new(".")))?;
    draft.file().write_all(text.as_bytes())?;
    draft.rename(path)
}

fn show(output: &mut Output, check: &Check) -> io::Result<()> {
    output.line(check.summary())?;
    for Finding { sentence, count, suspects, .. } in &check.findings {
        output.line("")?;
        output.heading(sentence)?;
        for Suspect { thing, values } in suspects {
            let values = Vec::from_iter(values.iter().map(|value| value.shown())).join("; ");
            output.line(format!(
                "  {}{}{values}",
                thing.distinct_label(),
                if values.is_empty() { "" } else { ": " }
            ))?;
        }
        if *count as usize > suspects.len() {
            output.line(format!("  and {} more", grouped(u64::from(*count) - suspects.len() as u64)))?;
        }
    }
    Ok(())
}
