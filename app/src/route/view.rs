//! The views that there are.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Overview,
    Browse,
    Paths,
    Charts,
    Patterns,
    Rankings,
    Query,
}

impl View {
    pub const ALL: &[Self] =
        &[Self::Overview, Self::Browse, Self::Paths, Self::Charts, Self::Patterns, Self::Rankings, Self::Query];

    pub fn title(self) -> &'static str {
        match self {
            Self::Overview => "Overview",
            Self::Browse => "Browse",
            Self::Paths => "Paths",
            Self::Charts => "Charts",
            Self::Patterns => "Patterns",
            Self::Rankings => "Rankings",
            Self::Query => "Query",
        }
    }
}

/// As it stands in the URL.
impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title().to_ascii_lowercase())
    }
}

impl FromStr for View {
    type Err = ();

    fn from_str(name: &str) -> Result<Self, ()> {
        Self::ALL.iter().copied().find(|view| view.title().eq_ignore_ascii_case(name)).ok_or(())
    }
}
