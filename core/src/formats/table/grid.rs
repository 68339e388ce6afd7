//! The first rows of a table, as its layout is judged by them.

use super::row::Row;
use super::split::Separator;

/// Some rows that can be looked at without being read.
#[derive(Clone, Copy)]
pub(crate) struct Grid<'a> {
    pub rows: &'a [Row],
    /// Whether the table ends with them.
    pub is_whole: bool,
    /// None for a worksheet.
    pub separator: Option<Separator>,
}

impl<'a> Grid<'a> {
    pub fn len(self) -> usize {
        self.rows.len()
    }

    /// The grid without its first `count` rows.
    pub fn below(self, count: usize) -> Self {
        let rows = self.rows.get(count..).unwrap_or_default();
        Self { rows, ..self }
    }

    /// The cells in one column.
    pub fn column(self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.rows.iter().map(move |row| row.get(column))
    }

    /// The cells in one column that are not blank.
    pub fn filled(self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.column(column).filter(|cell| !cell.is_empty())
    }

    /// The number of cells in the shortest row.
    pub fn min_width(self) -> usize {
        self.rows.iter().map(Row::len).min().unwrap_or(0)
    }

    /// The number of cells in the longest row.
    pub fn max_width(self) -> usize {
        self.rows.iter().map(Row::len).max().unwrap_or(0)
    }

    /// Whether a column numbers the rows, from 0 or from 1.
    pub fn counts_up(self, column: usize) -> bool {
        counts_from(0, self.column(column)) || counts_from(1, self.column(column))
    }

    /// Whether a cell of `row` stands in another row, other than a repeat of it.
    pub fn recurs(self, row: &Row, text: &str) -> bool {
        let mut others = self.rows.iter().filter(|other| !other.repeats(row));
        others.any(|other| other.cells().any(|cell| cell == text))
    }
}

/// Whether the cells are `first` and the numbers after it, in order.
pub(crate) fn counts_from<'a>(first: usize, cells: impl Iterator<Item = &'a str>) -> bool {
    let mut numbered = (first..).zip(cells);
    numbered.all(|(number, cell)| cell.parse() == Ok(number))
}
