//! From a query's text to its algebra.

mod draft;
mod lower;
mod screen;
mod tokens;

use spargebra::SparqlParser;

pub use self::draft::{Draft, Expected};
use self::tokens::{Kind, Token};
use crate::algebra::Query;
use crate::error::Error;

impl Query {
    /// Reads a query. It need not declare `prefixes`, of which the last of a name holds.
    pub fn parse<'a>(
        text: &str,
        base: Option<&str>,
        prefixes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, Error> {
        let (mut parser, mut known) = (SparqlParser::new(), Vec::new());
        if let Some(base) = base {
            let refusal = |error| Error::Refused(format!("The base is not an absolute IRI ({error})."));
            parser = parser.with_base_iri(base).map_err(refusal)?;
        }
        let tokens = tokens::of(text);
        let used = Vec::from_iter(tokens.iter().filter_map(Token::prefix));
        // A graph that was read leniently may have a namespace that is no IRI.
        for (name, namespace) in prefixes.into_iter().filter(|(name, _)| used.contains(name)) {
            if let Ok(wider) = parser.clone().with_prefix(name, namespace) {
                parser = wider;
                known.push(name);
            }
        }
        screen::admit(&tokens)?;
        let parsed = parser.parse_query(&with_plain_booleans(text, &tokens));
        lower::query(&parsed.map_err(|error| explain(text, &tokens, &known, &error.to_string()))?)
    }

    /// Replaces its `FROM` and `FROM NAMED`.
    pub fn set_dataset(&mut self, default: Vec<String>, named: Vec<String>) {
        self.dataset = Some([default, named]);
    }
}

/// The standard lets `TRUE` stand for `true`, and the parser does not.
fn with_plain_booleans(text: &str, tokens: &[Token]) -> String {
    let mut text = text.to_owned();
    for token in tokens.iter().filter(|token| token.is("true") || token.is("false")) {
        text[token.start..token.end()].make_ascii_lowercase();
    }
    text
}

/// The parser says `error at 3:14: expected one of …`, lists its own rules, and may stop in mid-word.
fn explain(text: &str, tokens: &[Token], known: &[&str], message: &str) -> Error {
    let parts = message.strip_prefix("error at ").and_then(|rest| rest.split_once(": expected "));
    let Some((offset, expected)) = parts.and_then(|(place, expected)| Some((offset_of(text, place)?, expected))) else {
        return syntax_error(text, 0, format!("{message}."));
    };
    let known = Vec::from_iter(Draft::new(text).declared().map(|(name, _)| name).chain(known.iter().copied()));
    let mut names = tokens.iter().filter(|token| token.start <= offset).filter_map(|it| Some((it, it.prefix()?)));
    if let Some((token, prefix)) = names.find(|(_, prefix)| !known.contains(prefix)) {
        let fault = format!("the prefix {prefix}: is unknown. Declare it at the top, as PREFIX {prefix}: <…>");
        return syntax_error(text, token.start, fault);
    }
    // A misspelt keyword is read to its end, as the start of a prefixed name.
    let is_bare = |token: &Token| token.text.len() > 1 && token.text.bytes().all(|byte| byte.is_ascii_alphabetic());
    let token = tokens.iter().find(|token| token.end() > offset || token.end() == offset && is_bare(token));
    let fault = match (rule_broken(expected), token) {
        (Some(rule), _) => rule.to_owned(),
        (None, None) => "it ends too soon. Check that every bracket is closed.".to_owned(),
        (None, Some(Token { kind: Kind::Unclosed, .. })) => "this string has no closing quote.".to_owned(),
        (None, Some(token)) => {
            let shown = &token.text[..token.text.floor_char_boundary(40)];
            format!("“{shown}” cannot stand here. Check its spelling, and the dots and brackets before it.")
        }
    };
    syntax_error(text, token.map_or(text.trim_end().len(), |token| token.start), fault)
}

/// The parser checks scopes too, and lists a breach among the things that it expected.
fn rule_broken(expected: &str) -> Option<&'static str> {
    let rules = [
        ("that is unbound", "SELECT has a variable that is neither in GROUP BY nor inside an aggregate."),
        ("overrides an existing variable", "SELECT (… AS ?x) needs a variable that is not in use."),
        ("BIND is overriding", "BIND(… AS ?x) needs a variable that is not in use."),
        ("Duplicated variable name", "SELECT names a variable twice."),
        ("SELECT * is not authorized", "SELECT * cannot go with GROUP BY. Name the variables."),
        ("IRI parsing failed", "an IRI before this is malformed, or is relative with no BASE."),
    ];
    rules.into_iter().find(|(words, _)| expected.contains(words)).map(|(_, rule)| rule)
}

fn offset_of(text: &str, place: &str) -> Option<usize> {
    let (line, column) = place.split_once(':')?;
    let [line, column] = [line, column].map(|number| number.parse::<usize>().ok()?.checked_sub(1));
    let start: usize = text.split_inclusive('\n').take(line?).map(str::len).sum();
    Some(text[start..].char_indices().nth(column?).map_or(text.len(), |(at, _)| start + at))
}

fn syntax_error(text: &str, offset: usize, fault: String) -> Error {
    let before = &text[..offset];
    let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
    Error::Syntax { line: before.matches('\n').count() + 1, column, fault }
}
