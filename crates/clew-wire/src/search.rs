//! Finding things by name.

use crate::Thing;

request! {
    /// Finds things by name.
    pub struct SearchRequest {
        /// The start of any words of a name; case and accents are ignored
        pub text: String,
        /// How many to list
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().top))]
        pub top: u32,
        /// List classes only
        #[cfg_attr(feature = "cli", arg(long))]
        pub classes: bool,
    }
}

impl Default for SearchRequest {
    fn default() -> Self {
        Self { text: String::new(), top: 10, classes: false, language: None, tidy: false }
    }
}

data! {
    /// What a search found.
    pub struct Matches {
        /// Whole names first, then whole synonyms and identifiers, then the rest by PageRank. Scaffolding comes last.
        pub items: Vec<Thing>,
        /// False if a limit stopped the search before it had `top` items, so that there may be more.
        #[serde(default)]
        pub complete: bool,
    }
}
