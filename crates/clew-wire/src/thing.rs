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
        /// What sort of thing it is.
        pub kind: ThingKind,
        /// The label of its main class. For a value, its language or datatype.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub class: Option<String>,
        /// What tells it from the others of the same name in one answer: its class, if theirs differ, and a fact or
        /// two. Absent if it has no namesake there.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub distinction: Option<String>,
        /// The address of its picture, as the graph gives it. It is not checked.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub picture: Option<String>,
    }

    /// What a [`Thing`] is.
    #[derive(Copy, Default, Eq, Hash)]
    pub enum ThingKind {
        /// A node that is not a class.
        #[default]
        Entity,
        /// A node that may have members.
        Class,
        /// What stands in the middle of a triple.
        Property,
        /// A literal or a triple term.
        Value,
    }

    /// A thing with a number: of members, triples or links, as its place says.
    pub struct Counted {
        /// What is counted for.
        pub thing: Thing,
        /// The number.
        pub count: u64,
    }

    /// The way in which a link is taken: `out` from its subject, or `in` from its object.
    #[derive(Copy, Default, Eq, Hash)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    pub enum Way {
        /// From subject to object
        #[default]
        Out,
        /// From object to subject
        In,
    }
}

impl Thing {
    /// Its label, with its distinction in brackets if it has one: "Paris (country: France)".
    pub fn distinct_label(&self) -> String {
        distinct_label(&self.label, self.distinction.as_deref())
    }

    /// Its class and its distinction, for a second column or a second line: "city, country: France".
    pub fn detail(&self) -> Option<String> {
        match (&self.class, &self.distinction) {
            (Some(class), Some(distinction)) if !format!("{distinction},").starts_with(&format!("{class},")) => {
                Some(format!("{class}, {distinction}"))
            }
            (class, distinction) => distinction.clone().or_else(|| class.clone()),
        }
    }
}

pub(crate) fn distinct_label(label: &str, distinction: Option<&str>) -> String {
    distinction.map_or_else(|| label.to_owned(), |distinction| format!("{label} ({distinction})"))
}

/// The things that an answer names, by their [`Thing::node`].
pub type Things = BTreeMap<String, Thing>;

impl Thing {
    /// Its label as a reader should see it: a number with its digits grouped, and a date in words.
    #[doc(hidden)]
    pub fn shown(&self) -> String {
        let Self { node, label, .. } = self;
        if self.kind != ThingKind::Value || !node.ends_with('>') {
            return label.clone();
        }
        // Where every time must be a whole timestamp, a day is written as its midnight and a year as its first day.
        let day = label.strip_suffix("T00:00:00Z").or(label.strip_suffix("T00:00:00"));
        let year = day.and_then(|day| day.strip_suffix("-01-01")).map(str::to_owned);
        let is_time = ["date>", "Date>", "Time>", "Stamp>", "Month>"].iter().any(|ending| node.ends_with(ending));
        let time = || year.or_else(|| crate::text::date(day.unwrap_or(label)));
        is_time.then(time).flatten().unwrap_or_else(|| crate::text::readable(label.strip_prefix('+').unwrap_or(label)))
    }
}
