//! Each sheet of a workbook is a table.

use crate::support::*;

/// An Excel file with the least that it needs. Style 1 is a date.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |part: &dyn Fn(usize, &str) -> String| {
        String::from_iter(sheets.iter().enumerate().map(|(at, it)| part(at, it.0)))
    };
    let relation = |id: &str, kind: &str, target: &str| {
        format!("<Relationship Id='{id}' Type='{RELATIONS}/{kind}' Target='{target}'/>")
    };
    let list = each(&|at, name| format!("<sheet name='{name}' sheetId='{at}' r:id='s{at}'/>"));
    let targets = each(&|at, _| relation(&format!("s{at}"), "worksheet", &format!("worksheets/{at}.xml")));
    let mut parts = vec![
        (
            "_rels/.rels".to_owned(),
            format!("<Relationships>{}</Relationships>", relation("w", "officeDocument", "xl/workbook.xml")),
        ),
        ("xl/workbook.xml".into(), format!("<workbook xmlns:r='{RELATIONS}'><sheets>{list}</sheets></workbook>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{targets}</Relationships>")),
        (
            "xl/styles.xml".into(),
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>".into(),
        ),
    ];
    let sheet = |(at, (_, rows)): (usize, &(&str, &str))| {
        (format!("xl/worksheets/{at}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"))
    };
    parts.extend(sheets.iter().enumerate().map(sheet));
    zip(&Vec::from_iter(parts.iter().map(|(path, text)| (&path[..], text.as_bytes()))))
}

/// Cells lie between bars, and one that starts with `@` is a day's number.
fn rows(lines: &[&str]) -> String {
    let cell = |text: &str| match text.strip_prefix('@') {
        Some(day) => format!("<c s='1'><v>{day}</v></c>"),
        None if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        None => format!("<c t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    lines.iter().map(|line| format!("<row>{}</row>", String::from_iter(line.split('|').map(cell)))).collect()
}

#[test]
fn sheets_are_tables_with_their_numbers_and_dates() {
    let nodes = rows(&[
        "Our peaks",
        "",
        "id|name|km|climbed",
        "1|Rigi, the queen|0.30000000000000004|@45000",
        "2|Dom|2|@45001",
    ]);
    let file = workbook(&[("Nodes", &nodes), ("Ties", &rows(&["source|target|relation", "1|2|sees"])), ("Empty", "")]);
    read("download", file)
        .assert_facts("1 label 'Rigi, the queen' | 1 km '0.3'^^decimal | 1 climbed '2023-03-15'^^date | 1 sees 2");
}

#[test]
fn a_damaged_or_boundless_workbook_is_refused() {
    assert_refused(
        "a.xlsx",
        workbook(&[("Far", "<row r='900000000'><c r='A900000000'><v>1</v></c></row>")]),
        "save its sheets as CSV",
    );
    assert_refused("a.xlsx", zip(&[("xl/workbook.xml", b"<workbook"), ("a", b"")]), "damaged");
    assert_refused("a.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1 and no more", "damaged");
}
