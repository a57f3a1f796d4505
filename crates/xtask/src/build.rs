//! Builds the page, and the binary that carries it.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::setup::Tools;
use crate::shell::{Run, cargo, target};

#[derive(Clone, Copy)]
pub(crate) enum Mode {
    Shipped,
    Fast,
}

impl Mode {
    /// Where the page's files go.
    pub(crate) fn folder(self) -> PathBuf {
        target().join(match self {
            Self::Shipped => "page",
            Self::Fast => "page-dev",
        })
    }
}

/// `trunk build` or `trunk watch`.
pub(crate) fn trunk(tools: &Tools, verb: &str, mode: Mode) -> Command {
    let mut trunk = tools.command("trunk", verb);
    if matches!(mode, Mode::Shipped) {
        trunk.arg("--release");
    }
    // Trunk takes only "true" and "false" here, and fails on the usual NO_COLOR=1.
    trunk.arg("--dist").arg(mode.folder()).env_remove("NO_COLOR");
    trunk
}

pub(crate) fn page(tools: &Tools, mode: Mode) -> Result<PathBuf> {
    wire_types()?;
    page_from_types(tools, mode)
}

fn page_from_types(tools: &Tools, mode: Mode) -> Result<PathBuf> {
    std::fs::create_dir_all(mode.folder())?;
    trunk(tools, "build", mode).run()?;
    Ok(mode.folder())
}

pub(crate) fn binary(tools: &Tools) -> Result<PathBuf> {
    wire_types()?;
    binary_from_types(tools)
}

/// It leaves target/debug alone, and so can run beside the tests.
pub(crate) fn binary_from_types(tools: &Tools) -> Result<PathBuf> {
    let page = page_from_types(tools, Mode::Shipped)?;
    cargo("build --release --package clew").env("CLEW_EMBED", page).run()?;
    Ok(target().join(format!("release/clew{EXE_SUFFIX}")))
}

/// Writes the TypeScript declarations of the requests and answers, and the table of who runs each, from the Rust types.
pub(crate) fn wire_types() -> Result<()> {
    cargo("run --quiet --package clew-wire --features ts --example typescript").run()
}
