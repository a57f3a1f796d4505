//! All that is known of one entity.

use crate::{Thing, Way};

request! {
    /// All that is known of one entity.
    pub struct DescribeRequest {
        /// An IRI, a prefixed name or a label
        pub entity: String,
        /// How many values to list for each property
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().top))]
        pub top: u32,
        /// List only this property's values
        #[cfg_attr(feature = "cli", arg(long))]
        pub property: Option<String>,
    }
}

impl Default for DescribeRequest {
    fn default() -> Self {
        Self { entity: String::new(), top: 8, property: None, language: None }
    }
}

data! {
    /// What an entity is, and its facts.
    pub struct Description {
        /// The entity that was asked about.
        pub entity: Thing,
        /// The graph's own description of it.
        pub summary: Option<String>,
        /// The number of links that touch it.
        pub degree: u64,
        /// The classes that it is typed with.
        pub classes: Vec<Thing>,
        /// The number of its members, if it is a class.
        pub members: Option<u64>,
        /// What it points to, then what points to it.
        pub facts: Vec<Fact>,
    }

    /// The values of one property.
    pub struct Fact {
        /// What the values are to the entity.
        pub property: Thing,
        /// Whether the entity is the subject or the object.
        pub way: Way,
        /// How many values there are, listed or not.
        pub count: u64,
        /// The first of them. Entities come most important first.
        pub values: Vec<Thing>,
        /// Whether the property gives the entity its names, classes, summary or picture.
        pub is_heading: bool,
    }
}
