//! One row of a table, and its form in a spool.

use std::io::{self, BufRead};

/// Only the filled cells. A column may have several, which are then its values.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub line: u64,
    text: String,
    /// Each cell's column, and its end in the text.
    cells: Vec<(u16, u32)>,
}

const HEAD_BYTES: usize = 13;
const CELL_BYTES: usize = 6;

impl Row {
    pub(crate) fn at(line: u64) -> Self {
        Self { line, ..Self::default() }
    }

    pub(crate) fn of(cells: &[String], line: u64) -> Self {
        let mut row = Self::at(line);
        cells.iter().enumerate().for_each(|(column, cell)| row.push(column, cell));
        row
    }

    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.cells.clear();
    }

    #[inline]
    pub(crate) fn push(&mut self, column: usize, cell: &str) {
        if !cell.is_empty() {
            self.text.push_str(cell);
            self.cells.push((column as u16, self.text.len() as u32));
        }
    }

    #[inline]
    pub(crate) fn cells(&self) -> impl Iterator<Item = (usize, &str)> {
        let mut start = 0;
        self.cells.iter().map(move |&(column, end)| {
            (usize::from(column), &self.text[std::mem::replace(&mut start, end as usize)..end as usize])
        })
    }

    #[inline]
    pub(crate) fn get(&self, column: usize) -> Option<&str> {
        let at = self.cells.iter().position(|cell| usize::from(cell.0) == column)?;
        Some(&self.text[at.checked_sub(1).map_or(0, |before| self.cells[before].1 as usize)..self.cells[at].1 as usize])
    }

    /// Up to the last filled cell, if they were pushed in order.
    pub(crate) fn width(&self) -> usize {
        self.cells.last().map_or(0, |cell| usize::from(cell.0) + 1)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.text.len() + CELL_BYTES * self.cells.len()
    }

    pub(crate) fn has_same_cells(&self, other: &Self) -> bool {
        self.text == other.text && self.cells == other.cells
    }

    /// `tag` tells apart two tables whose rows are interleaved.
    #[inline]
    pub(super) fn encode(&self, tag: u8, bytes: &mut Vec<u8>) {
        bytes.push(tag);
        for number in [u32::try_from(self.line).unwrap_or(u32::MAX), self.cells.len() as u32, self.text.len() as u32] {
            bytes.extend_from_slice(&number.to_le_bytes());
        }
        for (column, end) in &self.cells {
            bytes.extend_from_slice(&column.to_le_bytes());
            bytes.extend_from_slice(&end.to_le_bytes());
        }
        bytes.extend_from_slice(self.text.as_bytes());
    }

    /// Becomes the next row of `input`, and gives its tag.
    #[inline]
    pub(super) fn decode(&mut self, input: &mut impl BufRead, buffer: &mut Vec<u8>) -> io::Result<Option<u8>> {
        if input.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let mut head = [0; HEAD_BYTES];
        input.read_exact(&mut head)?;
        let [line, cells, length] = [1, 5, 9].map(|at| u32::from_le_bytes([0, 1, 2, 3].map(|byte| head[at + byte])));
        buffer.resize(CELL_BYTES * cells as usize + length as usize, 0);
        input.read_exact(buffer)?;
        let (cells, text) = buffer.split_at(CELL_BYTES * cells as usize);
        let cell =
            |&[a, b, c, d, e, f]: &[u8; CELL_BYTES]| (u16::from_le_bytes([a, b]), u32::from_le_bytes([c, d, e, f]));
        self.clear();
        self.line = line.into();
        self.cells.extend(cells.as_chunks().0.iter().map(cell));
        self.text.push_str(str::from_utf8(text).map_err(io::Error::other)?);
        Ok(Some(head[0]))
    }
}
