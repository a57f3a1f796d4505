//! The two readings of a graph, and what tidying keeps in reach.

use crate::Thing;

data! {
    /// Which set of triples is meant.
    #[derive(Copy, Default, Eq, Hash)]
    pub enum Reading {
        /// Every triple of the input.
        #[default]
        Stated,
        /// Its things, without the scaffolding that its model needs.
        Tidy,
    }

    /// The readings that an index can answer in.
    #[derive(Copy, Default, Eq)]
    pub struct Readings {
        /// False only if it was built with `--readings tidy`.
        pub stated: bool,
        /// False if it was built with `--readings stated`, or in format version 1.
        pub tidy: bool,
        /// Whether tidying has changed anything.
        pub differ: bool,
        /// Whether it has changed or removed a tenth of the triples, or more.
        pub differ_much: bool,
    }

    /// What one rule of the tidy reading has done.
    pub struct Tidied {
        /// Its name, as `--without-rule` takes it.
        pub rule: String,
        /// How often it applied.
        pub count: u64,
        /// Such as "4,210 restrictions are shown as links", with no full stop.
        pub sentence: String,
    }

    /// What is said of one fact: its dates, weights or sources.
    pub struct QualifiedValue {
        /// The [`Thing::node`] of the fact's value.
        pub value: String,
        /// Never empty.
        pub qualifiers: Vec<Qualifier>,
    }

    /// One thing that is said of a fact.
    pub struct Qualifier {
        /// Such as "start time".
        pub property: Thing,
        /// A value, or an entity. The reading may have nothing else on that entity.
        pub value: Thing,
        /// Whether it says where the fact comes from, and nothing of the fact itself.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub is_source: bool,
    }
}
