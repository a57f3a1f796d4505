//! The URL's keys, and the ways from one view to another. Views link through these, and so never import each other.

pub mod browse;
pub mod charts;
pub mod paths;
pub mod pattern_filter;
pub mod patterns;
pub mod query;
pub mod rankings;
mod state;
mod view;

pub use self::state::{FILE, LANGUAGE, SHOW, State, VIEW};
pub use self::view::View;
