//! Tells the titles above a table from its rows.

use super::cell::is_url;
use super::decimal::is_number;
use super::grid::Grid;

/// Whether the first row is prose of another shape than the rows below.
pub(super) fn starts_with_title(grid: Grid) -> bool {
    let [first, .., last] = grid.rows else {
        return false;
    };

    let is_prose =
        !first.cells().all(is_number) && !first.cells().any(is_url) && !first.get(0).ends_with(':');
    let is_node = |cell: &str| !cell.is_empty() && !is_number(cell) && grid.recurs(first, cell);
    if !is_prose || first.cells().take(3).any(is_node) {
        return false;
    }

    // The upper half may hold further titles, and a header.
    let lower_half = || grid.rows[grid.len() / 2..].iter();
    let filled_cells = first.cells().filter(|cell| !cell.is_empty()).count();
    let is_one_cell = filled_cells == 1 && first.len() < last.len();
    let is_overlong = first.len() > last.len()
        && !is_number(first.get(2))
        && lower_half().all(|row| row.len() == last.len());
    let is_over_numbers =
        first.len() != last.len() && lower_half().all(|row| row.cells().all(is_number));
    is_one_cell || is_overlong || is_over_numbers
}
