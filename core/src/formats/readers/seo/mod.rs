//! Link exports of crawlers and backlink tools, such as Screaming Frog, Ahrefs,
//! Semrush and advertools, and our own `export --as links`.

mod cells;
mod columns;
mod import;
mod site;
mod tally;

pub(super) use self::columns::is_export;
pub(super) use self::import::Import;
use crate::formats::definition::{Definition, Flag, Layout, Reader};
use crate::formats::fit::{Fit, Strength};
use crate::formats::reading::Reading;
use crate::formats::table::Table;
use crate::prelude::*;

const FIT: Fit = Fit::new(Strength::Certain, "links with their anchors and statuses");

pub(super) const DEFINITION: Definition = Definition {
    label: "SEO link export",
    flags: Flag::ALL,
    reader: Reader::Table(&[Layout {
        fit: |table| FIT.given(is_export(table.header()?, table.body())),
        read,
    }]),
};

fn read(table: &mut Table) -> Result<Reading> {
    let Some(header) = table.take_header() else {
        return Err(Error::option("from", "an SEO export needs a header row"));
    };
    let mut import = Import::new(&mut table.rows, &header, table.options)?;
    table.rows.read_each(|row| import.add_row(row))?;
    import.finish()
}
