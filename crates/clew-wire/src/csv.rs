//! Tables for spreadsheets, in which text from a graph stays text.

/// The byte-order mark tells Excel that the text is UTF-8.
pub const START: &str = "\u{feff}";

/// One row, with its line ending.
pub fn line(row: &[impl AsRef<str>]) -> String {
    row.iter().map(|text| cell(text.as_ref())).collect::<Vec<_>>().join(",") + "\r\n"
}

/// A spreadsheet would run text that starts like a formula, so an apostrophe goes first. Numbers stay numbers.
fn cell(text: &str) -> String {
    // CSV has no escapes, and the file may be shown in a terminal.
    let is_code = |c: char| (c.is_control() && !matches!(c, '\t' | '\n')) || crate::text::turns_text_around(c);
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace(is_code, "\u{fffd}");
    let is_number = text.strip_prefix(['+', '-']).is_some_and(|rest| rest.replacen('.', "", 1).parse::<u64>().is_ok());
    let is_formula = text.starts_with('\t') || text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = if is_formula && !is_number { format!("'{text}") } else { text };
    if text.contains([',', ';', '"', '\n', '\t']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_a_spreadsheet() {
        let row = ["=1+1", " @cmd", "-2.5", "-2+3", "a,\"b\"", "x;=y", "é"];
        assert_eq!(line(&row), "'=1+1,' @cmd,-2.5,'-2+3,\"a,\"\"b\"\"\",\"x;=y\",é\r\n");
    }

    #[test]
    fn no_control_code_reaches_a_terminal() {
        assert_eq!(
            line(&["\u{1b}[2Ja\u{7}\u{9b}\u{202e}", "a\rb"]),
            "\u{fffd}[2Ja\u{fffd}\u{fffd}\u{fffd},\"a\nb\"\r\n"
        );
    }
}
