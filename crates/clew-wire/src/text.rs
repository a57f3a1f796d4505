//! Numbers as people read them, the same on the command line and in the page.

/// `1234567` is "1,234,567".
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (at, digit) in digits.chars().enumerate() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 path", "2,000 paths".
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {}", grouped(number), if number == 1 { noun.to_owned() } else { plural(noun) })
}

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

/// A size to two or three figures: "1.2 MB".
pub fn bytes(size: u64) -> String {
    let units = [("GB", 1_000_000_000), ("MB", 1_000_000), ("kB", 1000)];
    let Some((unit, scale)) = units.into_iter().find(|&(_, scale)| size >= scale) else { return counted(size, "byte") };
    let tenths = (size + scale / 20) / (scale / 10);
    if tenths < 100 {
        format!("{}.{} {unit}", tenths / 10, tenths % 10)
    } else {
        format!("{} {unit}", (tenths + 5) / 10)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!([0, 999, 1000, 1_234_567].map(grouped), ["0", "999", "1,000", "1,234,567"]);
        assert_eq!([12, 1250, 61_400, 2_960_000].map(bytes), ["12 bytes", "1.3 kB", "61 kB", "3.0 MB"]);
        assert_eq!(counted(1, "city"), "1 city");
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
