//! The rows of a text table or a worksheet, with a sample of the first ones to
//! judge the layout by.

use core::ops::Range;
use std::collections::VecDeque;

use super::decimal::Decimal;
use super::grid::Grid;
use super::options::TableOptions;
use super::row::Row;
use super::sniff;
use super::split::{Separator, split};
use super::text_rows::TextRows;
use crate::formats::input::lines::Lines;
use crate::formats::input::stream::{BUFFER, Stream};
use crate::prelude::*;

/// A sample ends at this many rows, or once it takes this much memory.
pub(crate) const SAMPLE_ROWS: usize = 1000;
pub(crate) const SAMPLE_BYTES: usize = 12 << 20;

/// How the comment starts by which SNAP marks an undirected graph.
const UNDIRECTED_COMMENT: &str = "# Undirected";

/// The rows of a table that have not been read yet.
pub(crate) struct Rows<'a> {
    /// The next rows. A reader takes off those that are not data.
    pub sample: VecDeque<Row>,
    /// Whether the sample holds all the rest of the table.
    pub is_whole: bool,
    /// The rows after the sample. None for a worksheet, which is sampled whole.
    pub text: Option<TextRows<'a>>,
    /// The comments above the first row.
    pub preamble: Vec<String>,
    /// What the user should know about how the table was read.
    pub notes: Vec<String>,
    /// The first formula with no stored result, in each column that has one.
    pub uncomputed: Vec<Place>,
    /// The decimal mark that the user gave.
    decimal: Option<Decimal>,
}

/// Where a cell is.
pub(crate) struct Place {
    pub line: u64,
    pub column: usize,
}

impl<'a> Rows<'a> {
    /// Finds the separator of a decoded text, and reads the sample.
    pub fn from_text(mut text: Stream<'a>, options: &TableOptions) -> Result<Self> {
        let mut rows = Self::from_rows(Vec::new(), options);
        let start = String::from_utf8_lossy(text.peek(BUFFER)?);
        let skips_comments = !options.no_comments;
        let separator = options
            .separator
            .unwrap_or_else(|| sniff::separator(&start, skips_comments));
        if skips_comments {
            rows.preamble = leading_comments(&start);
        }

        let quotes_all_text = sniff::quotes_all_text(&start, separator);

        let mut text = TextRows::new(Lines::new(text), separator, skips_comments);
        text.quotes_all_text = quotes_all_text;
        rows.is_whole = false;
        let mut bytes = 0;
        while rows.sample.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
            let mut row = Row::default();
            if !text.read(&mut row)? {
                rows.is_whole = true;
                break;
            }
            bytes += row.size();
            rows.sample.push_back(row);
        }
        rows.text = Some(text);
        Ok(rows)
    }

    /// A table that has been read whole.
    pub fn from_rows(rows: Vec<Row>, options: &TableOptions) -> Self {
        Self {
            sample: rows.into(),
            is_whole: true,
            text: None,
            preamble: Vec::new(),
            notes: Vec::new(),
            uncomputed: Vec::new(),
            decimal: options.decimal,
        }
    }

    /// None for a worksheet.
    pub fn separator(&self) -> Option<Separator> {
        self.text.as_ref().map(|text| text.separator)
    }

    /// The first rows of the sample.
    pub fn grid(&self) -> Grid<'_> {
        // Rows are added only before any is taken off, so they are in one piece.
        let (rows, _) = self.sample.as_slices();
        let rows = &rows[..rows.len().min(SAMPLE_ROWS)];
        Grid {
            rows,
            is_whole: self.is_whole && rows.len() == self.sample.len(),
            separator: self.separator(),
        }
    }

    /// Whether every cell but numbers and `NA` is in quotes, as R writes them.
    pub fn quotes_all_text(&self) -> bool {
        self.text.as_ref().is_some_and(|text| text.quotes_all_text)
    }

    /// The sample's cells in one column.
    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().map(move |row| row.get(column))
    }

    /// The number of cells in the sample's longest row.
    pub fn max_width(&self) -> usize {
        self.sample.iter().map(Row::len).max().unwrap_or(0)
    }

    /// Whether nothing at all is left to read.
    pub fn is_at_end(&mut self) -> Result<bool> {
        if let Some(text) = &mut self.text
            && !text.lines.text.peek(1)?.is_empty()
        {
            return Ok(false);
        }
        Ok(self.sample.is_empty() && self.uncomputed.is_empty())
    }

    /// Hands over every remaining row. An error is blamed on the row's line.
    pub fn read_each(&mut self, take: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        self.read_some(usize::MAX, take).map(drop)
    }

    /// The same for at most `count` rows. Returns false if there were fewer.
    pub fn read_some(
        &mut self,
        count: usize,
        mut take: impl FnMut(&Row) -> Result<()>,
    ) -> Result<bool> {
        if let Some(formula) = self.uncomputed.first() {
            return Err(formula.lacks_result());
        }

        let mut row = Row::default();
        for _ in 0..count {
            if !self.read(&mut row)? {
                return Ok(false);
            }
            take(&row).map_err(|error| error.on_line(row.line))?;
        }
        Ok(true)
    }

    /// Replaces `row` with the next one. Returns false when there are no more.
    fn read(&mut self, row: &mut Row) -> Result<bool> {
        if let Some(sampled) = self.sample.pop_front() {
            *row = sampled;
            return Ok(true);
        }
        match &mut self.text {
            Some(text) => text.read(row),
            None => Ok(false),
        }
    }

    /// The style of the numbers in these columns.
    pub fn decimal(&mut self, columns: Range<usize>) -> Decimal {
        if let Some(given) = self.decimal {
            return given;
        }
        let has_semicolons = self.separator() == Some(Separator::Semicolon);
        let cells = self
            .sample
            .iter()
            .flat_map(|row| row.cells().take(columns.end).skip(columns.start));
        Decimal::of_column(cells, has_semicolons, &mut self.notes)
    }

    /// The last comment above the data, cut into cells. It is often the header.
    pub fn commented_header(&self) -> Option<Row> {
        let comment = self.preamble.last()?.trim_start_matches(['#', '%', ' ']);
        let mut row = Row::default();
        split(comment, self.separator()?, &mut row);
        Some(row)
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// The notes of a table that has been read, with any about its comments.
    pub fn into_notes(mut self) -> Vec<String> {
        if let Some(text) = &self.text {
            self.notes.extend(text.note_on_comments());
            self.notes.extend(text.note_on_missing_values());
        }
        let says_undirected = |line: &String| line.starts_with(UNDIRECTED_COMMENT);
        if self.preamble.iter().any(says_undirected) {
            self.note("a comment calls this graph undirected; pass --undirected to rank it so");
        }
        self.notes
    }
}

fn leading_comments(text: &str) -> Vec<String> {
    text.lines()
        .filter(|line| !line.trim().is_empty() && sniff::announced(line).is_none())
        .take_while(|line| sniff::is_comment(line))
        .map(String::from)
        .collect()
}

impl Place {
    /// The error for a formula here that was never computed.
    fn lacks_result(&self) -> Error {
        let error = Error::input(format!(
            "the formula in column {} has no stored result; open the workbook in a spreadsheet \
             program and save it again",
            self.column + 1
        ));
        error.on_line(self.line)
    }
}
