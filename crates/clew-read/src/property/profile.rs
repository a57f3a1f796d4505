//! What the cells of a column look like.

use super::key_set::{KeySet, hash};
use super::numbers::{self, Width};
use super::{dates, kgtk};
use crate::corrections::{DateOrder, DecimalMark};

const SAMPLE: usize = 1024;
/// In bytes. A longer text is no name.
const LONGEST_NAME: usize = 160;
/// In a column of numbers or dates, these stand for a missing value.
const PLACEHOLDERS: [&str; 15] = [
    "-", "?", "#div/0!", "#n/a", "#name?", "#num!", "#ref!", "#value!", "n/a", "na", "nan", "none", "null", "unknown",
    "\\n",
];

pub(super) fn is_placeholder(cell: &str) -> bool {
    PLACEHOLDERS.iter().any(|placeholder| cell.eq_ignore_ascii_case(placeholder))
}

pub(super) fn boolean(cell: &str) -> Option<&'static str> {
    ["true", "false"].into_iter().find(|word| cell.eq_ignore_ascii_case(word))
}

/// How many cells make sense under each of two conventions.
#[derive(Clone, Default)]
pub(super) struct Conventions {
    pub fits: [u64; 2],
    /// The first cell that makes another sense under each, with its line.
    pub ambiguous: Option<(u64, String)>,
}

#[derive(Clone)]
pub(crate) struct Profile {
    pub filled: u64,
    pub(super) values: KeySet,
    /// Equal for two columns with the same cells in the same rows.
    pub digest: u64,
    /// The cells that the counts below are of. Placeholders are not among them.
    pub tallied: u64,
    /// With a decimal point, and with a decimal comma.
    pub(super) numbers: Conventions,
    pub widths: [Width; 2],
    pub zero_padded: u64,
    /// With the day first, and with the month first.
    pub(super) dates: Conventions,
    pub booleans: u64,
    /// Strings with a language, as KGTK writes them.
    pub tagged: u64,
    long: u64,
}

impl Default for Profile {
    fn default() -> Self {
        let (filled, digest, tallied, numbers, widths, zero_padded, dates, booleans, tagged, long) = Default::default();
        let values = KeySet::new(SAMPLE);
        Self { filled, values, digest, tallied, numbers, widths, zero_padded, dates, booleans, tagged, long }
    }
}

impl Profile {
    #[inline]
    pub(super) fn count(&mut self, cell: &str, row: u64) {
        let hash = hash(cell);
        self.filled += 1;
        self.values.insert(hash);
        self.digest = self.digest.wrapping_add(hash.wrapping_mul(2 * row + 1));
    }

    pub(super) fn tally(&mut self, cell: &str, line: u64, [first, second]: &mut [String; 2]) {
        if is_placeholder(cell) {
            return;
        }
        self.tallied += 1;
        let widths =
            [numbers::parse(cell, DecimalMark::Point, first), numbers::parse(cell, DecimalMark::Comma, second)];
        if widths != [None; 2] {
            self.widths = [0, 1].map(|mark| self.widths[mark].max(widths[mark].unwrap_or_default()));
            return self.numbers.add(widths.map(|width| width.is_some()), first != second, cell, line);
        }
        let fits = [dates::parse(cell, DateOrder::DayFirst, first), dates::parse(cell, DateOrder::MonthFirst, second)];
        self.dates.add(fits.map(|datatype| datatype.is_some()), first != second, cell, line);
        self.zero_padded += u64::from(numbers::is_zero_padded(cell));
        self.booleans += u64::from(boolean(cell).is_some());
        self.tagged += u64::from(kgtk::is_tagged(cell));
        self.long += u64::from(cell.len() > LONGEST_NAME || cell.contains('\n'));
    }

    pub(super) fn is_nearly_all(&self, count: u64) -> bool {
        count > 0 && count * 10 >= self.tallied * 9
    }

    /// In a short table one stray cell is more than a tenth.
    pub(super) fn is_all_but_strays(&self, count: u64) -> bool {
        self.is_nearly_all(count) || count >= 3 && count + 1 == self.tallied
    }

    pub(super) fn is_numeric(&self) -> bool {
        self.is_nearly_all(self.numbers.most() + self.zero_padded)
    }

    /// Neither numbers, nor dates, nor truth values.
    pub(super) fn is_text(&self) -> bool {
        let is_other = self.is_numeric() || self.is_nearly_all(self.dates.most()) || self.is_nearly_all(self.booleans);
        self.filled > 0 && !is_other
    }

    pub(super) fn is_short(&self) -> bool {
        self.long * 10 <= self.tallied || self.tagged > 0
    }

    pub(super) fn is_mostly_distinct(&self) -> bool {
        self.values.distinct() * 2 > self.filled
    }

    /// Whether nearly every one of `rows` has a value of its own. The margin covers the error of a sample too.
    pub(super) fn is_nearly_unique(&self, rows: u64) -> bool {
        self.filled == rows && self.values.distinct() * 100 >= rows * 85
    }

    pub(super) fn is_surely_unique(&self, rows: u64) -> bool {
        self.values.is_whole() && self.values.distinct() == rows
    }
}

impl Conventions {
    fn add(&mut self, fits: [bool; 2], differ: bool, cell: &str, line: u64) {
        self.fits = [0, 1].map(|at| self.fits[at] + u64::from(fits[at]));
        if fits == [true; 2] && differ && self.ambiguous.is_none() {
            self.ambiguous = Some((line, cell.to_owned()));
        }
    }

    pub(super) fn most(&self) -> u64 {
        self.fits[0].max(self.fits[1])
    }

    /// The convention that more cells fit.
    pub(super) fn winner(&self) -> Option<usize> {
        (self.fits[0] != self.fits[1]).then_some(usize::from(self.fits[1] > self.fits[0]))
    }
}
