//! Reads a table of one link a row, unless it turns out to hold none.

use super::counts::PossibleCounts;
use super::doubts;
use super::links::read_links;
use crate::formats::definition::Layout;
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::table::Table;
use crate::formats::table::columns::{Columns, find_list};
use crate::formats::table::ends::Ends;
use crate::formats::table::header::note_possible_header;
use crate::formats::table::listing::Listing;
use crate::formats::table::names::EDGES_HEADER;
use crate::formats::table::options::{FirstRow, TableOptions};
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::sides::names_both_ends;
use crate::formats::table::split::Separator;
use crate::prelude::*;
use crate::records::Records;

const READING: &str = "one link a row";

pub(super) const LAYOUT: Layout = Layout { fit, read };

/// What `export --as edges` writes. Every row of that is a link, however much
/// it looks like a title or a header.
pub(super) const OWN_EXPORT: Layout = Layout {
    fit: |table| Fit::new(Strength::Certain, READING).given(is_own_export(table)),
    read: |table| {
        let header = table.rows.commented_header();
        read_under(header.as_ref(), table)
    },
};

#[expect(clippy::unnecessary_wraps, reason = "other layouts may not fit at all")]
fn fit(table: &Table) -> Option<Fit> {
    let strength = match table.header() {
        Some(header) if names_both_ends(header) => Strength::Likely,
        _ => Strength::Plausible,
    };
    Some(Fit::new(strength, READING))
}

fn is_own_export(table: &Table) -> bool {
    let [comment] = table.rows.preamble.as_slice() else {
        return false;
    };
    let width = match comment.strip_prefix(EDGES_HEADER) {
        Some("") => 2,
        Some("\tweight") => 3,
        _ => return false,
    };
    !table.needs_columns()
        && table.options.first_row.is_none()
        && table.rows.sample.iter().all(|row| row.len() == width)
}

fn read(table: &mut Table) -> Result<Reading> {
    let header = table.take_header();
    read_under(header.as_ref(), table)
}

/// Reads a table whose titles and header have been taken off.
fn read_under(header: Option<&Row>, table: &mut Table) -> Result<Reading> {
    let rows = &mut table.rows;
    let mut counts = None;
    if header.is_none() {
        doubts::check_is_not_bracketed(rows)?;
        if table.options.first_row != Some(FirstRow::Data) {
            counts = PossibleCounts::take(rows);
        }
    }

    let ends = Ends::find(header, rows.grid(), &table.options)?;
    if header.is_none() && table.options.first_row.is_none() {
        note_possible_header(rows, [ends.source, ends.target]);
    }
    let body = rows.grid();
    let mut listing = None;
    if !table.is_format_given && find_list(body, header, ends).is_none() {
        doubts::check_is_not_numbered(header, body, ends)?;
        listing = Listing::suspect(header, body, ends);
    }
    if let Some(listing) = listing.as_ref().filter(|listing| listing.is_sure) {
        return Err(listing.error());
    }

    if !table.is_format_given {
        doubts::check_is_no_guess(header, body, ends)?;
        doubts::check_is_not_one_line(header, body, ends)?;
    }

    let columns = find_columns(rows, header, ends, &table.options)?;
    let records = read_links(rows, header, &columns, counts)?;
    if let Some(listing) = listing
        && has_each_source_once(&records)
    {
        return Err(listing.error());
    }

    let mut reading = Reading::new(records);
    reading.details.push(columns.describe(header));
    if let Some(header) = header {
        reading.columns = header.cells().map(String::from).collect();
    }
    Ok(reading)
}

/// Finds the columns, and how wide a row may be where no header says.
pub(super) fn find_columns(
    rows: &mut Rows,
    header: Option<&Row>,
    ends: Ends,
    options: &TableOptions,
) -> Result<Columns> {
    let mut columns = Columns::find(rows, header, ends, options)?;
    if header.is_some() {
        rows.uncomputed
            .retain(|formula| columns.uses(formula.column));
        return Ok(columns);
    }

    let may_be_cut = rows.separator() == Some(Separator::Space)
        && !columns.has_weights()
        && options.weight_column.is_none();
    if options.source.is_some() && options.target.is_some() {
        columns.width = usize::MAX;
    } else if may_be_cut {
        // A stray third word then means that a name has been cut in two.
        columns.width = rows.grid().min_width().max(2);
    }
    Ok(columns)
}

fn has_each_source_once(records: &Records) -> bool {
    let mut is_source = vec![false; records.node_count()];
    let mut sources = records.ends.iter().map(|&[source, _]| source as usize);
    sources.all(|source| !core::mem::replace(&mut is_source[source], true))
}
