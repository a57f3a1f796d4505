//! `clew build`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use clew_build::Built;
use clew_site::Draft;
use clew_wire::text::{bytes, counted};

use crate::input::BuildOptions;
use crate::output::Output;

#[derive(Args)]
pub(crate) struct Build {
    /// The files and folders that form the graph, packed or not; - is standard input. Or one index, to build it anew
    #[arg(required = true, value_name = "FILE")]
    files: Vec<String>,
    /// The index to write
    #[arg(short, long, value_name = "OUT.clew")]
    output: PathBuf,
    #[command(flatten)]
    options: BuildOptions,
}

impl Build {
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        // A link is followed, so that it is its target that is replaced.
        let target = fs::canonicalize(&self.output).unwrap_or_else(|_| self.output.clone());
        let name = self.output.display();
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let is_input = |file: &String| fs::canonicalize(file).is_ok_and(|file| file == target);
        ensure!(
            !self.files.iter().any(is_input),
            "{name} is an input. Name another file to write, such as graph.clew."
        );
        ensure!(!target.exists() || target.is_file(), "{name} is not a plain file. Name a file, such as graph.clew.");
        let unwritable = || format!("cannot write {name}; check that its folder exists, is writable and has room");
        // Found out now, and not after an hour of work.
        tempfile::tempfile_in(folder).with_context(unwritable)?;

        let built = self.options.build(&self.files)?;
        replace(&target, folder, &built).with_context(unwritable)?;
        output.answer(&built.summary(), |output, report| {
            let skipped = if report.skipped == 0 {
                String::new()
            } else {
                format!(" Skipped {}.", counted(report.skipped, "statement"))
            };
            output.line(format!(
                "Wrote {} to {name} ({}).{skipped}",
                counted(report.triples, "triple"),
                bytes(report.bytes)
            ))
        })
    }
}

/// The old index stays whole until the new one is.
fn replace(target: &Path, folder: &Path, built: &Built) -> Result<()> {
    let draft = Draft::hidden_in(folder)?;
    if let Ok(old) = fs::metadata(target) {
        draft.file().set_permissions(old.permissions())?;
    }
    built.write_to(&mut draft.file())?;
    draft.file().sync_all()?;
    Ok(draft.rename(target)?)
}
