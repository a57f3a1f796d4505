//! Document type declarations.
//!
//! quick-xml finds the end of one by counting angle brackets, even those in comments and in quotes. So it is never
//! shown one that is well-formed.

/// What follows the `<` of a declaration.
pub(crate) const KEYWORD: &[u8] = b"!DOCTYPE";

pub(crate) fn follows(after_bracket: &[u8]) -> bool {
    after_bracket.get(..KEYWORD.len()).is_some_and(|word| word.eq_ignore_ascii_case(KEYWORD))
}

/// The length of the declaration that `text` starts inside, up to and including its `>`. `None` if it does not end.
pub(crate) fn length(text: &str) -> Option<usize> {
    let mut in_subset = false;
    for (at, token) in tokens(text) {
        match token {
            "[" | "]" => in_subset = token == "[",
            ">" if !in_subset => return Some(at + 1),
            _ => {}
        }
    }
    None
}

/// The names and values of the entities that a declaration spells out. Parameter and external ones are passed over.
pub(super) fn entities(doctype: &str) -> impl Iterator<Item = (&str, &str)> {
    tokens(doctype).filter(|(_, token)| *token == "<").filter_map(|(at, _)| {
        let (name, rest) = doctype[at..].strip_prefix("<!ENTITY")?.trim_start().split_once(char::is_whitespace)?;
        let rest = rest.trim_start();
        let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
        Some((name, rest[1..].split_once(quote)?.0))
    })
}

/// Each bracket, with its offset, that is outside quotes, comments and processing instructions.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    const OPAQUE: [(&str, &str); 4] = [("<!--", "-->"), ("<?", "?>"), ("\"", "\""), ("'", "'")];
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at += text[at..].find(['<', '>', '[', ']', '"', '\''])?;
            let Some((open, close)) = OPAQUE.iter().find(|(open, _)| text[at..].starts_with(open)) else {
                at += 1;
                return Some((at - 1, &text[at - 1..at]));
            };
            at += open.len() + text[at + open.len()..].find(close)? + close.len();
        }
    })
}
