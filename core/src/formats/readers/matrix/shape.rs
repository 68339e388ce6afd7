//! Tells whether a table is a matrix, and where its labels are.

use hashbrown::{HashMap, HashSet};

use crate::formats::table::cell::is_integer;
use crate::formats::table::decimal::is_number;
use crate::formats::table::names::names_both_ends;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;

/// How many rows of one cell may stand above a labelled matrix.
const MAX_TITLES: usize = 10;

/// The cells of a link with its weight. Rows so short may well be links.
const LINK_WIDTH: usize = 3;

/// From this size on, a table that looks like a matrix is one without a note.
const SURE_SIZE: usize = 5;

/// A matrix's size and labels.
pub(super) struct Shape {
    pub size: usize,
    /// Empty if the columns have none.
    pub column_labels: Vec<String>,
    pub has_row_labels: bool,
}

impl Shape {
    /// The column of each row's first entry.
    pub fn first_column(&self) -> usize {
        usize::from(self.has_row_labels)
    }

    /// The cells of a row without its label.
    pub fn entries<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> + use<'r> {
        row.cells().skip(self.first_column())
    }
}

/// Recognises a matrix with the same labels across and down, and takes its
/// titles and header off.
pub(super) fn labelled(rows: &mut Rows) -> Option<Shape> {
    let first_rows = rows.sample.iter().take(MAX_TITLES);
    let titles = first_rows.take_while(|row| row.len() == 1).count();
    let column_labels = shared_labels(rows, titles)?;

    rows.sample.drain(..=titles);
    Some(Shape {
        size: column_labels.len(),
        column_labels,
        has_row_labels: true,
    })
}

/// The labels in the row at `header_place`, if they are those of the rows below
/// and all else there is numbers.
fn shared_labels(rows: &Rows, header_place: usize) -> Option<Vec<String>> {
    let header = rows.sample.get(header_place)?;
    let body = || rows.sample.iter().skip(header_place + 1);
    let row_labels: HashSet<&str> = body().map(|row| row.get(0)).collect();

    // The corner is blank, holds a word, or is missing altogether.
    let has_corner =
        body().all(|row| row.len() <= header.len()) && !row_labels.contains(header.get(0));
    let labels = spelt_as(header.cells().skip(has_corner.into()), &row_labels);
    let distinct: HashSet<&str> = labels.iter().copied().collect();
    let size = labels.len();

    let labels_agree = distinct.len() == size
        && row_labels.len() == body().count()
        && row_labels.is_subset(&distinct);
    if size < 2 || !labels_agree || !is_square(rows, row_labels.len(), size) {
        return None;
    }

    // A few numbers are likelier a link than labels.
    let is_all_numbers = header.cells().all(is_number);
    if is_all_numbers && size <= LINK_WIDTH {
        return None;
    }

    let may_end_in_blanks = has_corner && !is_all_numbers;
    if !may_end_in_blanks && body().any(|row| row.len() != size + 1) {
        return None;
    }
    let mut entries = body().flat_map(|row| row.cells().skip(1));
    if !entries.all(|cell| cell.is_empty() || is_number(cell)) {
        return None;
    }
    Some(labels.into_iter().map(String::from).collect())
}

/// Spells labels as the rows do, since a header is often in capitals.
fn spelt_as<'a>(
    labels: impl Iterator<Item = &'a str>,
    row_labels: &HashSet<&'a str>,
) -> Vec<&'a str> {
    let by_lower_case: HashMap<String, &str> = row_labels
        .iter()
        .map(|&label| (label.to_lowercase(), label))
        .collect();

    let mut spelt = Vec::new();
    for label in labels {
        match by_lower_case.get(&label.to_lowercase()) {
            Some(&in_rows) if !row_labels.contains(label) => spelt.push(in_rows),
            _ => spelt.push(label),
        }
    }
    spelt
}

/// Whether a table with `sampled` rows so far can have `size` in all.
fn is_square(rows: &Rows, sampled: usize, size: usize) -> bool {
    if rows.is_whole {
        sampled == size
    } else {
        sampled <= size
    }
}

/// The shape that a table would have as a matrix whose labels are not the same
/// across and down.
pub(super) fn of_first_row(rows: &Rows, header: Option<&Row>) -> Option<Shape> {
    let first = rows.sample.front()?;
    let has_row_labels = !is_number(first.get(0));
    let size = first.len() - usize::from(has_row_labels);

    let mut column_labels = Vec::new();
    if let Some(header) = header
        && header.len() == size
        && !names_both_ends(header)
    {
        column_labels.extend(header.cells().map(String::from));
    }
    Some(Shape {
        size,
        column_labels,
        has_row_labels,
    })
}

/// Decides whether a table is a matrix of this shape. Where that is in doubt it
/// adds a note, and where it cannot be told at all it fails.
pub(super) fn is_matrix(rows: &mut Rows, header: Option<&Row>, shape: &Shape) -> Result<bool> {
    let size = shape.size;
    let fits =
        |row: &Row| row.len() == shape.first_column() + size && shape.entries(row).all(is_number);
    if size < 2 || !is_square(rows, rows.sample.len(), size) || !rows.sample.iter().all(fits) {
        return Ok(false);
    }

    if let Some(header) = header
        && shape.column_labels.is_empty()
    {
        let has_blank_corner = header.len() == size + 1 && header.get(0).is_empty();
        if shape.has_row_labels && has_blank_corner && !names_both_ends(header) {
            return Err(Error::input(
                "this looks like a matrix, but its rows and columns have different labels; make \
                 them agree, or pass --from edges",
            ));
        }
        return Ok(false);
    }

    if has_entries_of_matrix(rows, shape) {
        if size < SURE_SIZE {
            rows.note(
                "this square table is read as a matrix; if each row is a link, pass --from edges",
            );
        }
        return Ok(true);
    }

    if size > LINK_WIDTH {
        return Err(Error::input(
            "this square table of numbers could be a matrix, an adjacency list or an edge list; \
             pass --from matrix, --from adjacency or --from edges",
        ));
    }
    if size > 2 || is_binary(rows, shape) {
        rows.note(
            "each row is read as one link; if this square table is a matrix, pass --from matrix",
        );
    }
    Ok(false)
}

/// Whether the numbers of a square table look like weights rather than nodes.
/// The smaller it is, the more evidence that takes.
fn has_entries_of_matrix(rows: &Rows, shape: &Shape) -> bool {
    let mut could_be_links = true;
    let mut has_zero_diagonal = true;
    let mut zeros = 0;
    for (place, row) in rows.sample.iter().enumerate() {
        could_be_links &= shape.entries(row).take(2).all(is_integer);
        has_zero_diagonal &= shape.entries(row).nth(place).is_some_and(is_zero);
        zeros += shape.entries(row).filter(|cell| is_zero(cell)).count();
    }

    !could_be_links
        || (shape.size > 2 && (has_zero_diagonal || is_binary(rows, shape)))
        || (shape.size > LINK_WIDTH && zeros >= shape.size)
}

/// Whether every entry is 0 or 1.
fn is_binary(rows: &Rows, shape: &Shape) -> bool {
    let mut entries = rows.sample.iter().flat_map(|row| shape.entries(row));
    entries.all(|cell| is_zero(cell) || cell == "1")
}

fn is_zero(cell: &str) -> bool {
    cell.bytes().all(|byte| b"0.,".contains(&byte))
}
