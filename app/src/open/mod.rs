//! Opening the reader's own graph, which never leaves the device.

mod form;
mod kept;
mod opener;
mod report;

pub use self::form::{OpenButton, OpenDialog, Welcome};
pub use self::opener::Opener;
pub use self::report::BuildWarnings;
