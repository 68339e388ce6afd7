//! Matrices with labels across and down. A cross table lacks the rows of nodes
//! that link nowhere, and the columns of those that nothing links to.

use hashbrown::{HashMap, HashSet};

use super::entries;
use super::shape::{LINK_WIDTH, READING, Shape, can_have_rows, is_entry, is_no_link};
use crate::formats::definition::Layout;
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::table::Table;
use crate::formats::table::cell::{is_integer, key};
use crate::formats::table::decimal::is_number;
use crate::formats::table::grid::Grid;
use crate::formats::table::names::is_among;
use crate::formats::table::row::Row;
use crate::formats::table::sides::{Side, names_both_ends, names_side};
use crate::prelude::*;

/// How many rows of one cell may stand above it.
const MAX_TITLES: usize = 10;

/// What pandas, R and spreadsheets call the sums at a cross table's edges.
const TOTALS: &str = "all sum total grandtotal";

pub(super) const LAYOUT: Layout = Layout { fit, read };

/// A table as it would be with labels.
struct Labelled<'a> {
    shape: Shape,
    header: &'a Row,
    body: Grid<'a>,
    /// Whether the header has a cell above the rows' labels.
    has_corner: bool,
    /// How many rows have a column's label.
    shared_labels: usize,
}

fn fit(table: &Table) -> Option<Fit> {
    let matrix = Labelled::of(table.rows.grid())?;
    if table.needs_columns() || !matrix.has_entries() {
        return None;
    }

    // A few numbers are likelier a link than labels, and more of them a row.
    let size = matrix.shape.size;
    let is_all_numbers = matrix.header.cells().all(is_number);
    let is_full = |row: &Row| row.len() == matrix.shape.first_column() + size;
    let may_end_in_blanks = matrix.has_corner && !is_all_numbers;
    if !may_end_in_blanks && !matrix.body.rows.iter().all(is_full) {
        return None;
    }

    let has_names = !matrix.header.cells().any(is_number);
    let has_blank_corner = matrix.header.get(matrix.shape.margin).is_empty();
    let strength = if matrix.shape.is_square
        && (!is_all_numbers || size + usize::from(!matrix.has_corner) > LINK_WIDTH)
    {
        Strength::Certain
    } else if is_all_numbers || names_both_ends(matrix.header) {
        return None;
    } else if matrix.shared_labels > 0
        && matrix.has_gaps()
        && (size > 2 || has_blank_corner || has_names)
    {
        Strength::Clear
    } else if table.is_format_given && matrix.has_corner {
        Strength::Likely
    } else if has_blank_corner && matrix.has_gaps() && !matrix.body.counts_up(matrix.shape.margin) {
        Strength::Plausible
    } else {
        return None;
    };

    let reading = match matrix.shared_labels {
        0 => "a matrix whose rows and columns have different labels",
        _ => READING,
    };
    Some(Fit::new(strength, reading))
}

fn read(table: &mut Table) -> Result<Reading> {
    let grid = table.rows.grid();
    let Some(Labelled { shape, body, .. }) = Labelled::of(grid) else {
        return Err(Error::input(
            "the matrix needs a row and a column of labels",
        ));
    };
    let heading = grid.len() - body.len();
    table.rows.sample.drain(..heading);
    entries::read(&mut table.rows, &shape)
}

impl<'a> Labelled<'a> {
    /// None unless its labels are distinct, across and down.
    fn of(grid: Grid<'a>) -> Option<Self> {
        let is_title = |row: &&Row| row.cells().filter(|cell| !cell.is_empty()).count() == 1;
        let titles = grid
            .rows
            .iter()
            .take(MAX_TITLES)
            .take_while(is_title)
            .count();
        let header = grid.rows.get(titles)?;
        let body = grid.below(titles + 1);
        let blanks = |row: &Row| row.cells().take_while(|cell| cell.is_empty()).count();
        let margin = body.rows.iter().map(blanks).min()?;
        let row_labels: HashSet<&str> = body.column(margin).collect();

        // The corner is blank, holds a word, or is missing altogether.
        let has_corner =
            body.max_width() <= header.len() && !row_labels.contains(header.get(margin));
        let mut labels = spelt_as(
            header.cells().skip(margin + usize::from(has_corner)),
            &row_labels,
        );
        let distinct: HashSet<&str> = labels.iter().copied().collect();
        if labels.len() < 2 || distinct.len() < labels.len() || row_labels.len() < body.len() {
            return None;
        }

        let shared_labels = row_labels.intersection(&distinct).count();
        let is_square = shared_labels == body.len() && can_have_rows(body, labels.len());
        let last_column = margin + labels.len();
        let totals = labels.pop_if(|label| holds_totals(label, body, margin + 1..last_column));
        let shape = Shape {
            size: labels.len(),
            column_labels: labels.into_iter().map(String::from).collect(),
            has_row_labels: true,
            margin,
            is_square,
            is_transposed: has_corner && heads_targets(header.get(margin)),
            totals: totals.map(String::from),
        };
        Some(Self {
            shape,
            header,
            body,
            has_corner,
            shared_labels,
        })
    }

    fn entries(&self) -> impl Iterator<Item = &str> {
        self.body
            .rows
            .iter()
            .flat_map(|row| self.shape.entries(row))
    }

    /// Whether the entries are numbers. Under labels that agree a few may be
    /// faulty, which reading then reports.
    fn has_entries(&self) -> bool {
        let faulty = self.entries().filter(|cell| !is_entry(cell)).count();
        faulty == 0 || (self.shape.is_square && 2 * faulty < self.entries().count())
    }

    /// Whether some pairs have no link, as in any graph.
    fn has_gaps(&self) -> bool {
        let links = self.entries().filter(|cell| !is_no_link(cell)).count();
        links < self.body.len() * self.shape.size
    }
}

/// Whether a corner such as `target` or `to\from` says that the rows are the targets.
fn heads_targets(corner: &str) -> bool {
    let rows_name = corner.split(['\\', '/']).next().unwrap_or(corner);
    names_side(rows_name, Side::Target) && !is_among(&key(rows_name), "link links edges")
}

/// Whether the column after `entries` is called a total, and is their sum in every row.
fn holds_totals(label: &str, body: Grid, entries: core::ops::Range<usize>) -> bool {
    let adds_up = |row: &Row| {
        let value = |column| row.get(column).parse().unwrap_or(0.0);
        let sum: f64 = entries.clone().map(value).sum();
        (sum - value(entries.end)).abs() <= 1e-6 * sum.abs()
    };
    is_among(&key(label), TOTALS) && body.rows.iter().all(adds_up)
}

/// Spells labels as the rows do. A header is often in capitals, and R makes
/// `New.York` of `New York`, and `X1` or `V1` of `1`.
fn spelt_as<'a>(
    labels: impl Iterator<Item = &'a str>,
    row_labels: &HashSet<&'a str>,
) -> Vec<&'a str> {
    let mut sorted: Vec<&str> = row_labels.iter().copied().collect();
    sorted.order_by(Ord::cmp);
    let by_key: HashMap<String, &str> = sorted.into_iter().map(|it| (key(it), it)).collect();
    let has_numbered_rows = row_labels.iter().all(|label| is_integer(label));

    let mut spelt = Vec::new();
    for label in labels {
        let number = label
            .strip_prefix(['X', 'V', 'x', 'v'])
            .filter(|it| is_integer(it));
        spelt.push(match (by_key.get(&key(label)), number) {
            _ if row_labels.contains(label) || is_number(label) => label,
            (Some(&in_rows), _) if is_respelling(label, in_rows) => in_rows,
            (_, Some(number)) if has_numbered_rows => number,
            _ => label,
        });
    }
    spelt
}

/// Of labels with the same letters and digits, `C++` is no way to write `C`.
fn is_respelling(label: &str, in_rows: &str) -> bool {
    label.chars().count() == in_rows.chars().count() && !label.ends_with(['+', '#'])
}
