//! One row of a table.

use crate::prelude::*;
use crate::records::strings::Strings;

/// The cells of one line, without any empty ones at its end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// Counted from 1. A header that comes from a comment has 0.
    pub line: u64,
    cells: Strings,
    /// The number of cells up to the last that is not empty.
    width: usize,
}

impl Row {
    pub fn len(&self) -> usize {
        self.width
    }

    pub fn is_empty(&self) -> bool {
        self.width == 0
    }

    /// A cell; those past the end are empty.
    pub fn get(&self, column: usize) -> &str {
        if column < self.width {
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
        self.cells.iter().take(self.width)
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

    pub fn clear(&mut self) {
        self.cells.clear();
        self.width = 0;
    }

    pub fn push(&mut self, cell: &str) {
        self.cells.push(cell);
        if !cell.is_empty() {
            self.width = self.cells.len();
        }
    }

    /// An error on this row's line.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).on_line(self.line)
    }
}
