//! One of a table's first rows.

pub(super) struct SampleRow {
    pub cells: Vec<String>,
    /// Where it starts and ends in the text.
    pub start: usize,
    pub end: usize,
}

impl SampleRow {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_empty())
    }

    /// As the edge lists of network collections have above their data.
    pub(super) fn is_comment(&self) -> bool {
        let first = self.cell(0);
        ["#", "%", "//"]
            .iter()
            .any(|mark| first.strip_prefix(mark).is_some_and(|rest| rest.is_empty() || rest.starts_with(' ')))
    }
}
