//! Every check, the quick ones first.

use anyhow::Result;

use crate::setup::{self, Tools};
use crate::shell::{Run, cargo, command};
use crate::{build, demo, package};

pub(crate) fn everything(tools: &Tools) -> Result<()> {
    setup::browsers()?;
    cargo("fmt --all --check").run()?;
    tools.command("biome", "ci --error-on-warnings").run()?;
    let python = setup::python::packages()?;
    command(python.join("bin/ruff"), "check --no-cache --line-length 120 bench tests").run()?;
    let mypy = "-m mypy --strict --ignore-missing-imports --cache-dir target/mypy bench";
    command("python3", mypy).env("PYTHONPATH", &python).run()?;
    cargo("clippy --workspace --all-targets --locked -- -D warnings").run()?;
    let modules = "--package clew-app --package clew-workers";
    tools.command("cargo", &format!("clippy --target wasm32-unknown-unknown {modules} -- -D warnings")).run()?;
    cargo("test --workspace").run()?;

    // The browser tests try what is shipped. Building it also generates the declarations that `tsc` needs.
    let clew = build::binary(tools)?;
    package::assemble(tools, &clew)?;
    tools.command("tsc", "").run()?;
    demo::graph(tools)?;
    tools.command("playwright", "test").env("CLEW", clew).env_remove("CLEW_WEB").run()
}
