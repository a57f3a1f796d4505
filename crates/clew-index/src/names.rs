//! Text rules that the builder and the reader must agree on.

use std::fmt::{self, Write};

use percent_encoding::percent_decode_str;

pub use self::forms::upper_case;
use self::forms::{composed, decomposed, lower_case};

/// The highest [`foreignness`] of English, and of names in no language.
pub const FAMILIAR: u8 = 2;

/// An IRI that displays as N-Triples and SPARQL write it, whatever characters it holds.
pub struct Iri<'a>(pub &'a str);

impl fmt::Display for Iri<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('<')?;
        for c in self.0.chars() {
            if c.is_control() || matches!(c, ' ' | '<' | '>' | '"' | '{' | '}' | '|' | '^' | '`' | '\\') {
                write!(f, "\\u{:04X}", u32::from(c))?;
            } else {
                f.write_char(c)?;
            }
        }
        f.write_char('>')
    }
}

/// Lower-cases text and strips its accents.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    // Hangul and voiced kana fall apart too, so they are composed again once the accents are gone.
    let bare: String = lower_case(&decomposed(text)).chars().filter(|&c| !is_accent(c)).collect();
    for c in composed(&bare).chars() {
        match c {
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'þ' => folded.push_str("th"),
            'ø' => folded.push('o'),
            'đ' | 'ð' => folded.push('d'),
            'ł' => folded.push('l'),
            'ħ' => folded.push('h'),
            'ı' => folded.push('i'),
            'ς' => folded.push('σ'),
            '’' | 'ʻ' | '‘' => folded.push('\''),
            c => folded.push(c),
        }
    }
    folded
}

#[cfg(not(all(feature = "browser-unicode", target_family = "wasm")))]
mod forms {
    use unicode_normalization::UnicodeNormalization;

    pub(super) fn decomposed(text: &str) -> String {
        text.nfkd().collect()
    }

    pub(super) fn composed(text: &str) -> String {
        text.nfc().collect()
    }

    pub(super) fn lower_case(text: &str) -> String {
        text.to_lowercase()
    }

    pub fn upper_case(text: &str) -> String {
        text.to_uppercase()
    }
}

#[cfg(all(feature = "browser-unicode", target_family = "wasm"))]
mod forms {
    use js_sys::JsString;

    pub(super) fn decomposed(text: &str) -> String {
        JsString::from(text).normalize("NFKD").into()
    }

    pub(super) fn composed(text: &str) -> String {
        JsString::from(text).normalize("NFC").into()
    }

    pub(super) fn lower_case(text: &str) -> String {
        JsString::from(text).to_lower_case().into()
    }

    pub fn upper_case(text: &str) -> String {
        JsString::from(text).to_upper_case().into()
    }
}

/// Diacritics, and the vowel points that Hebrew and Arabic writers mostly leave out.
fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5c7}' | '\u{64b}'..='\u{65f}' | '\u{1dc0}'..='\u{1dff}')
}

/// Scripts without spaces, in which a word may start at any character: Thai, kana and ideographs.
fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{eff}' | '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{3134f}')
}

/// The words of [`fold`]ed text. In a script without spaces, every character starts one.
pub fn words(folded: &str) -> impl Iterator<Item = &str> {
    folded
        .split(|c: char| !c.is_alphanumeric())
        .flat_map(|run| run.char_indices().filter(|&(at, c)| at == 0 || is_unspaced(c)).map(move |(at, _)| &run[at..]))
}

/// Whether each word of `text` starts a word of one of `names`, whatever their case and accents.
pub fn has_words<'a>(names: impl IntoIterator<Item = &'a String>, text: &str) -> bool {
    let names: Vec<String> = names.into_iter().map(|name| fold(name)).collect();
    words(&fold(text)).all(|prefix| names.iter().flat_map(|name| words(name)).any(|word| word.starts_with(prefix)))
}

/// A readable name for something that has no label: `…/David_Bowie` is "David Bowie".
pub fn from_iri(iri: &str) -> String {
    let trimmed = iri.trim_end_matches(['/', '#']);
    let cut = trimmed.rfind(['/', '#']).or_else(|| trimmed.rfind(':'));
    let local = percent_decode_str(cut.map_or(trimmed, |at| &trimmed[at + 1..])).decode_utf8_lossy();
    let name = if local.contains(['_', ' ']) { local.replace('_', " ") } else { split_camel_case(&local) };
    if name.trim().is_empty() { iri.to_owned() } else { name.trim().to_owned() }
}

/// How few readers can be expected to make something of a language, from 0. Above [`FAMILIAR`], most cannot.
pub fn foreignness(tag: &str) -> u8 {
    match tag {
        "en" => 0,
        "" | "mul" => 1,
        _ if tag.starts_with("en-") => FAMILIAR,
        "fr" | "de" | "es" | "it" | "pt" | "nl" => 3,
        _ => 4,
    }
}

/// "SoloArtist" is "Solo Artist", and "subClassOf" is "sub class of".
pub fn split_camel_case(name: &str) -> String {
    let starts_small = name.starts_with(char::is_lowercase);
    let mut split = String::with_capacity(name.len() + 4);
    let (mut lower_run, mut upper_run) = (0, 0);
    let mut rest = name.chars();
    while let Some(c) = rest.next() {
        // One small letter after capitals may be a plural: "URLs".
        let follows_acronym = upper_run >= 2 && rest.clone().take(2).filter(|next| next.is_lowercase()).count() == 2;
        // At the start, a run of one is too short to be a word: "McCartney", "iPhone".
        let starts_word = c.is_uppercase() && (follows_acronym || lower_run >= if split.contains(' ') { 1 } else { 2 });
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_ignores_case_and_accents() {
        assert_eq!(fold("ZÜRICH Straße Łódź İzmir ΟΔΟΣ ﬁn"), "zurich strasse lodz izmir οδοσ fin");
        assert_eq!(fold("서울 ドイツ"), "서울 ドイツ");
    }

    #[test]
    fn words_start_anywhere_in_unspaced_scripts() {
        assert_eq!(words("cote d'ivoire 东京都").collect::<Vec<_>>(), ["cote", "d", "ivoire", "东京都", "京都", "都"]);
    }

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
            ("urn:isbn:123", "123"),
            ("http://e.org/_", "http://e.org/_"),
        ] {
            assert_eq!(from_iri(iri), name);
        }
    }
}
