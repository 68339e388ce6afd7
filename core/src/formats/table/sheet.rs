//! Reads the cells of one worksheet.

use std::io::Cursor;

use calamine::{Data, DataRef, Xlsx, XlsxError};

use super::options::TableOptions;
use super::row::Row;
use super::rows::{Place, Rows};
use crate::prelude::*;
use crate::text::unguarded;

/// The most memory that rows may take. A text that cells share is in each of them.
pub(super) const MAX_BYTES: usize = 768 << 20;

/// Excel's own limit.
const MAX_COLUMNS: usize = 16_384;

pub(super) type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The rows of a sheet that have cells.
#[derive(Default)]
pub(super) struct Sheet {
    pub rows: Vec<Row>,
    /// The first formula with no stored result, in each column that has one.
    pub uncomputed: Vec<Place>,
}

/// What the formulas of a sheet have for results.
#[derive(Default)]
struct Formulas {
    /// The line of each column's first formula that has none.
    without_result: Vec<Option<u64>>,
    /// The same for a result of 0.
    with_zero: Vec<Option<u64>>,
    has_other_results: bool,
}

impl Sheet {
    pub fn into_rows(self, options: &TableOptions) -> Rows<'static> {
        let mut rows = Rows::from_rows(self.rows, options);
        rows.uncomputed = self.uncomputed;
        rows
    }
}

/// Reads a sheet until there are more than `max_rows`, and takes their bytes off `room`.
///
/// Cells are read one by one, since the size that a sheet claims may be false.
pub(super) fn read(
    workbook: &mut Workbook,
    name: &str,
    max_rows: usize,
    room: &mut usize,
) -> Result<Sheet> {
    let mut cells = match workbook.worksheet_cells_reader(name) {
        Ok(cells) => cells,
        Err(XlsxError::NotAWorksheet(_)) => return Ok(Sheet::default()),
        Err(cause) => return Err(unreadable(cause)),
    };

    let mut rows: Vec<Row> = Vec::new();
    let mut row = Row::default();
    let mut formulas = Formulas::default();
    while rows.len() <= max_rows
        && let Some(cell) = cells
            .next_cell_with_formula_metadata()
            .map_err(unreadable)?
    {
        let line = u64::from(cell.pos.0) + 1;
        let column = cell.pos.1 as usize;
        if column >= MAX_COLUMNS {
            return Err(unreadable("a cell lies past the last column").on_line(line));
        }
        if cell.formula.is_some() {
            formulas.add(&cell.value, Place { line, column });
        }

        let text = cell_text(&cell.value);
        let text = text.trim();
        if text.is_empty() {
            continue;
        }
        if row.line != line && !row.is_empty() {
            // A copy has no spare room in it.
            rows.push(row.clone());
            row.clear();
        }
        row.line = line;

        let blanks_before = column.saturating_sub(row.len());
        let overhead = if row.is_empty() {
            2 * size_of::<Row>()
        } else {
            0
        };
        let size = overhead + text.len() + (blanks_before + 1) * size_of::<usize>();
        *room = room.checked_sub(size).ok_or_else(|| {
            row.error("the sheet's cells take more than the limit of 768 MB; save it as CSV")
        })?;

        for _ in 0..blanks_before {
            row.push("");
        }
        row.push(unguarded(text));
    }

    rows.extend(Some(row).filter(|last| !last.is_empty()));
    Ok(Sheet {
        rows,
        uncomputed: formulas.uncomputed(),
    })
}

impl Formulas {
    fn add(&mut self, result: &DataRef, place: Place) {
        let lines = match result {
            DataRef::Empty => &mut self.without_result,
            DataRef::Int(0) | DataRef::Float(0.0) => &mut self.with_zero,
            _ => {
                self.has_other_results = true;
                return;
            }
        };
        lines.resize(lines.len().max(place.column + 1), None);
        lines[place.column].get_or_insert(place.line);
    }

    /// Some libraries store no result, and others store 0 for every formula.
    fn uncomputed(self) -> Vec<Place> {
        let mut columns: Vec<_> = self.without_result.into_iter().enumerate().collect();
        if !self.has_other_results {
            columns.extend(self.with_zero.into_iter().enumerate());
        }
        let place = |(column, line): (usize, Option<u64>)| {
            Some(Place {
                line: line?,
                column,
            })
        };
        columns.into_iter().filter_map(place).collect()
    }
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

pub(super) fn unreadable(cause: impl core::fmt::Display) -> Error {
    Error::input(format!(
        "this is not a readable xlsx workbook ({cause}); save it again, or save the sheet as CSV"
    ))
}
