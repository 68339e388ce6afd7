//! Adjacency lists: a node and then its targets, on each row.

use hashbrown::HashSet;

use crate::formats::assemble::edge::Edge;
use crate::formats::definition::{Definition, Flag, Layout, Reader, Stage, Table};
use crate::formats::reading::Reading;
use crate::formats::table::cell::is_integer;
use crate::formats::table::columns::has_relation_in_the_middle;
use crate::formats::table::decimal::is_number;
use crate::formats::table::options::FirstRow;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::split::Separator;
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};

pub(super) const DEFINITION: Definition = Definition {
    label: "adjacency list",
    flags: Flag::TABLE,
    reader: Reader::Table(&[
        Layout {
            stage: Stage::Pattern,
            try_read: try_marked,
        },
        Layout {
            stage: Stage::Cells,
            try_read: try_unmarked,
        },
    ]),
};

/// Reads a table that the user calls an adjacency list, or that has colons.
fn try_marked(table: &mut Table) -> Result<Option<Reading>> {
    if table.is_format_given {
        if table.options.first_row == Some(FirstRow::Header) {
            table.rows.sample.pop_front();
        }
        return read(&mut table.rows).map(Some);
    }

    // Titles have colons too, but lists of those come with tabs or semicolons,
    // or under a header.
    let rows = &table.rows;
    let is_plain = matches!(rows.separator(), Some(Separator::Comma | Separator::Space));
    if table.needs_columns() || !is_plain || rows.sample.len() < 2 || !has_colons(rows) {
        return Ok(None);
    }
    read(&mut table.rows).map(Some)
}

/// Reads a table without a header, if its further columns hold nodes.
fn try_unmarked(table: &mut Table) -> Result<Option<Reading>> {
    if table.header.is_some() || table.needs_columns() {
        return Ok(None);
    }

    let verdict = judge(&table.rows);
    match verdict {
        Verdict::DoubtfulList => table.rows.note(
            "each row is read as a node and its targets; if the third cell is a weight, pass \
             --from edges",
        ),
        Verdict::DoubtfulLinks => table.rows.note(
            "each row is read as one link; if it lists a node and its targets, pass --from \
             adjacency",
        ),
        Verdict::List | Verdict::Links => {}
    }
    if matches!(verdict, Verdict::Links | Verdict::DoubtfulLinks) {
        return Ok(None);
    }
    read(&mut table.rows).map(Some)
}

/// What the rows of a table seem to be.
#[derive(Clone, Copy)]
enum Verdict {
    List,
    DoubtfulList,
    DoubtfulLinks,
    Links,
}

/// Tells an adjacency list from an edge list with further columns.
fn judge(rows: &Rows) -> Verdict {
    let sample = &rows.sample;
    let narrowest = rows.min_width();
    let widest = rows.max_width();
    let further = || sample.iter().flat_map(|row| row.cells().skip(2));

    let sources: HashSet<&str> = rows.column(0).collect();
    let repeats_a_source = sources.len() < sample.len();
    if repeats_a_source
        || widest < 3
        || further().any(|cell| cell.is_empty() || cell.starts_with('{'))
        || has_relation_in_the_middle(rows)
    {
        return Verdict::Links;
    }

    let nodes: HashSet<&str> = sample.iter().flat_map(|row| row.cells().take(2)).collect();
    let all_are_nodes = further().all(|cell| nodes.contains(cell));
    // Rows of two or three cells could be links, of which some have weights.
    let is_ragged = narrowest < widest && (widest > 3 || narrowest == 1);

    if !nodes.iter().all(|node| is_integer(node)) {
        let some_are_nodes = further().any(|cell| nodes.contains(cell));
        let are_names = !further().any(is_number) && (some_are_nodes || is_ragged);
        if all_are_nodes || are_names {
            return Verdict::List;
        }
        return Verdict::Links;
    }
    if !further().all(is_integer) {
        return Verdict::Links;
    }

    // Among numbered nodes, a weight can pass for a node.
    let is_uneven = narrowest < widest && !has_counts_over_weighted_links(rows);
    let is_list = is_uneven && (is_ragged || all_are_nodes);
    if is_list && widest == 3 {
        Verdict::DoubtfulList
    } else if is_list {
        Verdict::List
    } else if widest > 3 || all_are_nodes {
        Verdict::DoubtfulLinks
    } else {
        Verdict::Links
    }
}

/// Whether a short first row stands over rows that all have three cells.
fn has_counts_over_weighted_links(rows: &Rows) -> bool {
    let mut widths = rows.sample.iter().map(Row::len);
    widths.next().is_some_and(|first| first < 3) && widths.all(|width| width == 3)
}

/// Whether every row reads `node: targets`.
fn has_colons(rows: &Rows) -> bool {
    rows.column(0).all(|cell| split_at_colon(cell).is_some())
}

/// Cuts `node: target` or `node:` at the colon.
fn split_at_colon(cell: &str) -> Option<(&str, &str)> {
    if let Some(parts) = cell.split_once(": ") {
        return Some(parts);
    }
    Some((cell.strip_suffix(':')?, ""))
}

fn read(rows: &mut Rows) -> Result<Reading> {
    let has_colons = has_colons(rows);
    let mut builder = RecordsBuilder::new(Kind::Plain);
    rows.read_each(|row| add_row(row, has_colons, &mut builder))?;
    Ok(Reading::new(builder.finish()))
}

fn add_row(row: &Row, has_colons: bool, builder: &mut RecordsBuilder) -> Result<()> {
    let mut source = row.get(0);
    let mut first_target = "";
    if has_colons && let Some((before, after)) = split_at_colon(source) {
        source = before;
        first_target = after.trim();
    }
    if source.is_empty() {
        return Err(Error::input(
            "the row does not start with a node; fill in its first cell",
        ));
    }
    builder.node(source)?;

    for mut target in core::iter::once(first_target).chain(row.cells().skip(1)) {
        if has_colons {
            target = target.trim_end_matches(',');
        }
        if !target.is_empty() {
            Edge::plain(source, target).add_to(builder)?;
        }
    }
    Ok(())
}
