//! Adjacency lists: a node and then its targets, on each row.

mod marks;
mod multiline;
mod shape;

use self::marks::Marks;
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::{Definition, Flag, Layout, Reader};
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::table::Table;
use crate::formats::table::options::FirstRow;
use crate::formats::table::row::Row;
use crate::formats::table::sides::{Side, is_noun, names_side};
use crate::formats::table::split::Separator;
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};

pub(super) const DEFINITION: Definition = Definition {
    label: "adjacency list",
    flags: Flag::TABLE,
    reader: Reader::Table(&[Layout { fit, read }, multiline::LAYOUT]),
};

fn fit(table: &Table) -> Option<Fit> {
    if table.needs_columns() {
        return None;
    }

    // Titles have colons too, but lists of those come with tabs or semicolons,
    // or under a header.
    let grid = table.rows.grid();
    let is_plain = matches!(grid.separator, Some(Separator::Comma | Separator::Space));
    let strength = if is_plain && grid.len() > 1 && Marks::of(grid) != Marks::None {
        Strength::Certain
    } else {
        shape::judge(table.header(), table.body())?
    };
    Some(Fit::new(strength, "a node and its targets on each row"))
}

fn read(table: &mut Table) -> Result<Reading> {
    take_heading(table);
    let marks = Marks::of(table.rows.grid());
    let mut builder = RecordsBuilder::new(Kind::Plain);
    table
        .rows
        .read_each(|row| add_row(row, marks, &mut builder))?;
    Ok(Reading::new(builder.finish()))
}

/// Rows of any length are data here, so only a header that names the nodes'
/// column is taken off a table that is known to be such a list.
fn take_heading(table: &mut Table) {
    let names_nodes =
        |header: &Row| is_noun(header.get(0)) || names_side(header.get(0), Side::Source);
    let is_known = table.is_format_given || Marks::of(table.rows.grid()) != Marks::None;

    if !is_known || table.header().is_some_and(names_nodes) {
        table.take_header();
    } else if table.options.first_row == Some(FirstRow::Header) {
        table.rows.sample.pop_front();
    }
}

fn add_row(row: &Row, marks: Marks, builder: &mut RecordsBuilder) -> Result<()> {
    let (source, targets) = marks.split(row);
    if source.is_empty() {
        return Err(Error::input(
            "the row does not start with a node; fill in its first cell",
        ));
    }
    builder.node(source)?;

    for target in targets.into_iter().filter(|target| !target.is_empty()) {
        Edge::plain(source, target).add_to(builder)?;
    }
    Ok(())
}
