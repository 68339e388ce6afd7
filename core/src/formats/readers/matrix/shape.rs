//! A matrix's size, and where its labels and entries are.

use crate::formats::table::decimal::is_number;
use crate::formats::table::grid::Grid;
use crate::formats::table::row::Row;
use crate::prelude::*;

pub(super) const READING: &str = "a matrix";

/// The cells of a link with its weight. Rows so short may well be links.
pub(super) const LINK_WIDTH: usize = 3;

pub(super) struct Shape {
    /// The number of columns of entries.
    pub size: usize,
    /// Empty if the columns have none.
    pub column_labels: Vec<String>,
    pub has_row_labels: bool,
    /// The blank columns to its left.
    pub margin: usize,
    /// Whether the rows must be the same nodes as the columns.
    pub is_square: bool,
    /// Whether the columns are the sources.
    pub is_transposed: bool,
    /// The label of a last column and row that hold sums.
    pub totals: Option<String>,
}

impl Shape {
    /// A square in the corner, whose columns have no labels.
    pub fn bare(size: usize, has_row_labels: bool) -> Self {
        Self {
            size,
            column_labels: Vec::new(),
            has_row_labels,
            margin: 0,
            is_square: true,
            is_transposed: false,
            totals: None,
        }
    }

    /// The column of each row's first entry.
    pub fn first_column(&self) -> usize {
        self.margin + usize::from(self.has_row_labels)
    }

    /// The cells of a row without its label and its sum.
    pub fn entries<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> + use<'r> {
        row.cells().skip(self.first_column()).take(self.size)
    }
}

/// Whether a table with these first rows can have `size` in all.
pub(super) fn can_have_rows(body: Grid, size: usize) -> bool {
    if body.is_whole {
        body.len() == size
    } else {
        body.len() <= size
    }
}

/// Whether an entry says that there is no link.
pub(super) fn is_no_link(cell: &str) -> bool {
    cell.bytes().all(|byte| b"0.,".contains(&byte)) || ["-", "–", "—"].contains(&cell)
}

pub(super) fn is_entry(cell: &str) -> bool {
    is_no_link(cell) || is_number(cell)
}
