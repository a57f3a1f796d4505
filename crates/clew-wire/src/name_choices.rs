//! The properties that things could be named by.

use crate::Thing;

request! {
    /// The properties whose values could serve as names.
    #[derive(Default)]
    pub struct NameChoicesRequest {}
}

data! {
    /// The properties that have text as their values.
    #[derive(Default)]
    pub struct NameChoices {
        /// The commonest first, each with one of its values.
        pub items: Vec<(Thing, String)>,
    }
}
