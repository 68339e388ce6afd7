//! Works out which column holds the links' weights, and reads them.

use super::cell::{is_time, is_url, key};
use super::decimal::{Decimal, is_number};
use super::ends::{Basis, Ends};
use super::grid::Grid;
use super::names::{WEIGHTS, chosen, column_name, find_column, is_among, is_index};
use super::row::Row;
use super::rows::Rows;
use crate::prelude::*;
use crate::text::quoted;

/// How far to the right a column is looked for that nothing names.
const MAX_GUESSED_COLUMNS: usize = 100;

const STATUS_CODES: &str = "0 200 301 302 303 307 308 400 401 403 404 410 429 500 502 503";

/// Where a table has its weights.
pub(super) enum Weights {
    Column {
        column: usize,
        decimal: Decimal,
    },
    /// In the `{'weight': 2.0}` that NetworkX writes after a link.
    Dictionary {
        column: usize,
        attribute: String,
    },
}

impl Weights {
    /// Goes by the user's `choice`, then by the header, then by position. Each
    /// doubtful choice adds a note to `rows`.
    pub fn find(
        rows: &mut Rows,
        header: Option<&Row>,
        ends: Ends,
        choice: Option<&str>,
    ) -> Result<Option<Self>> {
        let width = header.map_or(rows.max_width(), Row::len).max(2);
        let is_dictionary = |cell: &str| cell.starts_with("{'") || cell == "{}";
        let after_ends = ends.source.max(ends.target) + 1;
        let has_dictionaries = header.is_none() && rows.column(after_ends).any(is_dictionary);

        let column = match choice {
            Some("none") => None,
            _ if has_dictionaries => return Self::in_dictionaries(rows, after_ends, choice),
            Some(choice) => Some(chosen("weight-column", choice, header)?),
            None => named(header, ends).or_else(|| unnamed(rows, header, ends)),
        };
        let Some(column) = column else {
            return Ok(None);
        };
        if column >= width {
            let message = format!("the table has only {width} columns");
            return Err(Error::option("weight-column", message));
        }
        let decimal = rows.decimal(column..column + 1);
        Ok(Some(Self::Column { column, decimal }))
    }

    fn in_dictionaries(rows: &Rows, column: usize, choice: Option<&str>) -> Result<Option<Self>> {
        // The dictionaries' own column stands for their usual attribute.
        let name = choice.filter(|choice| choice.parse() != Ok(column + 1));
        let attribute = name.unwrap_or("weight");
        let is_used = |row: &Row| attribute_value(row, column, attribute).is_some();
        if name.is_some() && rows.is_whole && !rows.sample.iter().any(is_used) {
            let message = format!("no link has the attribute {}", quoted(attribute));
            return Err(Error::option("weight-column", message));
        }
        let attribute = attribute.into();
        Ok(Some(Self::Dictionary { column, attribute }))
    }

    pub fn column(&self) -> usize {
        let (Self::Column { column, .. } | Self::Dictionary { column, .. }) = self;
        *column
    }

    /// A row's weight; a blank is 1.
    pub fn of_row(&self, row: &Row) -> Result<f64> {
        let weight = match self {
            Self::Column { column, .. } if row.get(*column).is_empty() => Ok(1.0),
            Self::Column { column, decimal } => decimal.read(row.get(*column)),
            Self::Dictionary { column, attribute } => {
                let value = attribute_value(row, *column, attribute);
                value.map_or(Ok(1.0), |value| Decimal::Point.read(&value))
            }
        };
        weight.map_err(|error| {
            Error::input(format!(
                "the weight {error}, or pass --weight-column none to leave weights out"
            ))
        })
    }

    /// Where they are, for the line that says what was understood.
    pub fn describe(&self, header: Option<&Row>) -> String {
        match self {
            Self::Column { column, .. } => column_name(header, *column),
            Self::Dictionary { attribute, .. } => quoted(attribute),
        }
    }
}

/// The column that the header calls weights.
fn named(header: Option<&Row>, ends: Ends) -> Option<usize> {
    let column = find_column(header?, WEIGHTS)?;
    (column != ends.source && column != ends.target).then_some(column)
}

/// The first spare column, if it holds weights. If it could, a note says why not.
fn unnamed(rows: &mut Rows, header: Option<&Row>, ends: Ends) -> Option<usize> {
    let grid = rows.grid();
    let is_spare = |&column: &usize| match header {
        Some(header) => key(header.get(column)) != "id" && !is_index(header.get(column)),
        // Unless the user chose the ends, what comes before them labels the row.
        None if column < ends.source.max(ends.target) => {
            ends.basis == Basis::Options
                && !grid.counts_up(column)
                && grid.filled(column).any(is_number)
        }
        None => grid.filled(column).next().is_some(),
    };
    let is_end = |column: &usize| [ends.source, ends.target].contains(column);
    let column = (0..MAX_GUESSED_COLUMNS).find(|it| !is_end(it) && is_spare(it))?;

    let cells = || grid.filled(column);
    let numbers = cells().filter(|cell| is_number(cell)).count();
    if numbers == 0 && header.is_some() {
        return None;
    }

    let name = column_name(header, column);
    let note = if numbers * 2 < cells().count() {
        format!("{name} holds text, and is left out")
    } else if header.is_some() {
        format!("{name} is left out; if it holds weights, pass --weight-column {name}")
    } else if let Some(others) = likelier_than_weights(grid, column, ends) {
        format!(
            "{name} looks like {others}, and is left out; if it holds weights, pass \
             --weight-column {}",
            column + 1
        )
    } else {
        return Some(column);
    };
    rows.note(note);
    None
}

/// What a column of numbers holds, if they are likelier that than weights.
fn likelier_than_weights(grid: Grid, column: usize, ends: Ends) -> Option<&'static str> {
    let is_status = |cell| is_among(cell, STATUS_CODES);
    if grid.filled(column).all(is_time) {
        Some("times")
    } else if grid.filled(column).all(is_status) && grid.filled(ends.target).all(is_url) {
        Some("status codes")
    } else {
        None
    }
}

/// The value of an attribute in the dictionary that starts in `column`.
pub(crate) fn attribute_value(row: &Row, column: usize, attribute: &str) -> Option<String> {
    // The dictionary's own blanks or commas have cut it into cells.
    let dictionary = row.join_from(column, ",");
    let key = format!("'{}':", attribute.replace(' ', ","));
    let (_, rest) = dictionary.split_once(&key)?;
    let value = rest
        .trim_start_matches([',', ' '])
        .split([',', '}'])
        .next()?;

    // NumPy prints `np.float64(2.0)`, and a number that was read from CSV is `'2'`.
    let value = value.rsplit('(').next()?;
    Some(value.trim_matches([')', '\'']).into())
}
