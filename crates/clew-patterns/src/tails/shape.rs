//! The shapes of strings, as regular expressions.
//!
//! A string is cut into runs of like characters, and strings with the same sequence of runs form a cluster. Since
//! neighbouring runs share no character, cutting a string is all it takes to match it: no regex engine is needed.

use std::collections::BTreeMap;
use std::fmt::Write;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

const SAMPLE: usize = 2000;
const MOST_RUNS: usize = 16;
const MOST_SHAPES: usize = 4;
/// A cluster holds at least one in this many of the values.
const SMALLEST_SHARE: u64 = 20;
/// Engines refuse large counted repetitions.
const LONGEST_COUNTED: usize = 40;

const BRACKETS: [(Class, &str); 5] = [
    (Class::Upper, "[A-Z]"),
    (Class::Lower, "[a-z]"),
    (Class::Digit, "[0-9]"),
    (Class::Word, "[0-9A-Za-z]"),
    (Class::Other, "[^ -~]"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Upper,
    Lower,
    Digit,
    /// Any of the three above, in a coarse shape.
    Word,
    /// One ASCII punctuation mark, or the space.
    Mark(u8),
    /// All that is not printable ASCII.
    Other,
}

impl Class {
    fn of(byte: u8, coarse: bool) -> Self {
        match byte {
            _ if coarse && byte.is_ascii_alphanumeric() => Self::Word,
            b'A'..=b'Z' => Self::Upper,
            b'a'..=b'z' => Self::Lower,
            b'0'..=b'9' => Self::Digit,
            b' '..=b'~' => Self::Mark(byte),
            _ => Self::Other,
        }
    }
}

fn runs(text: &str, coarse: bool) -> impl Iterator<Item = (Class, &str)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let class = Class::of(rest.bytes().next()?, coarse);
        let run;
        (run, rest) =
            rest.split_at(rest.bytes().position(|byte| Class::of(byte, coarse) != class).unwrap_or(rest.len()));
        Some((class, run))
    })
}

#[derive(Clone, Debug)]
struct Run {
    class: Class,
    /// The text, if it is the same throughout the cluster.
    fixed: Option<String>,
    shortest: usize,
    longest: usize,
}

impl Run {
    /// Takes one character or bracket, with its repetitions, off the start of an expression.
    fn take(rest: &mut &str, coarse: bool) -> Option<Self> {
        let (class, fixed, after) = match BRACKETS.iter().find(|known| rest.starts_with(known.1)) {
            Some(&(class, bracket)) => (class, None, &rest[bracket.len()..]),
            None => {
                let (single, after) = rest.strip_prefix('\\').unwrap_or(rest).split_at_checked(1)?;
                (Class::of(single.as_bytes()[0], coarse), Some(single.to_owned()), after)
            }
        };
        let (fixed, shortest, longest, after) = match (after.strip_prefix('+'), after.strip_prefix('{')) {
            (Some(after), _) => (None, 1, usize::MAX, after),
            (_, Some(counted)) => {
                let (counts, after) = counted.split_once('}')?;
                let (shortest, longest) = counts.split_once(',').unwrap_or((counts, counts));
                (None, shortest.parse().ok()?, longest.parse().ok()?, after)
            }
            _ => (fixed, 1, 1, after),
        };
        *rest = after;
        let is_cut_so = !coarse || !matches!(class, Class::Upper | Class::Lower | Class::Digit);
        (is_cut_so && shortest > 0).then_some(Self { class, fixed, shortest, longest })
    }
}

/// A cluster of strings, generalised.
#[derive(Clone, Debug)]
pub struct Shape {
    coarse: bool,
    runs: Vec<Run>,
    /// A string of middling length that has the shape, if one was seen.
    pub example: String,
}

impl Shape {
    pub fn fits(&self, text: &str) -> bool {
        let mut found = runs(text, self.coarse);
        let fits = |run: &Run| {
            found.next().is_some_and(|(class, text)| {
                let counted = || (run.shortest..=run.longest).contains(&text.chars().count());
                class == run.class && run.fixed.as_ref().map_or_else(counted, |fixed| fixed == text)
            })
        };
        self.runs.iter().all(fits) && found.next().is_none()
    }

    /// In the syntax that XPath, and so SPARQL, shares with most other engines.
    pub fn regex(&self) -> String {
        let escaped = |c: char| if r"\|.?*+(){}[]^$".contains(c) { format!("\\{c}") } else { c.to_string() };
        let mut regex = String::from("^");
        for run in &self.runs {
            if let Some(fixed) = &run.fixed {
                regex.extend(fixed.chars().map(escaped));
                continue;
            }
            match run.class {
                Class::Mark(mark) => regex.push_str(&escaped(mark.into())),
                class => regex.extend(BRACKETS.iter().filter(|known| known.0 == class).map(|known| known.1)),
            }
            _ = match (run.shortest, run.longest) {
                (1, 1) => Ok(()),
                (_, usize::MAX) => write!(regex, "+"),
                (shortest, longest) if shortest == longest => write!(regex, "{{{shortest}}}"),
                (shortest, longest) => write!(regex, "{{{shortest},{longest}}}"),
            };
        }
        regex + "$"
    }

    /// Undoes [`regex`](Self::regex). `None` for any other expression.
    pub fn from_regex(regex: &str) -> Option<Self> {
        let (mut rest, coarse) = (regex.strip_prefix('^')?.strip_suffix('$')?, regex.contains("[0-9A-Za-z]"));
        let mut runs: Vec<Run> = Vec::new();
        while !rest.is_empty() {
            let run = Run::take(&mut rest, coarse)?;
            match runs.last_mut().filter(|last| last.class == run.class) {
                Some(last) => last.fixed.as_mut()?.push_str(&run.fixed?),
                None => runs.push(run),
            }
        }
        Some(Self { coarse, runs, example: String::new() }).filter(|shape| shape.regex() == regex)
    }

    fn generalise(mut texts: Vec<&str>, coarse: bool) -> Option<Self> {
        texts.sort_unstable_by_key(|text| (text.len(), *text));
        let cut: Vec<Vec<(Class, &str)>> = texts.iter().map(|text| runs(text, coarse).collect()).collect();
        let run = |(at, &(class, first)): (usize, &(Class, &str))| {
            let mut lengths: Vec<usize> = cut.iter().map(|runs| runs[at].1.chars().count()).collect();
            lengths.sort_unstable();
            let usual = lengths[lengths.len() / 2];
            let (shortest, longest) = match (lengths[0], lengths[lengths.len() - 1]) {
                (_, longest) if longest > LONGEST_COUNTED => (1, usize::MAX),
                // A few strays do not loosen a length that is otherwise fixed. They are the exceptions.
                _ if lengths.iter().filter(|&&length| length != usual).count() <= lengths.len() / 50 => (usual, usual),
                // A sample of free lengths has not seen the longest.
                (shortest, longest) if longest - shortest > 3 => (1, usize::MAX),
                bounds => bounds,
            };
            let fixed = class != Class::Other && cut.iter().all(|runs| runs[at].1 == first);
            Run { class, fixed: fixed.then(|| first.to_owned()), shortest, longest }
        };
        let mut shape =
            Self { coarse, runs: cut.first()?.iter().enumerate().map(run).collect(), example: String::new() };
        shape.example = (*texts[texts.len() / 2..].iter().chain(&texts).find(|text| shape.fits(text))?).to_owned();
        Some(shape)
    }
}

/// The commonest shapes of distinct strings that each come with their count. Those that fit no fine shape, which
/// tells capitals, small letters and digits apart, are tried for a coarse one.
pub(crate) fn shapes(mut texts: Vec<(&str, u32)>, seed: u64) -> Vec<Shape> {
    let mut sample = texts.partial_shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(seed), SAMPLE).0.to_vec();
    let total: u64 = sample.iter().map(|text| u64::from(text.1)).sum();
    let mut shapes = Vec::new();
    for coarse in [false, true] {
        let mut clusters: BTreeMap<Vec<Class>, (u64, Vec<&str>)> = BTreeMap::new();
        for &(text, count) in &sample {
            let classes: Vec<Class> = runs(text, coarse).map(|run| run.0).take(MOST_RUNS + 1).collect();
            if (1..=MOST_RUNS).contains(&classes.len()) {
                let cluster = clusters.entry(classes).or_default();
                cluster.0 += u64::from(count);
                cluster.1.push(text);
            }
        }
        let mut clusters = Vec::from_iter(clusters.into_values());
        // The same string in three languages is still one string, and one string is a constant.
        let varied = |texts: &[&str]| texts.len() >= 3 && texts.iter().any(|text| *text != texts[0]);
        clusters.retain(|(count, texts)| count * SMALLEST_SHARE >= total && varied(texts));
        clusters.sort_by_key(|cluster| std::cmp::Reverse(cluster.0));
        let found = clusters.into_iter().filter_map(|(_, texts)| Shape::generalise(texts, coarse));
        for shape in found.take(MOST_SHAPES - shapes.len()) {
            if shapes.iter().all(|other: &Shape| other.regex() != shape.regex()) {
                shapes.push(shape);
            }
        }
        sample.retain(|(text, _)| !shapes.iter().any(|shape| shape.fits(text)));
    }
    shapes
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn shapes_of(texts: &[String]) -> Vec<Shape> {
        shapes(texts.iter().map(|text| (text.as_str(), 1)).collect(), 0)
    }

    #[test]
    fn keeps_what_is_fixed_and_leaves_out_a_stray() {
        let mut codes: Vec<String> = (1000..1100).map(|n| format!("ISO.{n}")).collect();
        codes.push("ISO.7".to_owned());
        assert_eq!(shapes_of(&codes).iter().map(Shape::regex).collect::<Vec<_>>(), [r"^ISO\.[0-9]{4}$"]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 100, ..Default::default() })]
        #[test]
        fn a_shape_fits_what_its_regex_matches(texts in vec(r#"[aB]{1,2}[-\\"\[^$.é\n]{1,2}[1b東]{0,2}"#, 200)) {
            let shapes = shapes_of(&texts[..40]);
            for (shape, regex) in shapes.iter().map(|shape| (shape, regex::Regex::new(&shape.regex()))) {
                let regex = regex?;
                prop_assert!(regex.is_match(&shape.example));
                prop_assert!(texts.iter().all(|text| shape.fits(text) == regex.is_match(text)), "{regex}");
                let read_back = Shape::from_regex(regex.as_str()).unwrap();
                prop_assert!(texts.iter().all(|text| read_back.fits(text) == shape.fits(text)), "{regex}");
            }
        }
    }
}
