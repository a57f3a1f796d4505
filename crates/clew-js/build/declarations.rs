//! Writes `src/generated/` from the wire types, so that the API's declarations cannot drift from the engine.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use clew_wire::{Answer, BuildReport, Error, Request};
use ts_rs::{Config, TS};

fn main() -> Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/generated");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let config = Config::new().with_out_dir(&folder).with_large_int("number").with_import_extension(Some("js"));
    Request::export_all(&config)?;
    Answer::export_all(&config)?;
    BuildReport::export_all(&config)?;
    Error::export_all(&config)?;

    let mut names = Vec::new();
    for entry in fs::read_dir(&folder)? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(".ts").map(str::to_owned));
    }
    names.sort();
    let mut index: String = names.iter().map(|name| format!("export type * from \"./{name}.js\";\n")).collect();
    index += &answers_by_ask(&config)?;
    Ok(fs::write(folder.join("index.ts"), index)?)
}

/// `Request` and `Answer` are unions whose members correspond, in order.
fn answers_by_ask(config: &Config) -> Result<String> {
    let (requests, answers) = (Request::inline(config), Answer::inline(config));
    ensure!(requests.matches(" | ").count() == answers.matches(" | ").count(), "requests and answers do not pair up");
    let mut text = "export interface Answers {\n".to_owned();
    for (request, answer) in requests.split(" | ").zip(answers.split(" | ")) {
        let ask = request.split('"').nth(3).with_context(|| format!("no ask is named in {request}"))?;
        writeln!(text, "  {ask}: import(\"./{answer}.js\").{answer};")?;
    }
    Ok(text + "}\n")
}
