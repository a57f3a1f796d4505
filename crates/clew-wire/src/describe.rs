//! All that is known of one entity.

use crate::{QualifiedValue, Thing, Way};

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
        Self { entity: String::new(), top: 8, property: None, language: None, tidy: false }
    }
}

data! {
    /// What an entity is, and its facts.
    pub struct Description {
        /// The entity that was asked about.
        pub entity: Thing,
        /// The graph's own description of it.
        pub summary: Option<String>,
        /// Its other names in the reader's language, a dozen at most.
        #[serde(default)]
        pub synonyms: Vec<String>,
        /// The number of links that touch it.
        pub degree: u64,
        /// The classes that it is typed with.
        pub classes: Vec<Thing>,
        /// The number of its members, if it is a class.
        pub members: Option<u64>,
        /// What it points to, then what points to it.
        pub facts: Vec<Fact>,
        /// For a class in a tidy ontology, the links that the nearest classes above it have, and it has not.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub inherited: Vec<InheritedFact>,
    }

    /// A link that a class has by being a kind of another.
    pub struct InheritedFact {
        /// What the value is to the class.
        pub property: Thing,
        /// Another class.
        pub value: Thing,
        /// The class above that has the link.
        pub from: Thing,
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
        /// If the values were stated as a list: its first members, in their order.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub list: Vec<Thing>,
        /// How many members that list has, listed or not. It is 0 if there is no list.
        #[serde(default)]
        pub list_length: u64,
        /// What is said of the values and members that are listed. One that was stated twice may come twice.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub qualified: Vec<QualifiedValue>,
        /// The named graphs that state the values that are listed.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub graphs: Vec<FactGraph>,
        /// Whether the property gives the entity its names, classes, summary or picture.
        pub is_heading: bool,
        /// What the values are to the entity. That of incoming `broader` links is "narrower".
        #[serde(default)]
        pub heading: String,
        /// Where it stands in an entry about the entity.
        #[serde(default)]
        pub section: FactSection,
        /// Its position in such an entry, from 0: by section, and the most informative first.
        #[serde(default)]
        pub place: u32,
    }

    /// A named graph behind a fact.
    pub struct FactGraph {
        /// Its name.
        pub graph: Thing,
        /// The values that it states, each as its [`Thing::node`].
        pub values: Vec<String>,
    }

    /// The parts of an entry about an entity, in their order.
    #[derive(Copy, Default, Eq, Ord, PartialOrd)]
    #[non_exhaustive]
    pub enum FactSection {
        /// What is said of it.
        #[default]
        Facts,
        /// What is said of others, with it as the value.
        Incoming,
        /// Its codes, and its pages on other sites.
        Identifiers,
        /// Its names, classes, summary and picture.
        Names,
        /// What is said of its record and not of it: editors, timestamps, imports.
        Bookkeeping,
        /// Links that another fact gives in the other direction.
        Repeated,
    }
}
