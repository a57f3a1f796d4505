//! Python packages: the peers of the benchmarks and the tests, and the checkers of the scripts that drive them.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use super::system;
use crate::shell::{Run, command, root, target};

/// Installs them beside the build, and gives the folder for `PYTHONPATH`.
pub(crate) fn packages() -> Result<PathBuf> {
    let (list, folder) = (root().join("requirements.txt"), target().join("python"));
    let (wanted, installed) = (fs::read(&list)?, folder.join("requirements.txt"));
    if fs::read(&installed).ok().as_ref() != Some(&wanted) {
        if command("python3", "-m pip --version").read().is_none() {
            system::install(&["python3", "python3-pip"])?;
        }
        command("python3", "-m pip install --quiet --upgrade --requirement")
            .arg(list)
            .arg("--target")
            .arg(&folder)
            .run()?;
        fs::write(installed, wanted)?;
    }
    Ok(folder)
}
