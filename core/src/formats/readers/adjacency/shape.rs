//! Tells an adjacency list from an edge list with further columns.

use hashbrown::HashSet;

use crate::formats::fit::Strength;
use crate::formats::table::cell::{is_date, is_integer, key};
use crate::formats::table::decimal::is_number;
use crate::formats::table::grid::Grid;
use crate::formats::table::row::Row;
use crate::prelude::*;

/// How strongly the rows speak for a node and its targets on each, if at all.
pub(super) fn judge(header: Option<&Row>, body: Grid) -> Option<Strength> {
    let sources: HashSet<&str> = body.column(0).collect();
    let repeats_a_source = sources.len() < body.len();
    if repeats_a_source
        || body.max_width() < 3
        || is_table_of_counts(body)
        || (body.column(0).all(is_date) && !body.filled(1).any(is_date))
        || further_cells(body).any(|cell| cell.is_empty() || cell.starts_with('{'))
        || header.is_some_and(|header| !heads_several_targets(header, body))
    {
        return None;
    }

    if body.column(0).chain(body.filled(1)).all(is_integer) {
        let strength = judge_numbers(body)?;
        return Some(if header.is_some() {
            Strength::Clear
        } else {
            strength
        });
    }
    have_more_names(body, &sources).then_some(Strength::Clear)
}

/// Whether rows of one width have the same number several times, as a matrix has.
fn is_table_of_counts(body: Grid) -> bool {
    let repeats_a_number = |row: &Row| {
        let mut seen = HashSet::new();
        row.cells()
            .skip(1)
            .any(|cell| is_integer(cell) && !seen.insert(cell))
    };
    let repeating = body.rows.iter().filter(|row| repeats_a_number(row)).count();
    body.min_width() == body.max_width() && 2 * repeating > body.len()
}

/// The cells that an edge list would take for weights or leave out.
fn further_cells(body: Grid<'_>) -> impl Iterator<Item = &str> {
    body.rows.iter().flat_map(|row| row.cells().skip(2))
}

/// Whether a header reads `node,targets` over longer rows, or `node,link 1,link 2`.
fn heads_several_targets(header: &Row, body: Grid) -> bool {
    let stem = |cell| key(cell).replace(|letter: char| letter.is_ascii_digit(), "");
    let stems: Vec<String> = header.cells().map(stem).collect();
    match &stems[..] {
        [_, _] => body.min_width() < body.max_width(),
        [node, first, rest @ ..] => {
            !node.is_empty()
                && !first.is_empty()
                && node != first
                && rest.iter().all(|other| other == first)
        }
        _ => false,
    }
}

/// Rows of two or three cells could be links, of which some have weights.
fn is_ragged(body: Grid) -> bool {
    let (narrowest, widest) = (body.min_width(), body.max_width());
    narrowest < widest && (widest > 3 || narrowest == 1)
}

/// Whether the further cells are names like those before them.
fn have_more_names(body: Grid, sources: &HashSet<&str>) -> bool {
    // If only the further cells are sources, the second is a relation or a label.
    let is_source = |cell| sources.contains(cell);
    let seconds: HashSet<&str> = body.filled(1).collect();
    let has_relation = !body.filled(1).any(is_source)
        && !further_cells(body).any(|cell| seconds.contains(cell))
        && further_cells(body).any(is_source);
    if has_relation && (seconds.len() < body.filled(1).count() || !is_ragged(body)) {
        return false;
    }

    // Numbered rows with names in them are numbered links, or a table of nodes.
    let is_numbered = body.column(0).all(is_integer) && !body.filled(1).any(is_integer);
    if is_numbered && !is_ragged(body) {
        return false;
    }

    let is_node = |cell| is_source(cell) || seconds.contains(cell);
    let are_names = !further_cells(body).any(is_number)
        && (further_cells(body).any(is_node) || is_ragged(body));
    further_cells(body).all(is_node) || are_names
}

/// Among numbered nodes, a weight can pass for a node.
fn judge_numbers(body: Grid) -> Option<Strength> {
    if !further_cells(body).all(is_integer) {
        return None;
    }
    let nodes: HashSet<&str> = body.column(0).chain(body.column(1)).collect();
    let all_are_nodes = further_cells(body).all(|cell| nodes.contains(cell));
    let widest = body.max_width();

    let is_uneven = body.min_width() < widest && !has_counts_over_weighted_links(body);
    if is_uneven && (is_ragged(body) || all_are_nodes) {
        return Some(if widest == 3 {
            Strength::Likely
        } else {
            Strength::Clear
        });
    }
    (widest > 3 || all_are_nodes).then_some(Strength::Doubtful)
}

/// Whether a short first row stands over rows that all have three cells.
fn has_counts_over_weighted_links(body: Grid) -> bool {
    let mut widths = body.rows.iter().map(Row::len);
    widths.next().is_some_and(|first| first < 3) && widths.all(|width| width == 3)
}
