//! Finds a table's header, its column of pages and its columns of numbers.

use super::meaning::{self, Column, Meaning};
use crate::View;
use crate::formats::table::cell::is_url;
use crate::formats::table::decimal::{self, Decimal};
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;
use crate::text::quoted;

/// Columns past this many are not looked at.
const MOST_COLUMNS: usize = 200;

/// The column of pages is told from so many rows.
const SAMPLED_ROWS: usize = 1000;

/// What tools write for "no figure".
const BLANKS: [&str; 7] = ["", "-", "–", "—", "--", "n/a", "N/A"];

pub(super) struct Table {
    header: Row,
    /// From the first that names a page.
    pub rows: Vec<Row>,
    pub url_column: usize,
    /// How many rows name something like a page, and have a number.
    pub pages: usize,
    /// The line of the next header, where another table starts below this one.
    pub next_table: Option<u64>,
}

impl Table {
    /// None if no row has both a page and a number.
    pub fn read(mut source: Rows, view: &View) -> Result<Option<Self>> {
        let width = source.max_width().min(MOST_COLUMNS);
        let mut rows = Vec::new();
        source.read_each(|row| {
            rows.push(row.clone());
            Ok(())
        })?;

        let names_a_page = |cell: &str| is_url(cell) || view.get(cell).is_some();
        let is_data = |row: &Row, column: usize| {
            let mut cells = row.cells().enumerate();
            names_a_page(row.get(column))
                && cells.any(|(other, cell)| other != column && is_number(cell))
        };
        let count = |rows: &[Row], column| rows.iter().filter(|row| is_data(row, column)).count();
        let sample = &rows[..rows.len().min(SAMPLED_ROWS)];
        let Some(url_column) = (0..width).rev().max_by_key(|&it| count(sample, it)) else {
            return Ok(None);
        };
        let Some(first) = rows.iter().position(|row| is_data(row, url_column)) else {
            return Ok(None);
        };

        let is_label = |cell: &str| !is_number(cell) && !BLANKS[1..].contains(&cell);
        let is_header = |row: &Row| row.len() > 1 && row.cells().all(is_label);
        let header = rows[..first].iter().rposition(is_header);
        let is_new_header = |row: &Row| is_header(row) && !names_a_page(row.get(url_column));
        let next = rows[first..].iter().position(is_new_header);
        let next_table = next.map(|place| rows[first + place].line);
        rows.truncate(next.map_or(rows.len(), |place| first + place));
        Ok(Some(Self {
            pages: count(&rows, url_column),
            header: header.map(|place| rows[place].clone()).unwrap_or_default(),
            rows: rows.split_off(header.map_or(first, |place| place + 1)),
            url_column,
            next_table,
        }))
    }

    /// Those that hold numbers, read in the rows that have a node.
    pub fn columns(&self, nodes: &[Option<NodeId>], notes: &mut Vec<String>) -> Vec<Column> {
        let with_nodes = self.rows.iter().zip(nodes);
        let matched: Vec<&Row> = with_nodes
            .filter_map(|(row, node)| node.and(Some(row)))
            .collect();
        let width = matched.iter().map(|row| row.len()).max().unwrap_or(0);

        let is_of_numbers = |&place: &usize| {
            let cells = matched.iter().map(|row| row.get(place));
            let filled = cells.filter(|cell| !BLANKS.contains(cell));
            let numbers = filled.clone().filter(|cell| is_number(cell)).count();
            place != self.url_column && 2 * numbers > filled.count()
        };
        let places: Vec<usize> = (0..width.min(MOST_COLUMNS)).filter(is_of_numbers).collect();

        for place in (0..width.min(MOST_COLUMNS)).filter(|place| !places.contains(place)) {
            let header = self.header.get(place);
            let mut cells = matched.iter().map(|row| row.get(place));
            if place != self.url_column
                && meaning::names_a_search_figure(header)
                && let Some(cell) = cells.find(|cell| !BLANKS.contains(cell) && !is_number(cell))
            {
                notes.push(format!(
                    "{} is left out, since it holds cells such as {}; if a spreadsheet has made \
                     dates of its numbers, use the export as it was downloaded",
                    quoted(header),
                    quoted(cell)
                ));
            }
        }

        let mut columns = Vec::new();
        for &place in &places {
            let decimal = self.decimal(place, &places, notes);
            let column = self.column(place, decimal);
            let is_unread = |row: &&&Row| {
                !BLANKS.contains(&row.get(place)) && number(decimal, row.get(place)).is_none()
            };
            if let Some(row) = matched.iter().find(is_unread) {
                notes.push(format!(
                    "{} on line {} is no number, so it and any like it are left out of {}",
                    quoted(row.get(place)),
                    row.line,
                    quoted(&column.header)
                ));
            }
            columns.push(column);
        }
        meaning::find_search_figures(&mut columns);
        columns
    }

    fn cells(&self, place: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.get(place))
    }

    /// A column's own numbers show its style, or else the other columns' do. If
    /// none does, `1.234` and `1,234` are both counts.
    fn decimal(&self, place: usize, places: &[usize], notes: &mut Vec<String>) -> Decimal {
        let others = places.iter().flat_map(|&other| self.cells(other));
        if let Some(shown) = self
            .cells(place)
            .chain(others)
            .map(unsigned)
            .find_map(Decimal::shown_by)
        {
            return shown;
        }
        if let Some(cell) = self
            .cells(place)
            .find(|cell| cell.contains('.') && is_number(cell))
        {
            notes.push(format!(
                "the dot in {} is taken to group thousands",
                quoted(cell)
            ));
            return Decimal::Comma;
        }
        Decimal::Point
    }

    fn column(&self, place: usize, decimal: Decimal) -> Column {
        let values: Vec<Option<f64>> = self.cells(place).map(|it| number(decimal, it)).collect();
        let meaning = if self.cells(place).any(|cell| cell.contains('%')) {
            Meaning::Share
        } else if values.iter().flatten().all(|value| value.fract() == 0.0) {
            Meaning::Count
        } else {
            Meaning::Mean
        };
        let header = match self.header.get(place) {
            "" => format!("column {}", place + 1),
            header => header.into(),
        };
        Column {
            header,
            meaning,
            values,
        }
    }
}

/// Turkish puts the percent sign first.
fn unsigned(cell: &str) -> &str {
    cell.trim_start_matches('%')
}

fn is_number(cell: &str) -> bool {
    decimal::is_number(unsigned(cell))
}

fn number(decimal: Decimal, cell: &str) -> Option<f64> {
    let value = match cell.strip_prefix('%') {
        Some(percent) => decimal.read(percent).ok()? / 100.0,
        None => decimal.read(cell).ok()?,
    };
    value.is_finite().then_some(value)
}
