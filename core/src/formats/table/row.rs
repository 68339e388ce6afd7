//! One row of a table.

use crate::prelude::*;
use crate::records::strings::Strings;

/// The cells of one line, without any empty ones at its end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// Counted from 1. A header that comes from a comment has 0.
    pub line: u64,
    cells: Strings,
    /// The empty cells after those, which are kept only once a filled one follows.
    blanks: usize,
}

impl<'a> FromIterator<&'a str> for Row {
    fn from_iter<Cells: IntoIterator<Item = &'a str>>(cells: Cells) -> Self {
        let mut row = Self::default();
        for cell in cells {
            row.push(cell);
        }
        row
    }
}

impl Row {
    #[inline]
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The bytes that it takes in memory.
    pub fn size(&self) -> usize {
        let cells = self.cells().map(|cell| cell.len() + size_of::<usize>());
        size_of::<Self>() + cells.sum::<usize>()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A cell; those past the end are empty.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        if column < self.len() {
            self.cells.get(column as u32)
        } else {
            ""
        }
    }

    /// The cell in a column that the table may lack, in which case it is empty.
    pub fn get_optional(&self, column: Option<usize>) -> &str {
        match column {
            Some(column) => self.get(column),
            None => "",
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter()
    }

    /// The cells from column `start` on, with `glue` between them.
    pub fn join_from(&self, start: usize, glue: &str) -> String {
        let cells: Vec<&str> = self.cells().skip(start).collect();
        cells.join(glue)
    }

    /// Whether two rows have the same cells.
    pub fn repeats(&self, other: &Self) -> bool {
        self.cells().eq(other.cells())
    }

    #[inline]
    pub fn clear(&mut self) {
        self.cells.clear();
        self.blanks = 0;
    }

    #[inline]
    pub fn push(&mut self, cell: &str) {
        if cell.is_empty() {
            self.blanks += 1;
            return;
        }
        for _ in 0..core::mem::take(&mut self.blanks) {
            self.cells.push("");
        }
        self.cells.push(cell);
    }

    /// An error on this row's line.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).on_line(self.line)
    }
}
