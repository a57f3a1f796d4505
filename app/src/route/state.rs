//! The page's whole state, as the fragment of its URL: `view=paths&entity=…&entity=…&length=4`.
//!
//! Each view has keys of its own, so a question is still there on coming back to its tab. Any text is a state: a
//! key that is unknown is kept, and a value that makes no sense counts as absent.

use std::fmt;

use clew_wire::{Step, split_steps};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// Colons and slashes stay as they are, so that IRIs can be read in a link.
const ESCAPED: &AsciiSet =
    &CONTROLS.add(b' ').add(b'%').add(b'&').add(b'=').add(b'+').add(b'#').add(b'"').add(b'<').add(b'>').add(b'`');

/// The version of the keys that this code knows. A state with no `v` is of version 1.
const VERSION: u32 = 2;

pub const VIEW: &str = "view";
/// The entity in the panel.
pub const SHOW: &str = "show";
pub const LANGUAGE: &str = "lang";
/// The name of the opened file that the state is about. A link cannot carry the file, but it can ask for it.
pub const FILE: &str = "file";
const READING: &str = "reading";
const STATED: &str = "stated";
/// These say how to show a question, and are no part of it.
const SETTINGS: [&str; 5] = ["v", VIEW, LANGUAGE, FILE, READING];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State(Vec<(String, String)>);

impl State {
    pub fn parse(fragment: &str) -> Self {
        Self(form_urlencoded::parse(fragment.trim_start_matches('#').as_bytes()).into_owned().collect())
    }

    /// A state from outside, in today's keys. A question of version 1 was about the graph as stated, and still is.
    pub fn from_link(fragment: &str) -> Self {
        let mut state = Self::parse(fragment);
        if state.version() < VERSION {
            if state.get(READING).is_none() && state.0.iter().any(|pair| !SETTINGS.contains(&pair.0.as_str())) {
                state.set(READING, STATED);
            }
            state.set("v", VERSION);
        }
        state
    }

    /// The same way of reading the graph, with no question.
    pub fn blank(&self) -> Self {
        Self(self.0.iter().filter(|pair| ["v", LANGUAGE, FILE, READING].contains(&pair.0.as_str())).cloned().collect())
    }

    pub fn is_tidy(&self) -> bool {
        self.get(READING) != Some(STATED)
    }

    pub fn set_tidy(&mut self, is_tidy: bool) {
        self.set_all(READING, (!is_tidy).then(|| STATED.to_owned()));
        // Each reading numbers its blank nodes anew.
        self.0.retain(|pair| !(pair.0 == SHOW && pair.1.starts_with("_:")));
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str())
    }

    pub fn all(&self, key: &str) -> Vec<String> {
        self.0.iter().filter(|pair| pair.0 == key).map(|pair| pair.1.clone()).collect()
    }

    /// A focus, from its words. Words that are no step are kept as one, so that the engine says what is wrong.
    pub fn steps(&self, key: &str) -> Vec<Step> {
        let words = self.all(key);
        let (mut steps, rest) = split_steps(&words);
        steps.extend((!rest.is_empty()).then(|| rest.to_vec()));
        steps
    }

    /// Whether a later Clew wrote it.
    pub fn is_newer(&self) -> bool {
        self.version() > VERSION
    }

    fn version(&self) -> u32 {
        self.get("v").and_then(|version| version.parse().ok()).unwrap_or(1)
    }

    pub fn set(&mut self, key: &str, value: impl ToString) {
        self.set_all(key, [value.to_string()]);
    }

    pub fn remove(&mut self, key: &str) {
        self.set_all(key, []);
    }

    /// Replaces a key's values, where they stood.
    pub fn set_all(&mut self, key: &str, values: impl IntoIterator<Item = String>) {
        let at = self.0.iter().position(|pair| pair.0 == key).unwrap_or(self.0.len());
        self.0.retain(|pair| pair.0 != key);
        self.0.splice(at..at, values.into_iter().map(|value| (key.to_owned(), value)));
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, (key, value)) in self.0.iter().enumerate() {
            let joint = if at == 0 { "" } else { "&" };
            write!(f, "{joint}{}={}", utf8_percent_encode(key, ESCAPED), utf8_percent_encode(value, ESCAPED))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), ..ProptestConfig::default() })]

        #[test]
        fn any_state_survives_its_url(pairs in prop::collection::vec(("\\PC*", "[ -~\\PC\n]*"), 0..4)) {
            let state = State(pairs);
            prop_assert_eq!(State::parse(&state.to_string()), state);
        }

        #[test]
        fn any_fragment_is_a_state(fragment in "[a=&%+#0-9F é]*") {
            let state = State::parse(&fragment);
            prop_assert_eq!(State::parse(&state.to_string()), state);
        }
    }

    #[test]
    fn a_question_of_version_1_reads_as_stated() {
        let links = [
            "",
            "view=paths&lang=de",
            "show=a",
            "v=1&step=sub",
            "v=2&show=a",
            "reading=tidy&show=a",
            "v=2&reading=stated",
        ];
        assert_eq!(links.map(|link| State::from_link(link).is_tidy()), [true, true, false, false, true, true, false]);
        let mut opened = State::from_link("view=paths");
        opened.set(SHOW, "a");
        assert!(State::from_link(&opened.to_string()).is_tidy());
    }

    #[test]
    fn iris_stay_readable() {
        let mut state = State::parse("#entity=a&view=paths&entity=b");
        state.set_all("entity", ["http://e.org/o#x y".to_owned()]);
        assert_eq!(state.to_string(), "entity=http://e.org/o%23x%20y&view=paths");
    }
}
