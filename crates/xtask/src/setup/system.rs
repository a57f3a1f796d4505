//! System packages.

use anyhow::{Result, ensure};

use crate::shell::{Run, command, find};

pub(super) fn is_root() -> bool {
    command("id", "-u").read().is_some_and(|id| id == "0")
}

pub(super) fn has_apt() -> bool {
    find("apt-get").is_some()
}

/// Installs Debian packages as root. Anyone else is told the command to run.
pub(super) fn install(packages: &[&str]) -> Result<()> {
    let missing: Vec<_> = packages.iter().copied().filter(|package| !is_installed(package)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let missing = missing.join(" ");
    let install = format!("install --yes --no-install-recommends {missing}");
    ensure!(has_apt(), "install these with your system's package manager, then try again: {missing}");
    ensure!(is_root(), "system packages are missing. Run this, then try again:\n\n    sudo apt-get {install}\n");
    command("apt-get", "update").run()?;
    command("apt-get", &install).env("DEBIAN_FRONTEND", "noninteractive").run()
}

fn is_installed(package: &str) -> bool {
    let status = command("dpkg-query", "--show --showformat=${db:Status-Status}").arg(package).read();
    status.is_some_and(|status| status == "installed")
}
