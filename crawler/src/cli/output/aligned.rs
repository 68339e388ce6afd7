//! Lays rows out as a table for people.

use std::io::{self, Write};

use console::{Alignment, Term, measure_text_width, pad_str, style};

use super::{Cell, plain};

const BAR_WIDTH: usize = 10;
const NARROWEST_TEXT: usize = 12;
const GAP: &str = "  ";

struct Column {
    header: String,
    cells: Vec<String>,
    width: usize,
    is_text: bool,
    is_bar: bool,
}

impl Column {
    fn new(header: &str, cells: Vec<String>, is_text: bool) -> Self {
        let header = plain(header).into_owned();
        let width = cells
            .iter()
            .chain([&header])
            .map(|cell| measure_text_width(cell))
            .max()
            .unwrap_or(0);
        Self {
            header,
            cells,
            width,
            is_text,
            is_bar: false,
        }
    }

    fn fit(&self, text: &str) -> String {
        let alignment = if self.is_text || self.is_bar {
            Alignment::Left
        } else {
            Alignment::Right
        };
        if measure_text_width(text) <= self.width {
            return pad_str(text, self.width, alignment, None).into();
        }
        if !text.contains('/') || text.contains(' ') {
            return pad_str(text, self.width, alignment, Some("…")).into();
        }
        // The end of a URL is what tells it from the others.
        let tails = text
            .char_indices()
            .map(|(start, _)| &text[start..])
            .skip(text.chars().count().saturating_sub(self.width));
        let tail = { tails }
            .find(|tail| measure_text_width(tail) < self.width)
            .unwrap_or_default();
        pad_str(&format!("…{tail}"), self.width, alignment, None).into()
    }
}

pub(super) fn write(headers: &[&str], rows: &[Vec<Cell>], out: &mut dyn Write) -> io::Result<()> {
    let mut columns: Vec<Column> = headers
        .iter()
        .enumerate()
        .flat_map(|(place, header)| columns_for(header, rows, place))
        .collect();
    if let Some((_, width)) = Term::stdout().size_checked() {
        squeeze(&mut columns, width.into());
    }
    let headers: Vec<String> = columns
        .iter()
        .map(|column| column.fit(&column.header))
        .collect();
    writeln!(out, "{}", style(headers.join(GAP).trim_end()).dim())?;
    for row in 0..rows.len() {
        let cell = |column: &Column| match column.fit(&column.cells[row]) {
            bar if column.is_bar => style(bar).blue().to_string(),
            text => text,
        };
        writeln!(
            out,
            "{}",
            columns
                .iter()
                .map(cell)
                .collect::<Vec<_>>()
                .join(GAP)
                .trim_end()
        )?;
    }
    Ok(())
}

/// The column itself, and its bars if it has any. A column with nothing in it is left out.
fn columns_for(header: &str, rows: &[Vec<Cell>], place: usize) -> Vec<Column> {
    let cells = || rows.iter().map(|row| &row[place]);
    let largest = cells()
        .filter_map(Cell::number)
        .map(f64::abs)
        .fold(0.0, f64::max);
    let is_whole = cells()
        .filter_map(Cell::number)
        .all(|value| value.fract() == 0.0);
    let decimals = if is_whole {
        0
    } else {
        (4.0 - largest.log10().floor()).max(1.0) as usize
    };
    let texts: Vec<String> = cells().map(|cell| cell.for_people(decimals)).collect();
    if !rows.is_empty() && texts.iter().all(String::is_empty) {
        return Vec::new();
    }
    let mut columns = vec![Column::new(
        header,
        texts,
        cells().any(|cell| matches!(cell, Cell::Text(_))),
    )];
    if cells().any(|cell| matches!(cell, Cell::Bar(_))) {
        let bars = cells()
            .map(|cell| bar(cell.number().unwrap_or(0.0) / largest))
            .collect();
        columns.push(Column {
            is_bar: true,
            ..Column::new("", bars, false)
        });
    }
    columns
}

fn bar(share: f64) -> String {
    let eighths = (share * (BAR_WIDTH * 8) as f64).round() as usize;
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}

/// Narrows text columns, the last first, until the table fits the terminal.
fn squeeze(columns: &mut [Column], available: usize) {
    let total = columns
        .iter()
        .map(|column| column.width + GAP.len())
        .sum::<usize>()
        .saturating_sub(GAP.len());
    let mut excess = total.saturating_sub(available);
    for floor in [3 * NARROWEST_TEXT, NARROWEST_TEXT] {
        for column in columns.iter_mut().rev().filter(|column| column.is_text) {
            let cut = excess.min(column.width.saturating_sub(floor));
            column.width -= cut;
            excess -= cut;
        }
    }
}
