//! Excel workbooks. Each sheet is a table.

use std::io::Cursor;

use calamine::{Data, DataRef, Reader, Xlsx, XlsxError};

use super::names::names_both_ends;
use super::options::TableOptions;
use super::row::Row;
use super::rows::Rows;
use crate::formats::input::stream::Stream;
use crate::prelude::*;
use crate::text::{quoted, unguarded};

const MAX_CELLS: usize = 100_000_000;

/// Excel's own limit.
const MAX_COLUMNS: usize = 16_384;

/// How many rows of each sheet are searched for a header of links.
const HEADER_SEARCH_ROWS: usize = 20;

type Workbook = Xlsx<Cursor<Vec<u8>>>;

/// The rows of the sheet that `options` name, or else of the first with a
/// header of links, or else of the first with data.
pub(crate) fn rows(bytes: Stream, options: &TableOptions) -> Result<Rows<'static>> {
    let mut workbook: Workbook = Xlsx::new(Cursor::new(bytes.whole()?)).map_err(unreadable)?;
    let names = workbook.sheet_names();

    let mut with_data = Vec::new();
    let mut with_links = Vec::new();
    for name in &names {
        if let Some(wanted) = options.sheet
            && !wanted.eq_ignore_ascii_case(name)
        {
            continue;
        }
        let head = read_sheet(&mut workbook, name, HEADER_SEARCH_ROWS)?;
        if !head.is_empty() {
            with_data.push(name);
        }
        if head.iter().any(names_both_ends) {
            with_links.push(name);
        }
    }

    let Some(name) = with_links.first().or(with_data.first()) else {
        let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
        let names = names.join(", ");
        let message = format!("names no sheet with data in it; the sheets are {names}");
        return Err(Error::option("sheet", message));
    };

    let mut rows = Rows::from_rows(read_sheet(&mut workbook, name, usize::MAX)?, options);
    if with_data.len() > 1 {
        rows.note(format!(
            "of {} sheets, {} is read; --sheet chooses another",
            with_data.len(),
            quoted(name)
        ));
    }
    Ok(rows)
}

/// The rows of every sheet.
pub(super) fn sheets(bytes: Vec<u8>) -> Result<Vec<Rows<'static>>> {
    let mut workbook: Workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sheets = Vec::new();
    for name in workbook.sheet_names() {
        let rows = read_sheet(&mut workbook, &name, usize::MAX)?;
        sheets.push(Rows::from_rows(rows, &TableOptions::default()));
    }
    Ok(sheets)
}

/// The rows of a sheet that have cells, until there are more than `max_rows`.
///
/// Cells are read one by one, since the size that a sheet claims may be false.
fn read_sheet(workbook: &mut Workbook, name: &str, max_rows: usize) -> Result<Vec<Row>> {
    let mut cells = match workbook.worksheet_cells_reader(name) {
        Ok(cells) => cells,
        Err(XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
        Err(cause) => return Err(unreadable(cause)),
    };

    let mut rows: Vec<Row> = Vec::new();
    let mut cell_count = 0;
    while rows.len() <= max_rows
        && let Some(cell) = cells.next_cell().map_err(unreadable)?
    {
        let text = cell_text(cell.get_value());
        let text = text.trim();
        if text.is_empty() {
            continue;
        }

        let (row_index, column) = cell.get_position();
        let line = u64::from(row_index) + 1;
        let column = column as usize;
        let mut row = rows.pop_if(|row| row.line == line).unwrap_or_default();
        row.line = line;

        let blanks_before = column.saturating_sub(row.len());
        cell_count += blanks_before + 1;
        if cell_count > MAX_CELLS || column >= MAX_COLUMNS {
            return Err(row.error("the sheet has more than 100 million cells; save it as CSV"));
        }

        for _ in 0..blanks_before {
            row.push("");
        }
        row.push(unguarded(text));
        rows.push(row);
    }
    Ok(rows)
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        _ => Data::from(value.clone()).to_string(),
    }
}

fn unreadable(cause: XlsxError) -> Error {
    Error::input(format!(
        "this is not a readable xlsx workbook ({cause}); unzip it, or save the sheet as CSV"
    ))
}
