//! NetworkX's multiline adjacency list: a node and its number of targets, and
//! then each of those on a line with its attributes.

use crate::formats::assemble::edge::{Edge, parse_weight};
use crate::formats::definition::Layout;
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::syntax::errors::truncated;
use crate::formats::table::Table;
use crate::formats::table::cell::is_integer;
use crate::formats::table::grid::Grid;
use crate::formats::table::weights::attribute_value;
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};

const FIT: Fit = Fit::new(Strength::Certain, "nodes with a line for each target");

pub(super) const LAYOUT: Layout = Layout {
    fit: |table| FIT.given(!table.needs_columns() && is_multiline(table.rows.grid())),
    read,
};

fn is_multiline(grid: Grid) -> bool {
    let has_attributes = |cell: &str| cell == "{}" || cell.starts_with("{'");
    grid.rows
        .first()
        .is_some_and(|first| first.len() == 2 && is_integer(first.get(1)))
        && grid.column(1).any(has_attributes)
        && grid
            .column(1)
            .all(|cell| is_integer(cell) || has_attributes(cell))
}

fn read(table: &mut Table) -> Result<Reading> {
    let mut builder = RecordsBuilder::new(Kind::Plain);
    let mut source = 0;
    let mut targets_left: u64 = 0;

    table.rows.read_each(|row| {
        let node = builder.node(row.get(0))?;
        if targets_left == 0 {
            let no_count = |_| Error::input("a node and its number of targets should stand here");
            targets_left = row.get(1).parse().map_err(no_count)?;
            source = node;
            return Ok(());
        }

        targets_left -= 1;
        let weight = parse_weight(&attribute_value(row, 1, "weight").unwrap_or_default())?;
        builder.line = row.line;
        Edge {
            weight,
            ..Edge::plain(source, node)
        }
        .add_to(&mut builder)
    })?;

    if targets_left > 0 {
        return Err(truncated());
    }
    Ok(Reading::new(builder.finish()))
}
