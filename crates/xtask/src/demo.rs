//! The demo: its graph, and serving it.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};

use crate::build::{self, Mode};
use crate::setup::Tools;
use crate::shell::{Run, cargo, command, root, target};

/// Generates the demo graph, unless it is newer than its generator and its data.
pub(crate) fn graph(tools: &Tools) -> Result<PathBuf> {
    let graph = target().join("demo/world.ttl");
    let mut inputs = vec![root().join("package-lock.json")];
    for entry in fs::read_dir(root().join("demo"))? {
        inputs.push(entry?.path());
    }
    if inputs.iter().any(|input| modified(input) > modified(&graph)) {
        fs::create_dir_all(target().join("demo"))?;
        tools.command("tsx", "demo/generate.ts").arg(&graph).run()?;
    }
    Ok(graph)
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|metadata| metadata.modified()).ok()
}

pub(crate) fn serve(tools: &Tools, options: &[String]) -> Result<()> {
    let graph = graph(tools)?;
    command(build::binary(tools)?, "serve").arg(graph).args(options).run()
}

pub(crate) fn develop(tools: &Tools, options: &[String]) -> Result<()> {
    let graph = graph(tools)?;
    let page = build::page(tools, Mode::Fast)?;
    let mut watcher = build::trunk(tools, "watch", Mode::Fast).spawn().context("could not start `trunk watch`")?;
    let served = cargo("run --package clew -- serve").arg(graph).args(options).env("CLEW_WEB", page).run();
    watcher.kill()?;
    watcher.wait()?;
    served
}
