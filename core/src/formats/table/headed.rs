//! A table whose layout is being worked out.

use super::grid::Grid;
use super::header::{Heading, find_heading};
use super::options::TableOptions;
use super::row::Row;
use super::rows::Rows;

/// Rows, and what would be their titles and header if each were a link.
///
/// Some layouts start with rows that only look like those, so nothing is taken
/// off until a layout has been chosen.
pub(crate) struct Table<'a> {
    pub rows: Rows<'a>,
    heading: Heading,
    pub options: TableOptions<'a>,
    /// Whether `--from` names the format, so that no other is tried.
    pub is_format_given: bool,
}

impl<'a> Table<'a> {
    pub fn new(rows: Rows<'a>, options: TableOptions<'a>, is_format_given: bool) -> Self {
        Self {
            heading: find_heading(&rows, &options),
            rows,
            options,
            is_format_given,
        }
    }

    pub fn header(&self) -> Option<&Row> {
        self.heading.header.as_ref()
    }

    /// The first rows below the titles and the header.
    pub fn body(&self) -> Grid<'_> {
        self.rows.grid().below(self.heading.row_count)
    }

    /// Takes the titles and the header off the rows, and returns the header.
    pub fn take_header(&mut self) -> Option<Row> {
        let heading = core::mem::take(&mut self.heading);
        self.rows.sample.drain(..heading.row_count);
        self.rows.notes.extend(heading.notes);
        heading.header
    }

    /// Whether the user's options rule out a layout that has no columns to
    /// choose from. Choosing columns does, unless `--from` asks for it.
    pub fn needs_columns(&self) -> bool {
        !self.is_format_given && self.options.names_columns()
    }
}
