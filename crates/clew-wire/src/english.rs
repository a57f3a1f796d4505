//! English grammar, as far as rules can tell it. Paths, charts and patterns all make their sentences with this.

use std::borrow::Cow;

const PREPOSITIONS: [&str; 14] =
    ["of", "in", "on", "at", "by", "to", "for", "from", "with", "as", "about", "into", "near", "after"];
/// Verbs that are common as labels, and that look like plural nouns.
const VERBS: [&str; 20] = [
    "borders",
    "cites",
    "contains",
    "depicts",
    "describes",
    "employs",
    "follows",
    "includes",
    "influences",
    "knows",
    "likes",
    "mentions",
    "owns",
    "precedes",
    "produces",
    "replaces",
    "requires",
    "speaks",
    "teaches",
    "uses",
];

/// The English plural of a noun or a noun phrase, as far as rules can tell.
pub fn plural(noun: &str) -> String {
    if let Some((head, tail)) = [" of ", " in ", " ("].iter().find_map(|joint| Some(noun.split_at(noun.find(joint)?))) {
        return plural(head) + tail;
    }
    let lower = noun.to_ascii_lowercase();
    let ends = |endings: &[&str]| endings.iter().any(|ending| lower.ends_with(ending));
    let replaced = |cut: usize, ending: &str| format!("{}{ending}", &noun[..noun.len() - cut]);
    if ends(&["person"]) {
        replaced(5, "eople")
    } else if ends(&["ss", "us", "x", "ch", "sh"]) {
        replaced(0, "es")
    } else if ends(&["s", "people"]) || !lower.ends_with(|c: char| c.is_ascii_alphabetic()) {
        noun.to_owned()
    } else if ends(&["y"]) && !ends(&["ay", "ey", "oy", "uy"]) {
        replaced(1, "ies")
    } else {
        replaced(0, "s")
    }
}

/// "a" or "an", whichever goes before a noun.
fn article(noun: &str) -> &'static str {
    let lower = noun.to_ascii_lowercase();
    let acronym =
        noun.split(' ').next().is_some_and(|word| word.len() > 1 && word.bytes().all(|b| b.is_ascii_uppercase()));
    let vowel = if acronym {
        noun.starts_with(['A', 'E', 'F', 'H', 'I', 'L', 'M', 'N', 'O', 'R', 'S', 'X'])
    } else {
        lower.starts_with(['a', 'e', 'i', 'o', 'u']) && !["uni", "us", "eu"].iter().any(|s| lower.starts_with(s))
    };
    if vowel { "an" } else { "a" }
}

/// "a City", "an NGO".
pub fn with_article(noun: &str) -> String {
    format!("{} {noun}", article(noun))
}

/// What a property's values are called: those of "domain includes" are domains.
pub fn noun(label: &str) -> &str {
    label.strip_suffix(" includes").unwrap_or(label)
}

/// How a property's label is used in a sentence.
#[doc(hidden)]
pub enum Usage<'a> {
    /// "genre", and "has genre".
    Noun(Cow<'a, str>),
    /// "born in", and "is part of": what follows "is".
    State(&'a str),
    /// "lies in": a verb in the third person, and the rest.
    Verb(&'a str, &'a str),
}

/// Tells a noun from a verb, as far as the words themselves show.
#[doc(hidden)]
pub fn usage(label: &str) -> Usage<'_> {
    if let Some((through, noun)) = label.rsplit_once(" / ") {
        return Usage::Noun(if through == noun { noun.into() } else { format!("{noun} ({through})").into() });
    }
    let (first, rest) = label.split_at(label.find(' ').unwrap_or(label.len()));
    let is_preposition = |word: Option<&str>| word.is_some_and(|word| PREPOSITIONS.contains(&word));
    let (second, open_ended) = (rest.split(' ').nth(1), is_preposition(label.rsplit(' ').next()));
    let third_person = first.ends_with('s') && !first.ends_with("ss") && is_preposition(second) && second != Some("of");
    match first {
        "is" if second.is_some() => Usage::State(&rest[1..]),
        "has" if open_ended || matches!(second, Some("the" | "as" | "a" | "an")) => Usage::Verb(first, rest),
        "has" if second.is_some() => Usage::Noun(rest[1..].into()),
        "was" | "once" | "had" | "can" | "are" | "were" | "wrote" => Usage::Verb(first, rest),
        _ if third_person || VERBS.contains(&first) => Usage::Verb(first, rest),
        _ if open_ended => Usage::State(label),
        _ => Usage::Noun(noun(label).into()),
    }
}

/// A verb in the third person singular, made plural if its subjects are `several`.
#[doc(hidden)]
pub fn conjugated(verb: &str, several: bool) -> String {
    match verb {
        _ if !several => verb.to_owned(),
        "is" => "are".to_owned(),
        "was" => "were".to_owned(),
        "has" => "have".to_owned(),
        _ if verb.len() > 4 && verb.ends_with("ies") => format!("{}y", &verb[..verb.len() - 3]),
        _ if ["ches", "shes", "sses", "xes", "oes"].iter().any(|end| verb.ends_with(end)) => {
            verb[..verb.len() - 2].to_owned()
        }
        _ => verb.strip_suffix('s').unwrap_or(verb).to_owned(),
    }
}

/// A property's label as what stands between a subject and an object: "borders", "is part of", "has capital".
pub fn verb(label: &str, object: &str) -> String {
    let first = label.split(' ').next().unwrap_or_default();
    // Between two names, a word that may be a verb reads well as it is, even if it is a plural noun.
    let may_be_verb = (first.ends_with('s') && !first.ends_with("ss") && !first.ends_with("us"))
        || (first.ends_with("ed") && !label.ends_with(" by"));
    match usage(label) {
        _ if label == "type" => format!("is {}", article(object)),
        _ if may_be_verb || label.contains('/') || !label.is_ascii() => label.to_owned(),
        Usage::Verb(..) => label.to_owned(),
        Usage::State(state) => format!("is {state}"),
        Usage::Noun(noun) => format!("has {noun}"),
    }
}

/// What the subjects of a property are to its object, whose name is `object`: "creator of", "has part",
/// "… was born in London".
#[doc(hidden)]
pub fn converse(label: &str, object: &str) -> String {
    let word = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_lowercase());
    match usage(label) {
        Usage::State(state) => match (state.strip_suffix(" of"), state.strip_suffix("ed by")) {
            (Some(noun), _) if word(noun) && !noun.ends_with("ed") && noun != "made" => return format!("has {noun}"),
            (_, Some(stem)) if word(stem) => return format!("{stem}ed"),
            _ => {}
        },
        Usage::Noun(noun) if verb(label, object) == format!("has {noun}") && !noun.ends_with("ed") => {
            return format!("{noun} of");
        }
        Usage::Noun(_) | Usage::Verb(..) => {}
    }
    format!("… {} {object}", verb(label, object))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_become_verbs() {
        let labels = ["borders", "part of", "capital", "was born in", "influenced by", "influenced", "address"];
        let verbs =
            ["borders", "is part of", "has capital", "was born in", "is influenced by", "influenced", "has address"];
        assert_eq!(labels.map(|label| verb(label, "Peru")), verbs);
        assert_eq!(verb("domain includes", "Place"), "has domain");
        let classes = ["Object", "City", "University", "NGO"];
        assert_eq!(classes.map(|class| verb("type", class)), ["is an", "is a", "is a", "is an"]);
    }

    #[test]
    fn incoming_links_read_the_right_way_round() {
        let pairs = [
            ("creator", "creator of"),
            ("has topping", "topping of"),
            ("part of", "has part"),
            ("composed of", "… composed of Peru"),
            ("influenced by", "influenced"),
            ("was born in", "… was born in Peru"),
            ("borders", "… borders Peru"),
            ("首都", "… 首都 Peru"),
        ];
        assert_eq!(pairs.map(|(label, _)| converse(label, "Peru")), pairs.map(|pair| pair.1));
    }

    #[test]
    fn plurals_follow_the_usual_rules() {
        let nouns = ["film", "City", "Person", "class", "series", "key", "place of birth", "国"];
        assert_eq!(
            nouns.map(plural),
            ["films", "Cities", "People", "classes", "series", "keys", "places of birth", "国"]
        );
    }
}
