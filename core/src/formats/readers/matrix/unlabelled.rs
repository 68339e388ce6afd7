//! Square tables of numbers that have labels on one side at most.

use hashbrown::HashSet;

use super::entries;
use super::shape::{LINK_WIDTH, READING, Shape, can_have_rows, is_no_link};
use crate::formats::definition::Layout;
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::table::Table;
use crate::formats::table::cell::is_integer;
use crate::formats::table::decimal::is_number;
use crate::formats::table::grid::{Grid, counts_from};
use crate::formats::table::options::FirstRow;
use crate::formats::table::row::Row;
use crate::formats::table::sides::names_both_ends;
use crate::prelude::*;

/// From this size on, a table that looks like a matrix is one without a note.
const SURE_SIZE: usize = 5;

pub(super) const LAYOUT: Layout = Layout { fit, read };

fn fit(table: &Table) -> Option<Fit> {
    let (header, body) = parts(table);
    let shape = shape_of(header, body)?;
    let size = shape.size;
    let fits = |row: &Row| {
        row.len() == shape.first_column() + size
            && shape.entries(row).all(is_number)
            && is_number(row.get(0)) != shape.has_row_labels
    };
    let has_other_header = header.is_some() && shape.column_labels.is_empty();
    if table.needs_columns()
        || has_other_header
        || size < 2
        || !can_have_rows(body, size)
        || !body.rows.iter().all(fits)
    {
        return None;
    }

    let strength = match has_entries_of_matrix(body, &shape) {
        true if size >= SURE_SIZE => Strength::Clear,
        true => Strength::Likely,
        false if size > LINK_WIDTH => Strength::Plausible,
        false if size > 2 || is_binary(body, &shape) => Strength::Doubtful,
        false => return None,
    };
    Some(Fit::new(strength, READING))
}

fn read(table: &mut Table) -> Result<Reading> {
    let (header, body) = parts(table);
    let Some(shape) = shape_of(header, body) else {
        return Err(Error::input("there are no rows in it"));
    };
    let has_header = header.is_some();
    if table.take_header().is_none() && has_header {
        table.rows.sample.pop_front();
    }
    entries::read(&mut table.rows, &shape)
}

/// The header and the rows below. A header of numbers or of URLs looks like a
/// row, but there is then one row more than a square has.
fn parts<'t>(table: &'t Table) -> (Option<&'t Row>, Grid<'t>) {
    let body = table.body();
    if table.header().is_none()
        && table.options.first_row != Some(FirstRow::Data)
        && let Some(first) = body.rows.first()
        && first.len() > 2
        && can_have_rows(body.below(1), first.len())
        && are_labels(first, body.below(1))
    {
        return (Some(first), body.below(1));
    }
    (table.header(), body)
}

/// Whether a row is `0,1,2,…` as pandas has it, or other labels over plain weights.
fn are_labels(first: &Row, below: Grid) -> bool {
    let labels: HashSet<&str> = first.cells().collect();
    let are_ids = first.len() > LINK_WIDTH && labels.iter().all(|label| is_integer(label));
    let are_names = !labels.iter().any(|label| is_number(label));
    let has_weights = || has_entries_of_matrix(below, &Shape::bare(first.len(), false));
    counts_from(0, first.cells())
        || (labels.len() == first.len() && (are_ids || are_names) && has_weights())
}

/// The shape that the table would have as a matrix, going by its first row.
fn shape_of(header: Option<&Row>, body: Grid) -> Option<Shape> {
    let first = body.rows.first()?;
    let has_row_labels = !is_number(first.get(0));
    let mut shape = Shape::bare(first.len() - usize::from(has_row_labels), has_row_labels);

    if let Some(header) = header
        && header.len() == shape.size
        && !names_both_ends(header)
    {
        shape.column_labels.extend(header.cells().map(String::from));
    }
    Some(shape)
}

/// Whether the numbers of a square table look like weights rather than nodes.
/// The smaller it is, the more evidence that takes.
fn has_entries_of_matrix(body: Grid, shape: &Shape) -> bool {
    let mut could_be_links = true;
    let mut has_zero_diagonal = true;
    let mut zeros = 0;
    for (place, row) in body.rows.iter().enumerate() {
        could_be_links &= shape.entries(row).take(2).all(is_integer);
        has_zero_diagonal &= shape.entries(row).nth(place).is_some_and(is_no_link);
        zeros += shape.entries(row).filter(|cell| is_no_link(cell)).count();
    }

    // Pages with as many figures as there are pages are square by chance.
    let could_be_figures = shape.has_row_labels && zeros == 0;
    (!could_be_links && !could_be_figures)
        || (shape.size > 2 && (has_zero_diagonal || is_binary(body, shape)))
        || (shape.size > LINK_WIDTH && zeros >= shape.size)
}

/// Whether every entry is 0 or 1.
fn is_binary(body: Grid, shape: &Shape) -> bool {
    let mut entries = body.rows.iter().flat_map(|row| shape.entries(row));
    entries.all(|cell| is_no_link(cell) || cell == "1")
}
