//! Lays rows out as a table for people.

use std::io::{self, Write};

use console::{Alignment, Term, measure_text_width, pad_str, style};

use super::cell::Cell;
use super::terminal::plain;

const BAR_WIDTH: usize = 10;
/// A bar's last character, by how many eighths of it are filled.
const BAR_ENDS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
/// Text columns are squeezed to the first width, and only then to the second.
const SQUEEZED_WIDTHS: [usize; 2] = [36, 12];
/// How many digits a column's largest number shows after its first.
const FURTHER_DIGITS: f64 = 4.0;
const GAP: &str = "  ";

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Text,
    Numbers,
    Bars,
}

struct Column {
    header: String,
    cells: Vec<String>,
    width: usize,
    content: Content,
}

impl Column {
    fn new(header: &str, cells: Vec<String>, content: Content) -> Self {
        let header = plain(header).into_owned();
        let widths = cells
            .iter()
            .chain([&header])
            .map(|cell| measure_text_width(cell));
        Self {
            width: widths.max().unwrap_or(0),
            header,
            cells,
            content,
        }
    }

    /// The text, padded or cut to the column's width.
    fn fit(&self, text: &str) -> String {
        let alignment = match self.content {
            Content::Text | Content::Bars => Alignment::Left,
            Content::Numbers => Alignment::Right,
        };
        if measure_text_width(text) <= self.width {
            return pad_str(text, self.width, alignment, None).into();
        }
        // The end of a URL is what tells it from the others.
        let is_url = text.contains('/') && !text.contains(' ');
        if is_url {
            let end = format!("…{}", end_narrower_than(text, self.width));
            return pad_str(&end, self.width, alignment, None).into();
        }
        pad_str(text, self.width, alignment, Some("…")).into()
    }

    fn cell(&self, row: usize) -> String {
        let text = self.fit(&self.cells[row]);
        if self.content == Content::Bars {
            return style(text).blue().to_string();
        }
        text
    }
}

fn end_narrower_than(text: &str, width: usize) -> &str {
    let surely_too_many = text.chars().count().saturating_sub(width);
    for (start, _) in text.char_indices().skip(surely_too_many) {
        if measure_text_width(&text[start..]) < width {
            return &text[start..];
        }
    }
    ""
}

pub(super) fn write(headers: &[&str], rows: &[Vec<Cell>], out: &mut dyn Write) -> io::Result<()> {
    let mut columns = Vec::new();
    for (place, header) in headers.iter().enumerate() {
        let cells: Vec<&Cell> = rows.iter().map(|row| &row[place]).collect();
        columns.extend(columns_for(header, &cells));
    }
    if let Some((_, width)) = Term::stdout().size_checked() {
        squeeze(&mut columns, width.into());
    }

    let headers: Vec<String> = columns
        .iter()
        .map(|column| column.fit(&column.header))
        .collect();
    writeln!(out, "{}", style(headers.join(GAP).trim_end()).dim())?;
    for row in 0..rows.len() {
        let cells: Vec<String> = columns.iter().map(|column| column.cell(row)).collect();
        writeln!(out, "{}", cells.join(GAP).trim_end())?;
    }
    Ok(())
}

/// The column itself, and its bars if it has any. A column with nothing in it
/// is left out.
fn columns_for(header: &str, cells: &[&Cell]) -> Vec<Column> {
    let numbers: Vec<f64> = cells.iter().filter_map(|cell| cell.number()).collect();
    let largest = numbers
        .iter()
        .map(|number| number.abs())
        .fold(0.0, f64::max);
    let decimals = if numbers.iter().all(|number| number.fract() == 0.0) {
        0
    } else {
        (FURTHER_DIGITS - largest.log10().floor()).max(1.0) as usize
    };
    let texts: Vec<String> = cells.iter().map(|cell| cell.for_people(decimals)).collect();
    if !cells.is_empty() && texts.iter().all(String::is_empty) {
        return Vec::new();
    }

    let content = if cells.iter().any(|cell| matches!(cell, Cell::Text(_))) {
        Content::Text
    } else {
        Content::Numbers
    };
    let mut columns = vec![Column::new(header, texts, content)];
    if cells.iter().any(|cell| matches!(cell, Cell::Bar(_))) {
        let bars = cells
            .iter()
            .map(|cell| bar(cell.number().unwrap_or(0.0) / largest));
        columns.push(Column::new("", bars.collect(), Content::Bars));
    }
    columns
}

fn bar(share: f64) -> String {
    let eighths = (share * (BAR_WIDTH * 8) as f64).round() as usize;
    "█".repeat(eighths / 8) + BAR_ENDS[eighths % 8]
}

/// Narrows text columns, the last first, until the table fits the terminal.
fn squeeze(columns: &mut [Column], available: usize) {
    let cells: usize = columns.iter().map(|column| column.width).sum();
    let gaps = GAP.len() * columns.len().saturating_sub(1);
    let mut excess = (cells + gaps).saturating_sub(available);
    for narrowest in SQUEEZED_WIDTHS {
        for column in columns.iter_mut().rev() {
            if column.content == Content::Text {
                let cut = excess.min(column.width.saturating_sub(narrowest));
                column.width -= cut;
                excess -= cut;
            }
        }
    }
}
