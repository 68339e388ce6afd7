//! Square matrices, with or without labels. A row is a link's source, and a
//! column its target.

mod entries;
mod shape;

use crate::formats::definition::{Definition, Flag, Layout, Reader, Stage, Table};
use crate::formats::reading::Reading;
use crate::prelude::*;

// A labelled matrix has a header of its own kind, so it is looked for before
// any other header is taken off.
pub(super) const DEFINITION: Definition = Definition {
    label: "matrix",
    flags: Flag::TABLE,
    reader: Reader::Table(&[
        Layout {
            stage: Stage::Pattern,
            try_read: try_labelled,
        },
        Layout {
            stage: Stage::Header,
            try_read: try_unlabelled,
        },
    ]),
};

fn try_labelled(table: &mut Table) -> Result<Option<Reading>> {
    if table.needs_columns() {
        return Ok(None);
    }
    let Some(shape) = shape::labelled(&mut table.rows) else {
        return Ok(None);
    };
    entries::read(&mut table.rows, &shape).map(Some)
}

fn try_unlabelled(table: &mut Table) -> Result<Option<Reading>> {
    if table.needs_columns() {
        return Ok(None);
    }
    let rows = &mut table.rows;
    let header = table.header.as_ref();
    let Some(shape) = shape::of_first_row(rows, header) else {
        return Ok(None);
    };

    if !table.is_format_given && !shape::is_matrix(rows, header, &shape)? {
        return Ok(None);
    }
    entries::read(rows, &shape).map(Some)
}
