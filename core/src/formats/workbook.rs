//! Excel workbooks. One sheet is read, as a table.

use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx, XlsxError};

use super::ReadOptions;
use super::stream::Stream;
use super::table::columns::names_both_ends;
use super::table::rows::Rows;
use super::table::split::Row;
use crate::prelude::*;
use crate::text::{quoted, unguarded};

const MAX_CELLS: usize = 100_000_000;
const MAX_COLUMNS: usize = 16_384;

type Workbook = Xlsx<Cursor<Vec<u8>>>;

fn unreadable(cause: XlsxError) -> Error {
    Error::input(format!(
        "this is not a readable xlsx workbook ({cause}); unzip it, or save the sheet as CSV"
    ))
}

/// The rows of the sheet that `options` name, or else of the first with a header of links, or else the first.
pub(super) fn rows(bytes: Stream, options: &ReadOptions) -> Result<Rows<'static>> {
    let mut workbook: Workbook = Xlsx::new(Cursor::new(bytes.whole()?)).map_err(unreadable)?;
    let names = workbook.sheet_names();
    let mut filled = Vec::new();
    for name in names.iter().filter(|name| {
        options
            .sheet
            .as_ref()
            .is_none_or(|wanted| wanted.eq_ignore_ascii_case(name))
    }) {
        let head = sheet(&mut workbook, name, 20)?;
        filled.extend((!head.is_empty()).then(|| (name, head.iter().any(names_both_ends))));
    }
    let Some(&(name, _)) = filled.iter().find(|sheet| sheet.1).or(filled.first()) else {
        let names = names
            .iter()
            .map(|name| quoted(name))
            .collect::<Vec<_>>()
            .join(", ");
        return Err(Error::option(
            "sheet",
            format!("names no sheet with data in it; the sheets are {names}"),
        ));
    };
    let mut rows = Rows::from_rows(sheet(&mut workbook, name, usize::MAX)?, options);
    if filled.len() > 1 {
        rows.notes.push(format!(
            "of {} sheets, {} is read; --sheet chooses another",
            filled.len(),
            quoted(name)
        ));
    }
    Ok(rows)
}

/// Cells are read one by one, since the size that a sheet claims may be false.
fn sheet(workbook: &mut Workbook, name: &str, most_rows: usize) -> Result<Vec<Row>> {
    let mut cells = match workbook.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
        other => other.map_err(unreadable)?,
    };
    let (mut rows, mut count) = (Vec::<Row>::new(), 0);
    while rows.len() <= most_rows
        && let Some(cell) = cells.next_cell().map_err(unreadable)?
    {
        let text = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::DateTime(time) => {
                let (year, month, day, ..) = time.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02}")
            }
            value => calamine::Data::from(value.clone()).to_string(),
        };
        let (line, column) = (
            u64::from(cell.get_position().0) + 1,
            cell.get_position().1 as usize,
        );
        if text.trim().is_empty() {
            continue;
        }
        let mut row = rows.pop_if(|row| row.line == line).unwrap_or_default();
        row.line = line;
        count += column.saturating_sub(row.len()) + 1;
        if count > MAX_CELLS || column >= MAX_COLUMNS {
            return Err(row.error("the sheet has more than 100 million cells; save it as CSV"));
        }
        (row.len()..column).for_each(|_| row.push(""));
        row.push(unguarded(text.trim()));
        rows.push(row);
    }
    Ok(rows)
}
