//! Temporary files that need a name, and yet do not outlive the program when it is interrupted.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The paths of all drafts. Whoever makes, renames or deletes one holds the lock meanwhile.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file that is deleted when this is dropped, and on Unix also on Ctrl+C or `kill`.
pub struct Draft {
    file: File,
    path: PathBuf,
}

impl Draft {
    /// A file that only its owner can read.
    pub fn private_in(folder: &Path) -> io::Result<Self> {
        Self::create(&tempfile::Builder::new(), folder)
    }

    /// A hidden file with the usual permissions, to be [renamed](Self::rename) once it is whole.
    pub fn hidden_in(folder: &Path) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        Self::create(builder.prefix(".clew-"), folder)
    }

    fn create(builder: &tempfile::Builder, folder: &Path) -> io::Result<Self> {
        #[cfg(unix)]
        delete_on_signal();
        let mut drafts = drafts();
        let (file, path) = builder.tempfile_in(folder)?.keep()?;
        drafts.push(path.clone());
        Ok(Self { file, path })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Replaces `target` with this file, in one step.
    pub fn rename(self, target: &Path) -> io::Result<()> {
        let mut drafts = drafts();
        fs::rename(&self.path, target)?;
        drafts.retain(|path| *path != self.path);
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        drafts().extract_if(.., |path| *path == self.path).for_each(|path| drop(fs::remove_file(path)));
    }
}

#[cfg(unix)]
fn delete_on_signal() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    static LISTENING: std::sync::Once = std::sync::Once::new();
    LISTENING.call_once(|| {
        let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
        std::thread::spawn(move || {
            for signal in signals.forever() {
                // Held until the program has ended, so that no further draft is made.
                let drafts = drafts();
                drafts.iter().for_each(|path| drop(fs::remove_file(path)));
                signal_hook::low_level::emulate_default_handler(signal).ok();
            }
        });
    });
}
