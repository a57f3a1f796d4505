//! Cells that hold several values.

use std::borrow::Cow;

/// What stands between the values in a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Separator {
    /// This character, unless it follows a backslash.
    Plain(char),
    /// Commas, if the cell is in brackets: `["a", 'b', c]`.
    Brackets,
    /// As GEXF has it: brackets, or else a bar, a comma or a semicolon.
    Any,
    /// As the classes of a node have it: brackets, `:A:B`, `A::B`, `A;B` or `A|B`.
    Classes,
}

pub(super) fn split(cell: &str, separator: Separator) -> Vec<Cow<'_, str>> {
    let inside = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let values: Vec<Cow<'_, str>> = match (separator, inside) {
        (Separator::Plain(separator), _) => escaped(cell, separator),
        (_, Some(inside)) => quoted(inside),
        (Separator::Brackets, None) => vec![cell.into()],
        (Separator::Any, None) => escaped(cell, ['|', ',', ';'].into_iter().find(|&c| cell.contains(c)).unwrap_or('|')),
        (Separator::Classes, None) if cell.starts_with(':') => escaped(cell, ':'),
        (Separator::Classes, None) => {
            cell.split([';', '|']).flat_map(|part| part.split("::")).map(|class| class.trim().into()).collect()
        }
    };
    values.into_iter().filter(|value| !value.is_empty()).collect()
}

fn escaped(cell: &str, separator: char) -> Vec<Cow<'_, str>> {
    let mut before = ' ';
    let values = cell.split(|c| std::mem::replace(&mut before, c) != '\\' && c == separator).map(str::trim);
    let plain = |value: &str| value.replace(&format!("\\{separator}"), separator.encode_utf8(&mut [0; 4]));
    values.map(|value| if value.contains('\\') { plain(value).into() } else { value.into() }).collect()
}

fn quoted(inside: &str) -> Vec<Cow<'_, str>> {
    let (mut values, mut value, mut quote) = (Vec::new(), String::new(), None);
    let mut chars = inside.chars();
    while let Some(c) = chars.next() {
        match (c, quote) {
            ('\\', Some(_)) => value.extend(chars.next().map(|c| match c {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                c => c,
            })),
            (c, Some(open)) if c == open => quote = None,
            ('"' | '\'', None) if value.trim().is_empty() => quote = Some(c),
            (',', None) => values.push(std::mem::take(&mut value)),
            _ => value.push(c),
        }
    }
    values.into_iter().chain([value]).map(|value| value.trim().to_owned().into()).collect()
}
