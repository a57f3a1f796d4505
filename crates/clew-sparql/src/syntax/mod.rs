//! From a query's text to its algebra.

mod draft;
mod lower;
mod mistakes;
mod screen;
mod tokens;

use spargebra::SparqlParser;

pub use self::draft::{Draft, Expected};
use self::tokens::{Kind, Token};
use crate::algebra::{Form, Query};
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
        let plain = with_plain_booleans(text, &tokens);
        let parse = |text: &str| parser.clone().parse_query(text).map_err(|error| error.to_string());
        let parsed = parse(&plain).map_err(|_| mistakes::first(&plain, &known, |start| parse(start).err()));
        let mut query = lower::query(&parsed?)?;
        if let (Form::Select(columns), true) = (&mut query.form, selects_all(&tokens)) {
            // The parser lists them by the alphabet, and a reader expects them as they were written.
            let is_it = |token: &Token, name: Option<&str>| {
                token.text.strip_prefix(['?', '$']).is_some_and(|it| Some(it) == name)
            };
            columns
                .sort_by_cached_key(|&it| tokens.iter().position(|token| is_it(token, query.variables[it].as_deref())));
        }
        Ok(query)
    }

    /// Replaces its `FROM` and `FROM NAMED`.
    pub fn set_dataset(&mut self, default: Vec<String>, named: Vec<String>) {
        self.dataset = Some([default, named]);
    }
}

fn selects_all(tokens: &[Token]) -> bool {
    let mut selection = tokens.iter().skip_while(|token| !token.is("SELECT")).skip(1);
    selection.find(|token| token.kind != Kind::Word).is_some_and(|token| token.text == "*")
}

/// The standard lets `TRUE` stand for `true`, and the parser does not.
fn with_plain_booleans(text: &str, tokens: &[Token]) -> String {
    let mut text = text.to_owned();
    for token in tokens.iter().filter(|token| token.is("true") || token.is("false")) {
        text[token.start..token.end()].make_ascii_lowercase();
    }
    text
}
