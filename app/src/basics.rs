//! What every view knows of the open graph.

use clew_wire::{Info, InfoRequest};
use leptos::prelude::*;

use crate::ask::{Asked, ask};
use crate::page::{Origin, Page};

/// What is asked once of each graph.
#[derive(Clone, Copy)]
pub struct Basics {
    pub info: Asked<Info>,
}

impl Basics {
    pub fn provide() {
        provide_context(Self { info: ask(|| Some(InfoRequest::default())) });
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// Whether there are two readings to choose from.
    pub fn has_two_readings(self) -> bool {
        self.info.with(|info| info.readings.differ && info.readings.tidy && info.readings.stated) == Some(true)
    }

    /// The graph's name.
    pub fn title(self, page: Page) -> Option<String> {
        let file = if let Origin::Opened { name, .. } = page.origin.get() { Some(name) } else { None };
        page.settings()
            .title
            .or_else(|| self.info.with(|info| info.title.clone())?)
            .or(file)
            .or(page.settings().file_name)
    }
}
