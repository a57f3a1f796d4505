//! What pictures of nodes and links share.

mod arrow;
pub mod geometry;
mod gestures;
mod viewport;

pub use self::arrow::{arrow, place};
pub use self::gestures::{Gestures, Release, ZoomButtons};
pub use self::viewport::Viewport;
