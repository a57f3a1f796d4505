//! A table's first rows, and the dialect that makes most sense of them.

use super::header;
use super::rows::Dialect;
use super::sample_row::SampleRow;

const SAMPLE_ROWS: usize = 500;
/// How far down a header may stand, below titles and notes.
pub(super) const HEADER_ROWS: usize = 30;
/// The later wins a tie, since names hold it less often.
const SEPARATORS: [char; 4] = [',', '|', ';', '\t'];

pub(super) struct Sample {
    pub dialect: Dialect,
    /// Without the empty ones.
    pub rows: Vec<SampleRow>,
    /// The most usual number of filled cells, among rows that have two or more.
    pub width: usize,
    /// How many rows have that many.
    regular: usize,
    /// How many rows have the most usual number of cells, filled or not.
    even: usize,
}

impl Sample {
    pub(super) fn take(head: &str, whole: bool, tabs: bool) -> Self {
        let lines = || head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE_ROWS);
        let single_quoted = lines().filter(|line| line.starts_with('\'') && line.ends_with('\'')).count();
        let quote = if single_quoted * 2 > lines().count() { '\'' } else { '"' };
        // Excel reads and writes a first line that names the separator.
        if let Some(named) = head.trim_start_matches('"').strip_prefix("sep=").and_then(|rest| rest.chars().next())
            && named.is_ascii()
            && !matches!(named, '\n' | '\r' | '"')
        {
            return Self::split(
                head,
                head.find(['\n', '\r']).unwrap_or(head.len()),
                whole,
                Dialect { separator: named, quote },
            );
        }
        let split = |separator| Self::split(head, 0, whole, Dialect { separator, quote });
        let score = |sample: &Self| {
            let has_header = sample.header_row().is_some();
            (has_header, tabs && sample.dialect.separator == '\t' && sample.regular > 0, sample.even, sample.regular)
        };
        let best = SEPARATORS
            .into_iter()
            .map(split)
            .max_by_key(score)
            .filter(|sample| sample.regular.max(sample.even) * 2 >= sample.data_rows().min(4));
        let spaced = || Some(split(' ')).filter(|sample| sample.width <= 3 && sample.regular == sample.data_rows());
        best.or_else(spaced).unwrap_or_else(|| split(','))
    }

    pub(super) fn split(head: &str, mut start: usize, whole: bool, dialect: Dialect) -> Self {
        let (mut rows, mut all_widths) = (Vec::new(), Vec::new());
        while start < head.len()
            && rows.len() < SAMPLE_ROWS
            && let Some(row) = dialect.row(&head[start..], whole)
        {
            let end = start + row.length;
            all_widths.extend(row.cells.as_ref().filter(|cells| cells.len() > 1).map(|_| row.width));
            rows.extend(row.cells.filter(|cells| !cells.is_empty()).map(|cells| SampleRow { cells, start, end }));
            start = end;
        }
        let mut widths: Vec<_> = rows.iter().filter(|row| !row.is_comment()).map(|row| row.filled().count()).collect();
        widths.sort_unstable();
        let usual = widths.chunk_by(usize::eq).filter(|same| same[0] >= 2).max_by_key(|same| same.len());
        let (width, regular) = usual.map_or((1, 0), |same| (same[0], same.len()));
        all_widths.sort_unstable();
        let even = all_widths.chunk_by(usize::eq).map(<[usize]>::len).max().unwrap_or(0);
        Self { dialect, rows, width, regular, even }
    }

    /// The first row that names a source and a target.
    pub(super) fn header_row(&self) -> Option<usize> {
        self.rows.iter().take(HEADER_ROWS).position(|row| header::roles(row).is_some())
    }

    fn data_rows(&self) -> usize {
        self.rows.iter().filter(|row| !row.is_comment()).count()
    }

    /// Whether nearly all rows have one width, as prose with a few commas does not.
    pub(super) fn is_regular(&self) -> bool {
        let has_header = self.header_row().is_some();
        has_header || self.regular >= 2 && self.regular.max(self.even) * 3 >= self.data_rows() * 2
    }
}
