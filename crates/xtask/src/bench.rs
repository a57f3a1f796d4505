//! The benchmarks, whose scripts are in `bench/`.

use anyhow::Result;

use crate::build;
use crate::setup::{self, Tools};
use crate::shell::{Run, cargo, root};

pub(crate) fn run(tools: &Tools, options: &[String]) -> Result<()> {
    setup::browsers()?;
    let (peers, clew) = (setup::python::packages()?, build::binary(tools)?);
    cargo("build --release --package clew-bench").run()?;
    let mut bench = tools.command("tsx", "");
    // Files are named from where the command was typed.
    bench.arg(root().join("bench/main.ts")).args(options).current_dir(std::env::current_dir()?);
    bench.env("PYTHONPATH", peers).env("CLEW", clew).env_remove("CLEW_WEB").run()
}
