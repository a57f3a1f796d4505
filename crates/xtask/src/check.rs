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
    build::wire_types()?;
    tools.command("tsc", "").run()?;

    // The browser tests try what is shipped. Most of its build has one thread, which leaves a core for the Rust tests.
    let clew = std::thread::scope(|scope| {
        let building = scope.spawn(|| build::binary_from_types(tools));
        cargo("test --workspace").run()?;
        building.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    package::assemble(tools, &clew)?;
    demo::graph(tools)?;
    tools.command("playwright", "test").env("CLEW", clew).env_remove("CLEW_WEB").run()
}
