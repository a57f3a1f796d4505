//! Likely errors: the few things that break what nearly always holds.

use crate::Thing;
use crate::csv;

request! {
    /// The few things of each class that break what nearly always holds of it.
    pub struct CheckRequest {
        /// Check only this class [default: the 60 largest]
        #[cfg_attr(feature = "cli", arg(long))]
        pub class: Option<String>,
        /// How many things to list for each finding
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().top))]
        pub top: u32,
        /// Write the regularities as SHACL shapes, those that nothing breaks too
        #[cfg_attr(feature = "cli", arg(long))]
        pub shacl: bool,
    }
}

impl Default for CheckRequest {
    fn default() -> Self {
        Self { class: None, top: 5, shacl: false, language: None, tidy: false }
    }
}

data! {
    /// What a check found.
    #[derive(Default)]
    pub struct Check {
        /// How many classes were checked.
        pub classes: u32,
        /// How many regularities they have, broken or not.
        pub regularities: u32,
        /// By class, the largest first, and then the rarest first. One that a smaller class has already is not repeated.
        pub findings: Vec<Finding>,
        /// The shapes in Turtle, if they were asked for.
        pub shacl: Option<String>,
    }

    /// A regularity, and the things that break it.
    pub struct Finding {
        /// Whose members it is about.
        pub class: Thing,
        /// What it is about.
        pub property: Thing,
        /// What is wrong.
        pub fault: FaultKind,
        /// It in English.
        pub sentence: String,
        /// How many things were looked at.
        pub population: u32,
        /// How many of them break it, listed or not.
        pub count: u32,
        /// The best connected first.
        pub suspects: Vec<Suspect>,
    }

    /// A thing that breaks a regularity.
    pub struct Suspect {
        /// It.
        pub thing: Thing,
        /// Its values that are at fault.
        pub values: Vec<Thing>,
    }

    /// The ways in which a thing can stand out.
    #[derive(Copy, Eq)]
    #[non_exhaustive]
    pub enum FaultKind {
        /// It lacks a property that the others have.
        Missing,
        /// It has a second value where the others have one.
        Second,
        /// Its value is of another datatype or class, or is ill-typed.
        Kind,
        /// Its code has another shape.
        Shape,
        /// Its number or year lies far out.
        Outlier,
    }
}

impl Check {
    /// A row for each suspect that is listed.
    pub fn to_csv(&self) -> String {
        let mut text = csv::START.to_owned() + &csv::line(&["class", "property", "finding", "thing", "IRI", "values"]);
        for Finding { class, property, sentence, suspects, .. } in &self.findings {
            for Suspect { thing, values } in suspects {
                let values = Vec::from_iter(values.iter().map(|value| &value.label[..])).join("; ");
                text += &csv::line(&[&class.label, &property.label, sentence, &thing.label, &thing.node, &values]);
            }
        }
        text
    }

    /// All this in a sentence.
    pub fn summary(&self) -> String {
        use crate::text::counted;
        let (regularities, classes) =
            (counted(self.regularities.into(), "regularity"), counted(self.classes.into(), "class"));
        match self.findings.len() {
            _ if self.regularities == 0 => {
                "No class has the 20 members that it takes to show what is usual.".to_owned()
            }
            0 => format!("Nothing breaks the {regularities} of {classes}."),
            broken => format!("A few things break {broken} of the {regularities} of {classes}."),
        }
    }
}
