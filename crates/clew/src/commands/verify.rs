//! `clew verify`.

use std::rc::Rc;

use anyhow::{Result, bail};
use clap::Args;
use clew_engine::Graph;
use clew_engine::source::{FileSource, Source};
use clew_host::native::{self, Finding, Severity};
use futures::executor::block_on;
use serde::Serialize;

use crate::output::{self, Output};
use crate::progress;

#[derive(Args)]
pub(crate) struct Verify {
    /// An index, or a site's folder or URL
    graph: String,
}

#[derive(Serialize)]
struct Verdict {
    sound: bool,
    /// What is wrong with the host, or could be better.
    findings: Vec<Finding>,
}

impl Verify {
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        let (is_url, path) = (native::is_url(&self.graph), std::path::Path::new(&self.graph));
        let warn = |text: &str| output::warn(text);
        let findings = if is_url { native::diagnose(&self.graph, warn)? } else { Vec::new() };
        let source: Rc<dyn Source> =
            if is_url || path.is_dir() { native::open(&self.graph, warn)? } else { Rc::new(FileSource::open(path)?) };
        let report = progress::phases();
        let checked = block_on(async { Graph::open(source).await?.verify(|share| report("Verifying", share)).await });
        drop(report);

        let host_works = findings.iter().all(|finding| finding.severity != Severity::Error);
        output.answer(&Verdict { sound: host_works && checked.is_ok(), findings }, |output, verdict| {
            verdict.findings.iter().try_for_each(|finding| output.line(finding))?;
            checked.iter().try_for_each(|()| output.line("Every byte of the index is as it was written."))
        })?;
        checked?;
        if !host_works {
            bail!("The page will not work on this host until the errors that were listed are mended.");
        }
        Ok(())
    }
}
