//! Link exports of Screaming Frog, Ahrefs and Semrush, and our own
//! `export --as links`.

mod cells;
mod columns;
mod import;
mod site;

use crate::formats::definition::{Definition, Flag, Layout, Reader, Stage, Table};
use crate::formats::reading::Reading;
use crate::prelude::*;

pub(super) const DEFINITION: Definition = Definition {
    label: "SEO link export",
    flags: Flag::ALL,
    reader: Reader::Table(&[Layout {
        stage: Stage::Header,
        try_read,
    }]),
};

fn try_read(table: &mut Table) -> Result<Option<Reading>> {
    let Some(header) = &table.header else {
        if table.is_format_given {
            return Err(Error::option("from", "an SEO export needs a header row"));
        }
        return Ok(None);
    };

    if !table.is_format_given && !columns::is_export(header, &table.rows) {
        return Ok(None);
    }
    import::read(&mut table.rows, header, &table.options).map(Some)
}
