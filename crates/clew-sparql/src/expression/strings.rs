//! Functions on strings.

use std::fmt::Write;
use std::ops::Range;

use memchr::memmem;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use regex::Regex;
use sha2::Digest;
use spargebra::algebra::Function;

use super::environment::Environment;
use super::number::round;
use super::value::{Text, Value};

/// A longer string is an error. Nested functions could otherwise double one until memory ran out.
const LONGEST: usize = 4 << 20;

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~');

/// A function whose first argument is a string in `language`. `rest` has been read.
pub(super) fn call<'a>(
    function: &Function,
    (text, language): (Text<'a>, Text<'a>),
    rest: &[Value<'a>],
    environment: &Environment,
) -> Option<Value<'a>> {
    let argument = |at: usize| rest.get(at);
    let plain = |at: usize| match argument(at) {
        Some(Value::Text(text, language)) if language.is_empty() => Some(&**text),
        _ => None,
    };
    let needle = || match argument(0)? {
        Value::Text(needle, other) if other.is_empty() || *other == language => Some(&**needle),
        _ => None,
    };
    let regex = |flags| environment.patterns.get(plain(0)?, argument(flags).map_or(Some(""), |_| plain(flags))?);
    let changed = match function {
        Function::StrLen => return Some(Value::Number((text.chars().count() as i64).into())),
        Function::Contains => {
            return Some(Value::Boolean(memmem::find(text.as_bytes(), needle()?.as_bytes()).is_some()));
        }
        Function::StrStarts => return Some(Value::Boolean(text.starts_with(needle()?))),
        Function::StrEnds => return Some(Value::Boolean(text.ends_with(needle()?))),
        Function::Regex => return Some(Value::Boolean(regex(1)?.is_match(&text))),
        Function::EncodeForUri if text.len() <= LONGEST => {
            return Some(Value::plain(utf8_percent_encode(&text, RESERVED).to_string()));
        }
        Function::UCase if text.is_ascii() => text.to_ascii_uppercase().into(),
        Function::LCase if text.is_ascii() => text.to_ascii_lowercase().into(),
        Function::UCase => text.to_uppercase().into(),
        Function::LCase => text.to_lowercase().into(),
        Function::StrBefore | Function::StrAfter => {
            let needle = needle()?;
            let Some(at) = text.find(needle) else { return Some(Value::plain("")) };
            let range = if *function == Function::StrBefore { 0..at } else { at + needle.len()..text.len() };
            part(text, range)
        }
        Function::SubStr => {
            let number = |value: &Value| if let Value::Number(it) = value { Some(round(it.double())) } else { None };
            let first = number(argument(0)?)?;
            let end = argument(1).map_or(Some(f64::INFINITY), |length| Some(first + number(length)?))?;
            let offset = |place: f64| text.char_indices().nth((place - 1.0) as usize).map_or(text.len(), |it| it.0);
            let range = if first < end { offset(first)..offset(end) } else { 0..0 };
            part(text, range)
        }
        Function::Replace => replace(&text, &*regex(2)?, plain(1)?)?.into(),
        _ if !language.is_empty() => return None,
        Function::LangMatches => return Some(Value::Boolean(language_matches(&text, plain(0)?))),
        Function::Md5 => hex(&md5::Md5::digest(&*text)),
        Function::Sha1 => hex(&sha1::Sha1::digest(&*text)),
        Function::Sha256 => hex(&sha2::Sha256::digest(&*text)),
        Function::Sha384 => hex(&sha2::Sha384::digest(&*text)),
        Function::Sha512 => hex(&sha2::Sha512::digest(&*text)),
        _ => return None,
    };
    Some(Value::Text(changed, language))
}

/// The result has a language only if all have that one.
pub(super) fn concatenate<'a>(parts: impl Iterator<Item = Option<Value<'a>>>) -> Option<Value<'a>> {
    let (mut whole, mut shared) = (String::new(), None);
    for part in parts {
        let Value::Text(text, language) = part? else { return None };
        whole.push_str(Some(&text).filter(|text| whole.len() + text.len() <= LONGEST)?);
        shared = Some(if shared.is_none_or(|shared| shared == language) { language } else { "".into() });
    }
    Some(Value::Text(whole.into(), shared.unwrap_or_default()))
}

fn part(text: Text<'_>, range: Range<usize>) -> Text<'_> {
    match text {
        Text::Borrowed(text) => text[range].into(),
        Text::Owned(text) => text[range].to_owned().into(),
    }
}

/// In XPath's replacements `$1` is a group, whatever follows, and `\$` and `\\` stand for themselves.
fn replace(text: &str, regex: &Regex, replacement: &str) -> Option<String> {
    if regex.is_match("") {
        return None;
    }
    let (mut result, mut copied) = (String::new(), 0);
    for groups in regex.captures_iter(text) {
        let (whole, mut letters) = (groups.get(0)?, replacement.chars().peekable());
        result.push_str(&text[std::mem::replace(&mut copied, whole.end())..whole.start()]);
        while let Some(letter) = letters.next() {
            match letter {
                '\\' => result.push(letters.next().filter(|next| matches!(next, '\\' | '$'))?),
                '$' => {
                    let mut group = letters.next()?.to_digit(10)? as usize;
                    let longer = |group: usize, digit: &char| Some(10 * group + digit.to_digit(10)? as usize);
                    while let Some(it) = letters.peek().and_then(|it| longer(group, it)).filter(|&it| it < groups.len())
                    {
                        (group, _) = (it, letters.next());
                    }
                    result.push_str(groups.get(group).map_or("", |group| group.as_str()));
                }
                _ => result.push(letter),
            }
            if result.len() > LONGEST {
                return None;
            }
        }
    }
    Some(result + &text[copied..])
}

fn language_matches(tag: &str, range: &str) -> bool {
    match tag.split_at_checked(range.len()) {
        _ if range == "*" => !tag.is_empty(),
        Some((start, rest)) => start.eq_ignore_ascii_case(range) && (rest.is_empty() || rest.starts_with('-')),
        None => false,
    }
}

fn hex(bytes: &[u8]) -> Text<'static> {
    let mut text = String::new();
    bytes.iter().for_each(|byte| _ = write!(text, "{byte:02x}"));
    text.into()
}
