//! How much an IRI says. A blank node's, which is empty, says nothing.

use clew_index::names;

/// A run of this many hexadecimal digits is a hash or a part of a UUID.
const HASH_DIGITS: usize = 8;

/// Whether it ends like `Harpa` or `New_York`.
pub(super) fn reads_as_a_name(iri: &str) -> bool {
    let short = names::short_form(iri);
    short.starts_with(char::is_uppercase) && short.chars().count() > 2 && !short.contains(|c: char| c.is_ascii_digit())
}

/// Whether it ends in a number with at most one word: `42`, `airport_42`, or a hash.
pub(super) fn is_code(iri: &str) -> bool {
    let short = names::short_form(iri);
    iri.is_empty() || short.contains(|c: char| c.is_ascii_digit()) && words(&short).len() <= 1
}

/// Whether each word at its end is in one of the `known` texts: `Address1650` beside "Address".
pub(super) fn says_no_more_than(iri: &str, known: [&str; 2]) -> bool {
    let letters = |text| names::fold(text).chars().filter(|c| c.is_alphabetic()).collect::<String>();
    let known = known.map(letters);
    words(&names::short_form(iri)).iter().all(|word| word == "genid" || known.iter().any(|text| text.contains(word)))
}

/// The words that an IRI adds to another's: "birth event", if it goes on from that with `/birth_event`.
pub(super) fn words_after(iri: &str, start: &str) -> Option<String> {
    let rest = iri.strip_prefix(start.trim_end_matches('/'))?.strip_prefix(['/', '#'])?;
    let is_plain = rest.starts_with(char::is_lowercase) && rest.chars().all(|c| c.is_alphabetic() || c == '_');
    (is_plain && !start.is_empty()).then(|| names::from_iri(iri))
}

/// The runs of three letters or more, folded. What comes with a hash is not words.
fn words(short_form: &str) -> Vec<String> {
    let is_hash = |run: &str| run.len() >= HASH_DIGITS && run.contains(|c: char| c.is_ascii_digit());
    let is_hashed =
        short_form.split(|c: char| !c.is_ascii_hexdigit()).any(|run| is_hash(run) && run.parse::<u64>().is_err());
    let folded = if is_hashed { String::new() } else { names::fold(&names::split_camel_case(short_form)) };
    folded.split(|c: char| !c.is_alphabetic()).filter(|run| run.chars().count() >= 3).map(String::from).collect()
}
