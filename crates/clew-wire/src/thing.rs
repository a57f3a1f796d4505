//! Anything in a graph, as a reader sees it.

use std::collections::BTreeMap;

data! {
    /// An entity, class, property or value, ready to be shown.
    #[derive(Default, Eq, Hash)]
    pub struct Thing {
        /// How requests name it: a bare IRI, `_:label`, or a value in N-Triples form.
        pub node: String,
        /// Never empty: what has no label is named after its IRI, or after what it holds.
        pub label: String,
        pub kind: ThingKind,
        /// The label of its main class. For a value, its language or datatype.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub class: Option<String>,
        /// The address of its picture, as the graph gives it. It is not checked.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub picture: Option<String>,
    }

    #[derive(Copy, Default, Eq, Hash)]
    pub enum ThingKind {
        #[default]
        Entity,
        Class,
        Property,
        Value,
    }

    /// A thing with a number: of members, triples or links, as its place says.
    pub struct Counted {
        pub thing: Thing,
        pub count: u64,
    }

    /// The way in which a link is taken: `out` from its subject, or `in` from its object.
    #[derive(Copy, Default, Eq, Hash)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    pub enum Way {
        #[default]
        Out,
        In,
    }
}

/// The things that an answer names, by their [`Thing::node`].
pub type Things = BTreeMap<String, Thing>;
