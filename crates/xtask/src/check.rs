//! Every check, the quick ones first.

use anyhow::Result;

use crate::setup::{self, Tools};
use crate::shell::{Run, cargo};
use crate::{build, demo, package};

pub(crate) fn everything(tools: &Tools) -> Result<()> {
    setup::browsers()?;
    cargo("fmt --all --check").run()?;
    tools.command("biome", "ci --error-on-warnings").run()?;
    cargo("clippy --workspace --all-targets --locked -- -D warnings").run()?;
    let for_wasm = "clippy --target wasm32-unknown-unknown --package clew-app --package clew-worker -- -D warnings";
    tools.command("cargo", for_wasm).run()?;
    cargo("test --workspace").run()?;

    // The browser tests try what is shipped. Packaging also generates the declarations that `tsc` needs.
    let clew = build::binary(tools)?;
    package::assemble(tools, &clew)?;
    tools.command("tsc", "").run()?;
    demo::graph(tools)?;
    tools.command("playwright", "test").env("CLEW", clew).env_remove("CLEW_WEB").run()
}
