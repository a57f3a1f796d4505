//! A Rust toolchain that can build for WebAssembly: rustup's where it can fetch the target, and otherwise Debian's
//! with a standard library built from source.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::system;
use crate::shell::{Run, command};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_PACKAGES: [&str; 5] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "rustfmt-web"];

/// How a toolchain differs from the one on `PATH`.
#[derive(Default)]
pub(super) struct Toolchain {
    pub(super) bin: Option<PathBuf>,
    pub(super) linker: Option<String>,
}

impl Toolchain {
    pub(super) fn install(tools: &Path) -> Result<Self> {
        let add_target = format!("target add {TARGET}");
        if builds_wasm("rustc", tools) {
            return Ok(Self::default());
        }
        if !builds_wasm(DEBIAN_RUSTC, tools) {
            if command("rustup", &add_target).run().is_ok() && builds_wasm("rustc", tools) {
                return Ok(Self::default());
            }
            ensure!(
                system::has_apt() && system::is_root(),
                "Rust's WebAssembly target is missing. Run this, then try again:\n\n    rustup {add_target}\n"
            );
            eprintln!("rustup could not add the target, so Debian's Rust will build the page.");
            system::install(&DEBIAN_PACKAGES)?;
            build_standard_library(tools)?;
        }
        let llvm = llvm_version()?;
        system::install(&[&format!("lld-{llvm}")])?;
        Ok(Self { bin: Some(link_debian_programs(tools)?), linker: Some(format!("wasm-ld-{llvm}")) })
    }
}

/// Compiles an empty crate, which also catches a standard library left by an older compiler.
fn builds_wasm(rustc: &str, tools: &Path) -> bool {
    let words = format!("- --target {TARGET} --crate-type lib --emit metadata=- --out-dir");
    command(rustc, &words).arg(tools).read().is_some()
}

fn llvm_version() -> Result<String> {
    let about = command(DEBIAN_RUSTC, "-vV").read().unwrap_or_default();
    let version = about.lines().find_map(|line| line.strip_prefix("LLVM version: ")?.split('.').next());
    Ok(version.context("Debian's rustc did not name its LLVM version")?.to_owned())
}

fn build_standard_library(tools: &Path) -> Result<()> {
    let empty = tools.join("empty-crate");
    fs::create_dir_all(empty.join("src"))?;
    fs::write(empty.join("Cargo.toml"), "[package]\nname = \"empty\"\nedition = \"2021\"\n[workspace]\n")?;
    fs::write(empty.join("src/lib.rs"), "")?;
    command("/usr/bin/cargo", &format!("build --release --target {TARGET} -Zbuild-std=std,panic_abort,test"))
        .current_dir(&empty)
        .env("CARGO_TARGET_DIR", empty.join("target"))
        .env("RUSTC", DEBIAN_RUSTC)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked")
        .run()?;

    let libraries = command(DEBIAN_RUSTC, &format!("--print target-libdir --target {TARGET}")).read();
    let libraries = PathBuf::from(libraries.context("Debian's rustc did not name its library folder")?);
    fs::create_dir_all(&libraries)?;
    for entry in fs::read_dir(empty.join("target").join(TARGET).join("release/deps"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if (name.ends_with(".rlib") || name.ends_with(".rmeta")) && !name.starts_with("libempty") {
            fs::copy(entry.path(), libraries.join(name))?;
        }
    }
    Ok(fs::remove_dir_all(empty)?)
}

/// A folder that holds only Debian's Rust programs, so that putting it first on `PATH` hides nothing else.
fn link_debian_programs(tools: &Path) -> Result<PathBuf> {
    let bin = tools.join("debian");
    fs::create_dir_all(&bin)?;
    #[cfg(unix)]
    for program in ["cargo", "cargo-clippy", "clippy-driver", "rustc"] {
        if !bin.join(program).is_symlink() {
            std::os::unix::fs::symlink(Path::new("/usr/bin").join(program), bin.join(program))?;
        }
    }
    Ok(bin)
}
