//! The components that views share.

mod controls;
mod dialog;
pub mod export;
mod icon;
mod notice;
mod picker;
mod reading;
mod sparql;
mod thing;
mod window;

pub use controls::{Chip, CopyBox, Menu, Slider};
pub use dialog::Dialog;
pub use icon::{Icon, IconButton};
pub use notice::{Problem, RunNotice};
pub use picker::Picker;
pub use reading::{OtherReading, ReadingSwitch};
pub use sparql::SparqlButton;
pub use thing::{Avatar, Distinction, OutsideLink, ThingLink, picture_url, shorten};
pub use window::Window;
