//! The words in an IRI.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::text::lower_case;

/// What follows an acronym within one word: "ATPase", "GABAergic", "PEGylated".
const SUFFIXES: [&str; 7] = ["ase", "ases", "ergic", "omics", "ylate", "ylated", "ylation"];

/// The last part of an IRI: `GO_0005634`, `Q42`.
pub fn short_form(iri: &str) -> Cow<'_, str> {
    let trimmed = iri.trim_end_matches(['/', '#']);
    let cut = trimmed.rfind(['/', '#']).or_else(|| trimmed.rfind(':'));
    percent_decode_str(cut.map_or(trimmed, |at| &trimmed[at + 1..])).decode_utf8_lossy()
}

/// A readable name for something that has no label: `…/David_Bowie` is "David Bowie".
pub fn from_iri(iri: &str) -> String {
    let short = short_form(iri);
    let name = match short.split_once('_') {
        Some((code, words)) if is_crm_code(code, iri) => words.replace('_', " "),
        Some(_) => short.replace('_', " "),
        None if short.contains(' ') => short.into_owned(),
        None => split_camel_case(&short),
    };
    if name.trim().is_empty() { iri.to_owned() } else { name.trim().to_owned() }
}

/// CIDOC CRM and its extensions number their terms: `E12_Production`, `P108i_was_produced_by`.
fn is_crm_code(code: &str, iri: &str) -> bool {
    let number = code.trim_start_matches(|c: char| c.is_ascii_uppercase());
    let suffix = number.trim_start_matches(|c: char| c.is_ascii_digit());
    number.len() < code.len()
        && suffix.len() < number.len().min(2)
        && ["//www.cidoc-crm.org/", "//erlangen-crm.org/"].iter().any(|host| iri.contains(host))
}

/// "SoloArtist" is "Solo Artist", and "subClassOf" is "sub class of".
pub fn split_camel_case(name: &str) -> String {
    let starts_small = name.starts_with(char::is_lowercase);
    let mut split = String::with_capacity(name.len() + 4);
    let (mut lower_run, mut upper_run) = (0, 0);
    let mut rest = name.chars();
    while let Some(c) = rest.next() {
        // At the start, a run of one is too short to be a word: "McCartney", "iPhone".
        let follows_word = lower_run >= if split.contains(' ') { 1 } else { 2 };
        let starts_word = c.is_uppercase() && (follows_word || upper_run >= 2 && leaves_acronym(c, rest.as_str()));
        if starts_word {
            split.push(' ');
        }
        if starts_word && starts_small && rest.clone().next().is_none_or(|next| !next.is_uppercase()) {
            split.push_str(&if c.is_ascii() { c.to_ascii_lowercase().into() } else { lower_case(&c.to_string()) });
        } else {
            split.push(c);
        }
        lower_run = if c.is_lowercase() { lower_run + 1 } else { 0 };
        upper_run = if c.is_uppercase() { upper_run + 1 } else { 0 };
    }
    split
}

/// Whether the last of several capitals starts a word, as in "DNARepair", given the text after it.
fn leaves_acronym(capital: char, rest: &str) -> bool {
    let small = &rest[..rest.find(|c: char| !c.is_lowercase()).unwrap_or(rest.len())];
    let is_base_or_case = matches!(capital, 'B' | 'C') && small.starts_with("ase");
    // One small letter may be a plural: "URLs".
    small.chars().nth(1).is_some() && (is_base_or_case || !SUFFIXES.contains(&small))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::iri;

    #[test]
    fn names_come_from_the_end_of_an_iri() {
        for (iri, name) in [
            ("http://e.org/%22Heroes%22_(album)", "\"Heroes\" (album)"),
            ("http://e.org/o#subClassOf", "sub class of"),
            ("http://e.org/o#hasISBN", "has ISBN"),
            ("http://e.org/SoloArtist/", "Solo Artist"),
            ("http://e.org/McCartney", "McCartney"),
            ("http://e.org/PartOfSpeech", "Part Of Speech"),
            ("http://e.org/USNonprofitType", "US Nonprofit Type"),
            ("http://e.org/otherURLs", "other URLs"),
            ("http://e.org/ATPase", "ATPase"),
            ("http://e.org/GTPaseActivity", "GTPase Activity"),
            ("http://e.org/GABAergicNeuron", "GABAergic Neuron"),
            ("http://e.org/DNARepair", "DNA Repair"),
            ("http://e.org/XMLBase", "XML Base"),
            (iri!(crm:"E22_Human-Made_Object"), "Human-Made Object"),
            (iri!(ecrm:P108i_was_produced_by), "was produced by"),
            ("http://e.org/U2_discography", "U2 discography"),
            ("urn:isbn:123", "123"),
            ("http://e.org/_", "http://e.org/_"),
        ] {
            assert_eq!(from_iri(iri), name);
        }
    }
}
