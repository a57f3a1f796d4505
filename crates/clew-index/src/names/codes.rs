//! The names of properties and columns whose digits are no amount.

use super::text::{fold, words};

/// A property with one of these words in its name holds names or codes.
const CODE_WORDS: &str = "accession alias barcode cas code codes codigo doi ean fax gln gtin id identifiant identifier \
    identifiers ids isbn ismn isni issn key kennung label lccn name notation oclc orcid phone pin plz pmid postal \
    postcode postleitzahl ref reference serial sku ssn symbol synonym tel telephone title upc uuid version viaf xref zip";
/// So does one whose name ends in one of these: "house number", but not "number of pages".
const CODE_ENDINGS: [&str; 7] = ["code", "no", "nr", "num", "number", "nummer", "numero"];

/// `name` is the words of a property's IRI, its label, or a column's header.
pub fn holds_codes(name: &str) -> bool {
    let name = fold(name);
    let is_listed = |word: &str| CODE_WORDS.split(' ').any(|listed| listed == word.trim_end_matches(char::is_numeric));
    let is_ending =
        |last: &str| CODE_ENDINGS.iter().any(|ending| last == *ending || (ending.len() > 3 && last.ends_with(ending)));
    words(&name).any(is_listed) || words(&name).last().is_some_and(is_ending)
}
