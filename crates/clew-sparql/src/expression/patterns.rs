//! Regular expressions. They run in time linear in the text, and one that would be large is refused.

use std::cell::RefCell;
use std::rc::Rc;

use regex::{Regex, RegexBuilder};

const MOST_KEPT: usize = 32;
const MOST_FAULTS: usize = 3;
const LARGEST_PROGRAM: usize = 2 << 20;

struct Compiled {
    pattern: String,
    flags: String,
    regex: Option<Rc<Regex>>,
}

#[derive(Default)]
pub(super) struct Patterns {
    kept: RefCell<Vec<Compiled>>,
    faults: RefCell<Vec<String>>,
}

impl Patterns {
    pub(super) fn get(&self, pattern: &str, flags: &str) -> Option<Rc<Regex>> {
        let mut kept = self.kept.borrow_mut();
        if let Some(known) = kept.iter().find(|known| known.pattern == pattern && known.flags == flags) {
            return known.regex.clone();
        }
        let regex = compile(pattern, flags).map(Rc::new).inspect_err(|fault| {
            let (mut faults, shown) = (self.faults.borrow_mut(), &pattern[..pattern.floor_char_boundary(60)]);
            if faults.len() < MOST_FAULTS {
                faults.push(format!("The regular expression “{shown}” gives no value: {fault}."));
            }
        });
        kept.truncate(MOST_KEPT - 1);
        kept.push(Compiled { pattern: pattern.to_owned(), flags: flags.to_owned(), regex: regex.clone().ok() });
        regex.ok()
    }

    pub(super) fn faults(&self) -> Vec<String> {
        self.faults.take()
    }
}

fn compile(pattern: &str, flags: &str) -> Result<Regex, String> {
    if let Some(flag) = flags.chars().find(|&flag| !"smixq".contains(flag)) {
        return Err(format!("{flag} is not one of the flags s, m, i, x and q"));
    }
    let built = RegexBuilder::new(&if flags.contains('q') { regex::escape(pattern) } else { pattern.to_owned() })
        .dot_matches_new_line(flags.contains('s'))
        .multi_line(flags.contains('m'))
        .case_insensitive(flags.contains('i'))
        .ignore_whitespace(flags.contains('x') && !flags.contains('q'))
        .size_limit(LARGEST_PROGRAM)
        .build();
    built.map_err(|error| match error {
        regex::Error::Syntax(fault) => fault.rsplit("error: ").next().unwrap_or_default().to_owned(),
        _ => "it is too large, so use smaller counts in its braces".to_owned(),
    })
}
