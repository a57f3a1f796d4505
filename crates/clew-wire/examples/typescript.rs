//! Writes `packages/js/src/generated/` from the wire types, so that the JavaScript API cannot drift from the engine.

use std::error::Error;
use std::fs;
use std::path::Path;

use clew_wire::{Answer, BuildReport, Request};
use ts_rs::{Config, TS};

/// A request's name in JSON.
fn ask(variant: &str) -> String {
    variant[..1].to_ascii_lowercase() + &variant[1..]
}

macro_rules! tables {
    (
        public { $($(#[$doc:meta])+ $name:ident($request:ident) -> $answer:ident in $worker:ident,)+ }
        internal { $($internal:tt)+ }
    ) => {
        const PUBLIC: &[&str] = &[$(stringify!($name)),+];
        tables! { $($(#[$doc])+ $name($request) -> $answer in $worker,)+ $($internal)+ }
    };
    ($($(#[$doc:meta])+ $name:ident($request:ident) -> $answer:ident in $worker:ident,)+) => {
        const ALL: &[[&str; 3]] = &[$([stringify!($name), stringify!($answer), stringify!($worker)]),+];
    };
}

clew_wire::with_requests!(tables);

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../packages/js/src/generated");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let config = Config::new().with_out_dir(&folder).with_large_int("number").with_import_extension(Some("js"));
    Request::export_all(&config)?;
    Answer::export_all(&config)?;
    BuildReport::export_all(&config)?;
    clew_wire::Error::export_all(&config)?;

    let mut names = Vec::new();
    for entry in fs::read_dir(&folder)? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(".ts").map(str::to_owned));
    }
    names.sort();
    let exports: String = names.iter().map(|name| format!("export type * from \"./{name}.js\";\n")).collect();
    let answers: String =
        ALL.iter().map(|[name, answer, _]| format!("  {}: import(\"./{answer}.js\").{answer};\n", ask(name))).collect();
    fs::write(folder.join("index.ts"), format!("{exports}export interface Answers {{\n{answers}}}\n"))?;

    let asks: Vec<String> = PUBLIC.iter().map(|name| ask(name)).collect();
    let workers: String =
        ALL.iter().map(|[name, _, worker]| format!("  {}: {:?},\n", ask(name), ask(worker))).collect();
    let tables = format!("export const ASKS = {asks:?} as const;\nexport const WORKERS = {{\n{workers}}} as const;\n");
    Ok(fs::write(folder.join("requests.ts"), tables)?)
}
