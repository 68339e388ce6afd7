//! Finds the node and the value in each row of a list.

use std::io::Read;

use crate::View;
use crate::formats::side_table::{data_width, open, take_header};
use crate::formats::table::cell::is_url;
use crate::formats::table::decimal::{Decimal, is_number};
use crate::formats::table::names::{find_column, has_column};
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;

pub(super) const NODE_HEADERS: &str =
    "node id nodeid url page address seed seeds nodes urls pages name vertex host domain doc docid";
const VALUE_HEADERS: &str =
    "weight score pagerank value topic category label verdict class visits clicks backlinks count";
const BLOCK_HEADERS: &str = "block section segment group cluster community partition \
                             modularityclass folder category topic class";

/// A row with more cells than this is prose, and no header.
const MAX_HEADER_WIDTH: usize = 29;

/// The most cells that the separator may have cut one name into.
const MAX_NAME_CELLS: usize = 20;

/// Rows of a node and perhaps a value.
pub(super) struct NodeList<'a> {
    rows: Rows<'a>,
    view: &'a View,
    node_column: usize,
    value_column: usize,
    /// A header names several columns, so cells are never parts of one name.
    has_columns: bool,
}

impl<'a> NodeList<'a> {
    pub fn open(input: impl Read + 'a, view: &'a View) -> Result<Self> {
        let mut rows = open(input)?;
        let header = take_list_header(&mut rows, view);
        Ok(Self::under(header.as_ref(), rows, view))
    }

    /// Any column could pass for blocks, so among several only its name will tell.
    pub fn of_blocks(input: impl Read + 'a, view: &'a View) -> Result<Self> {
        let mut rows = open(input)?;
        let header = take_list_header(&mut rows, view);
        let mut list = Self::under(header.as_ref(), rows, view);
        let Some(header) = header else {
            return Ok(list);
        };

        if let Some(column) = find_column(&header, BLOCK_HEADERS) {
            list.value_column = column;
        } else if header.cells().filter(|cell| !cell.is_empty()).count() > 2 {
            return Err(header.error("no column is headed block; rename the one with the blocks"));
        }
        Ok(list)
    }

    fn under(header: Option<&Row>, rows: Rows<'a>, view: &'a View) -> Self {
        let width = data_width(&rows);
        let named = |names| find_column(header?, names);

        let is_filled = |column| rows.column(column).any(|cell| !cell.is_empty());
        let first_filled = (0..width).find(|&column| is_filled(column)).unwrap_or(0);
        let node_column = named(NODE_HEADERS).unwrap_or(first_filled);
        let value_column = match named(VALUE_HEADERS) {
            Some(column) => column,
            None if node_column == first_filled => node_column + 1,
            None => first_filled,
        };

        Self {
            rows,
            view,
            node_column,
            value_column,
            has_columns: header.is_some_and(|header| header.len() > 1),
        }
    }

    /// The style of the values, if they are numbers.
    pub fn decimal(&mut self) -> Decimal {
        self.rows.decimal(self.value_column..self.value_column + 1)
    }

    /// Hands over each row's name and value. A name may hold the separator, if
    /// the graph has such a node.
    pub fn read_each(mut self, mut take: impl FnMut(&str, &str) -> Result<()>) -> Result<()> {
        let separator = match self.rows.separator() {
            Some(separator) => separator.character().to_string(),
            None => String::new(),
        };

        let mut is_empty = true;
        self.rows.read_each(|row| {
            is_empty = false;
            if !self.has_columns {
                if let Some((name, cells)) = rejoined_name(row, &separator, self.view) {
                    return take(&name, row.get(cells));
                }
                if row.len() > self.value_column + 1 {
                    return Err(Error::input(
                        "has more than a node and one value; put each node on a row of its own",
                    ));
                }
            }
            take(row.get(self.node_column), row.get(self.value_column))
        })?;

        if is_empty {
            return Err(Error::input("there are no rows in it"));
        }
        Ok(())
    }
}

/// Takes off any titles and the header, and returns the header.
fn take_list_header(rows: &mut Rows, view: &View) -> Option<Row> {
    let is_data = |row: &Row| row.cells().take(2).any(|cell| view.get(cell).is_some());

    // A title may have a header's words too, so a row of full width goes first.
    let width = data_width(rows);
    let is_full_header = |row: &Row| row.len() >= width && is_known_header(row);
    if let Some(header) = take_header(rows, is_full_header, is_data) {
        return Some(header);
    }
    if let Some(header) = take_header(rows, is_known_header, is_data) {
        return Some(header);
    }

    // Unknown words are a header if they stand over numbers.
    if !is_number(rows.sample.get(1)?.get(1)) {
        return None;
    }
    rows.sample
        .pop_front_if(|row| !is_data(row) && !is_url(row.get(0)) && !is_number(row.get(1)))
}

fn is_known_header(row: &Row) -> bool {
    row.len() <= MAX_HEADER_WIDTH && has_column(row, NODE_HEADERS) && !row.cells().any(is_number)
}

/// A name that the separator has cut up, and how many cells it took.
fn rejoined_name(row: &Row, separator: &str, view: &View) -> Option<(String, usize)> {
    let cells: Vec<&str> = row.cells().collect();
    for count in (2..=cells.len().min(MAX_NAME_CELLS)).rev() {
        let name = cells[..count].join(separator);
        if view.get(&name).is_some() {
            return Some((name, count));
        }
    }

    // Words with blanks between them are one name, misspelt.
    if separator == " "
        && let [first, .., last] = cells[..]
        && view.find(first).is_err()
        && !is_number(last)
    {
        return Some((cells.join(" "), cells.len()));
    }
    None
}
