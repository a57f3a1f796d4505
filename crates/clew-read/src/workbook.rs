//! Excel and OpenDocument workbooks, read as CSV sheet by sheet.

use std::fmt::Write;
use std::io::Cursor;

use calamine::{Data, ExcelDateTime, Reader, SheetType, SheetVisible, Sheets};

use crate::held::Sheet;
use crate::limits::{COLUMNS, HELD_BYTES, Limit};

/// The visible sheets that have anything on them. A formula gives the value that was saved with it.
pub fn sheets(file: &[u8]) -> Result<Vec<Sheet>, String> {
    let damaged = |cause: &dyn std::fmt::Display| {
        format!("the workbook is damaged, encrypted or another kind of document ({cause}); save its sheets as CSV")
    };
    let read = || {
        let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(file)).map_err(|error| damaged(&error))?;
        let (mut sheets, mut room) = (Vec::new(), HELD_BYTES);
        for calamine::Sheet { name, typ, visible } in workbook.sheets_metadata().to_vec() {
            if typ != SheetType::WorkSheet || visible != SheetVisible::Visible {
                continue;
            }
            let mut csv = Csv { text: String::new(), at: (0, 0), room };
            let fits = write_sheet(&mut workbook, &name, &mut csv).map_err(|error| damaged(&error))?;
            room = room.checked_sub(csv.text.len()).filter(|_| fits).ok_or_else(|| Limit::Workbook.to_string())?;
            sheets.extend((!csv.text.is_empty()).then(|| Sheet { name, csv: csv.text + "\n" }));
        }
        Ok(sheets)
    };
    // The binary formats' parsers trust the lengths that they read.
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(damaged(&"its parts do not fit together")))
}

/// False if the text outgrows its room. The newer formats are streamed, so that a far-off cell costs no memory.
fn write_sheet(workbook: &mut Sheets<Cursor<&[u8]>>, name: &str, csv: &mut Csv) -> Result<bool, calamine::Error> {
    macro_rules! stream {
        ($workbook:expr) => {{
            let mut cells = $workbook.worksheet_cells_reader(name)?;
            while let Some(cell) = cells.next_cell()? {
                if !csv.push(cell.get_position(), &cell.get_value().clone().into()) {
                    return Ok(false);
                }
            }
            Ok(true)
        }};
    }
    match workbook {
        Sheets::Xlsx(workbook) => stream!(workbook),
        Sheets::Xlsb(workbook) => stream!(workbook),
        _ => {
            let range = workbook.worksheet_range(name)?;
            let (top, left) = range.start().unwrap_or_default();
            Ok(range.used_cells().all(|(row, column, value)| csv.push((top + row as u32, left + column as u32), value)))
        }
    }
}

struct Csv {
    text: String,
    at: (u32, u32),
    room: usize,
}

impl Csv {
    fn push(&mut self, (row, column): (u32, u32), value: &Data) -> bool {
        let is_in_order = (row, column) > self.at || self.text.is_empty();
        if matches!(value, Data::Empty | Data::Error(_)) || !is_in_order || column as usize >= COLUMNS {
            return true;
        }
        if (row - self.at.0) as usize > self.room.saturating_sub(self.text.len()) {
            return false;
        }
        let from = if row > self.at.0 { 0 } else { self.at.1 };
        self.text.extend((self.at.0..row).map(|_| '\n').chain((from..column).map(|_| ',')));
        self.at = (row, column);
        // Writing to a string cannot fail.
        _ = match value {
            Data::String(text) if text.contains([',', '"', '\n', '\r']) => {
                write!(self.text, "\"{}\"", text.replace('"', "\"\""))
            }
            // A spreadsheet shows 15 digits, which hides the noise of binary fractions.
            Data::Float(number) => write!(self.text, "{}", format!("{number:.14e}").parse().unwrap_or(*number)),
            Data::DateTime(moment) => self.text.write_str(&iso(moment)),
            other => write!(self.text, "{other}"),
        };
        self.text.len() <= self.room
    }
}

fn iso(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    if moment.is_duration() || days < 1.0 {
        let (sign, seconds) = (if days < 0.0 { "-" } else { "" }, (days.abs() * 86_400.0).round() as u64);
        return format!("{sign}{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
        }
    }
}
