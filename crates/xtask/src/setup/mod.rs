//! Installs what is missing. Every step looks first, so a second run does nothing.

pub(crate) mod python;
mod system;
mod wasm;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, command, find, root, target};
use wasm::Toolchain;

const TRUNK_VERSION: &str = "0.21.14";
const OLDEST_NODE: u32 = 20;

/// Proof that the tools which build the page are installed, and the way to run them.
pub(crate) struct Tools {
    path: OsString,
    toolchain: Toolchain,
}

impl Tools {
    pub(crate) fn install() -> Result<Self> {
        let folder = tools_folder()?;
        let toolchain = Toolchain::install(&folder)?;
        node_packages()?;

        let ours = [folder.join("bin"), folder.join("conda/bin"), root().join("node_modules/.bin")];
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(toolchain.bin.iter().cloned().chain(ours).chain(env::split_paths(&inherited)))?;
        let tools = Self { path, toolchain };
        tools.try_prebuilt(&folder, "trunk", TRUNK_VERSION);
        tools.cargo_install(&folder, "trunk", TRUNK_VERSION, "trunk --locked --debug")?;
        // It runs at every build of the page, so it is worth optimising.
        let bindgen = locked_version("wasm-bindgen")?;
        tools.cargo_install(&folder, "wasm-bindgen", &bindgen, "wasm-bindgen-cli --bin wasm-bindgen")?;
        Ok(tools)
    }

    /// A command that sees the installed tools, and whose `cargo` can build for wasm.
    pub(crate) fn command(&self, program: &str, words: &str) -> Command {
        let mut command = command(program, words);
        // Two compilers that shared a folder would keep undoing each other's work.
        command.env("PATH", &self.path).env("CARGO_TARGET_DIR", target().join("wasm")).env_remove("CARGO");
        if let Some(linker) = &self.toolchain.linker {
            command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
        }
        command
    }

    fn has(&self, program: &str, version: &str) -> bool {
        self.command(program, "--version").read().is_some_and(|found| found.split_whitespace().any(|it| it == version))
    }

    /// Saves minutes of compiling where it works. Where it does not, the program is still missing afterwards.
    fn try_prebuilt(&self, folder: &Path, program: &str, version: &str) {
        if !self.has(program, version) && find("micromamba").is_some() {
            let words =
                format!("create --yes --quiet --override-channels --channel conda-forge {program}={version} --prefix");
            _ = command("micromamba", &words).arg(folder.join("conda")).run();
        }
    }

    fn cargo_install(&self, folder: &Path, program: &str, version: &str, what: &str) -> Result<()> {
        if self.has(program, version) {
            return Ok(());
        }
        self.command("cargo", &format!("install {what} --version {version} --force --root"))
            .arg(folder)
            .env_remove("CARGO_TARGET_DIR")
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "1")
            .run()
    }
}

/// Installs the browsers, the web server and the site generator that the tests drive.
pub(crate) fn browsers() -> Result<()> {
    let wanted = [
        (
            "chromium",
            env::var_os("CHROMIUM").is_some() || any_found(&["chromium", "chromium-browser", "google-chrome"]),
        ),
        ("firefox-esr", env::var_os("FIREFOX").is_some() || any_found(&["firefox-esr", "firefox"])),
        ("openssl", any_found(&["openssl"])),
        ("nginx", any_found(&["nginx"])),
        ("mkdocs", any_found(&["mkdocs"])),
    ];
    let missing: Vec<_> = wanted.into_iter().filter(|(_, found)| !found).map(|(package, _)| package).collect();
    system::install(&missing)
}

fn any_found(programs: &[&str]) -> bool {
    programs.iter().any(|program| find(program).is_some())
}

/// Tools are kept outside the checkout, so that every clone shares them.
fn tools_folder() -> Result<PathBuf> {
    let cache = env::var_os("XDG_CACHE_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
    let cache = cache.or_else(|| Some(env::home_dir()?.join(".cache")));
    let folder = cache.context("there is no home folder for the tools; set XDG_CACHE_HOME")?.join("clew-tools");
    fs::create_dir_all(&folder).with_context(|| format!("could not create {}", folder.display()))?;
    Ok(folder)
}

fn locked_version(package: &str) -> Result<String> {
    let lock = fs::read_to_string(root().join("Cargo.lock"))?;
    let mut entry = lock.lines().skip_while(|line| *line != format!("name = \"{package}\""));
    let version = entry.nth(1).and_then(|line| line.split('"').nth(1));
    Ok(version.with_context(|| format!("Cargo.lock does not name {package}"))?.to_owned())
}

fn node_packages() -> Result<()> {
    if find("node").is_none() || find("npm").is_none() {
        system::install(&["nodejs", "npm"])?;
    }
    let version = command("node", "--version").read().unwrap_or_default();
    let major = version.trim_start_matches('v').split('.').next().and_then(|major| major.parse().ok());
    ensure!(major >= Some(OLDEST_NODE), "Node.js {version} is too old; install version {OLDEST_NODE} or later");

    let lock = fs::read(root().join("package-lock.json"))?;
    let installed = root().join("node_modules/.installed-lock");
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        command("npm", "ci --ignore-scripts").run()?;
        fs::write(installed, lock)?;
    }
    Ok(())
}
