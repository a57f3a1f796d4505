//! What can be told of a query that may be unfinished, for an editor.

use super::tokens::{self, Kind, Token};

/// A query's text, as far as it has been written.
pub struct Draft<'a> {
    text: &'a str,
    tokens: Vec<Token<'a>>,
}

/// What a draft needs next.
#[derive(Debug, PartialEq, Eq)]
pub enum Expected {
    /// With a query for the properties that fit, and how many of a sample of subjects have each.
    Property(Option<String>),
    Class,
    /// Any node.
    Thing,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, tokens: tokens::of(text) }
    }

    /// The prefixes that it declares, each with its namespace.
    pub fn declared(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let declarations = self.tokens.windows(3).filter(|three| three[0].is("PREFIX"));
        declarations.filter_map(|three| Some((three[1].prefix()?, three[2].text.trim_matches(['<', '>']))))
    }

    /// The prefixes that it declares or uses, with repeats.
    pub fn prefixes(&self) -> impl Iterator<Item = &'a str> {
        self.tokens.iter().filter_map(Token::prefix)
    }

    /// Whether it is a `CONSTRUCT` or a `DESCRIBE`.
    pub fn gives_triples(&self) -> bool {
        tokens::form(&self.tokens).is_some_and(|form| form.is("CONSTRUCT") || form.is("DESCRIBE"))
    }

    pub fn expected(&self) -> Expected {
        // The terms of the triple that is being written, and where the pattern starts and its whole triples end.
        let (mut triple, mut start, mut end) = (Vec::<&str>::new(), 0, 0);
        let (mut braces, mut brackets) = (0usize, 0usize);
        for token in &self.tokens {
            let kept = match token.text {
                "(" => {
                    brackets += 1;
                    continue;
                }
                ")" => {
                    brackets = brackets.saturating_sub(1);
                    0
                }
                _ if brackets > 0 => continue,
                "{" => {
                    start = if braces == 0 { token.start } else { start };
                    braces += 1;
                    0
                }
                "}" => {
                    braces = braces.saturating_sub(1);
                    0
                }
                "." => 0,
                ";" => 1,
                "," => 2,
                "[" | "/" | "|" => {
                    triple = vec![""];
                    continue;
                }
                _ if token.kind == Kind::Mark => continue,
                word if token.kind == Kind::Word && word != "a" && word.bytes().all(|it| it.is_ascii_alphabetic()) => 0,
                term => {
                    triple.push(term);
                    continue;
                }
            };
            triple.truncate(kept);
            end = if token.kind == Kind::Mark && token.text != "," { token.end() } else { end };
        }
        match triple[..] {
            _ if braces == 0 || brackets > 0 => Expected::Thing,
            [""] => Expected::Property(None),
            [subject] => Expected::Property(Some(self.properties_of(subject, &self.text[start..end], braces))),
            [_, "a" | "rdf:type" | "wdt:P31"] => Expected::Class,
            _ => Expected::Thing,
        }
    }

    fn properties_of(&self, subject: &str, pattern: &str, open_braces: usize) -> String {
        let prologue = &self.text[..tokens::form(&self.tokens).map_or(0, |form| form.start)];
        let sample = match subject.starts_with(['?', '$']) {
            true => format!("{{ SELECT DISTINCT {subject} {pattern}\n{} LIMIT 300 }}", "}".repeat(open_braces)),
            false => String::new(),
        };
        format!(
            "{prologue} SELECT ?fits_ (COUNT(*) AS ?n_) {{ {sample} {subject} ?fits_ [] }} GROUP BY ?fits_ ORDER BY DESC(?n_)"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_knows_what_comes_next() {
        let next = |text| Draft::new(text).expected();
        for text in
            ["SELECT ", "ASK { ", "ASK { ?a :b ", "ASK { ?a :b 1, ", "ASK { ?a :b ?c FILTER(?c = ", "ASK { ?a :b ?c . "]
        {
            assert_eq!(next(text), Expected::Thing, "{text}");
        }
        assert_eq!(next("ASK { ?a :b ?c ; a "), Expected::Class);
        assert_eq!(next("ASK { ?a :b/"), Expected::Property(None));
        for text in ["ASK { ?w a :W ; ", "ASK { ?w a :W . OPTIONAL { ?w ", "CONSTRUCT {} { ?w a :W FILTER(?w != 1) ?w "]
        {
            let Expected::Property(Some(probe)) = next(text) else { panic!("{text}") };
            assert!(probe.contains("DISTINCT ?w { ?w a :W"), "{probe}");
            assert!(crate::Query::parse(&probe, None, [("", "urn:")]).is_ok(), "{probe}");
        }
    }
}
