//! Cytoscape's Simple Interaction Format: `source relation target target …`,
//! or a node alone.

use hashbrown::HashSet;

use crate::formats::assemble::edge::Edge;
use crate::formats::definition::{Definition, Flag, Layout, Reader};
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::table::Table;
use crate::formats::table::cell::is_date;
use crate::formats::table::decimal::is_number;
use crate::formats::table::names::is_among;
use crate::formats::table::options::FirstRow;
use crate::formats::table::row::Row;
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};

pub(super) const DEFINITION: Definition = Definition {
    label: "SIF",
    flags: Flag::TABLE,
    reader: Reader::Table(&[Layout { fit, read }]),
};

/// The relations that Cytoscape's manual names.
const RELATIONS: &str = "pp pd pr rc cr gl pm mp interacts";

fn fit(table: &Table) -> Option<Fit> {
    let grid = table.rows.grid();
    let relations: HashSet<&str> = grid.filled(1).collect();
    let sources: HashSet<&str> = grid.column(0).collect();
    let targets: HashSet<&str> = grid
        .rows
        .iter()
        .flat_map(|row| row.cells().skip(2))
        .collect();

    let is_relation = |cell: &&str| {
        cell.contains(char::is_alphabetic)
            && !is_number(cell)
            && !sources.contains(cell)
            && !targets.contains(cell)
    };
    let has_shape = grid.rows.iter().all(|row| row.len() != 2)
        && !relations.is_empty()
        && relations.iter().all(is_relation);
    if table.needs_columns() || !has_shape {
        return None;
    }

    let is_known = relations.iter().all(|cell| is_among(cell, RELATIONS));
    let are_few = 2 * relations.len() <= grid.filled(1).count() + 1;
    let is_joined = !sources.is_disjoint(&targets);
    let has_names = !targets
        .iter()
        .any(|cell| is_number(cell) || is_date(cell) || cell.starts_with('{'));
    let is_ragged = grid.min_width() < grid.max_width();

    // Rows of three that join up are links as an edge list reads them too.
    let strength = if is_known && (is_ragged || !is_joined) {
        Strength::Certain
    } else if table.header().is_some() || !are_few || !has_names {
        return None;
    } else if is_ragged && is_joined {
        Strength::Clear
    } else if !is_joined && relations.len() == 1 && sources.len() < grid.len() {
        Strength::Plausible
    } else {
        return None;
    };
    Some(Fit::new(
        strength,
        "a source, a relation and its targets on each row",
    ))
}

fn read(table: &mut Table) -> Result<Reading> {
    if table.options.first_row == Some(FirstRow::Header) {
        table.take_header();
    }
    let mut builder = RecordsBuilder::new(Kind::Plain);
    table.rows.read_each(|row| add_row(row, &mut builder))?;

    let mut reading = Reading::new(builder.finish());
    reading
        .details
        .push("column 1 → columns 3 and after".into());
    Ok(reading)
}

fn add_row(row: &Row, builder: &mut RecordsBuilder) -> Result<()> {
    let source = row.get(0);
    if source.is_empty() || row.len() == 2 {
        return Err(Error::input(
            "a row of SIF is a node alone, or a source, a relation and targets; complete it",
        ));
    }

    builder.node(source)?;
    for target in row.cells().skip(2).filter(|cell| !cell.is_empty()) {
        Edge::plain(source, target).add_to(builder)?;
    }
    Ok(())
}
