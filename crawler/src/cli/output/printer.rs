//! Prints results in the format that the user chose.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use clap::{Args, ValueEnum};
use console::style;
use eigensite_core::text::csv_cell;
use serde::Serialize;

use super::{Cell, aligned, data_output, plain};

const TABLE_ROWS: usize = 20;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Csv,
    Tsv,
    Json,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// How results are printed
    #[arg(long, value_enum, default_value = "table", ignore_case = true)]
    format: Format,
    /// Print only this many rows (default: 20 in a table, all otherwise)
    #[arg(long, value_name = "N")]
    top: Option<usize>,
}

impl OutputArgs {
    pub fn printer(&self) -> Printer {
        let is_table = self.format == Format::Table;
        // Tables clean each cell themselves, and add colours of their own.
        let out = if is_table {
            Box::new(BufWriter::new(io::stdout().lock()))
        } else {
            data_output()
        };
        Printer {
            format: self.format,
            top: self.top_or(if is_table { TABLE_ROWS } else { usize::MAX }),
            out,
            is_blank: true,
        }
    }

    pub fn top_or(&self, default: usize) -> usize {
        self.top.unwrap_or(default)
    }
}

pub struct Printer {
    format: Format,
    /// The most rows to print.
    pub top: usize,
    out: Box<dyn Write>,
    is_blank: bool,
}

impl Printer {
    pub fn is_table(&self) -> bool {
        self.format == Format::Table
    }

    pub fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// Starts a section of a table's output. The other formats hold rows alone.
    pub fn heading(&mut self, text: &str) -> Result<()> {
        if self.is_table() {
            writeln!(
                self.out,
                "{}{}",
                if self.is_blank { "" } else { "\n" },
                style(plain(text)).bold()
            )?;
            self.is_blank = false;
        }
        Ok(self.out.flush()?)
    }

    /// A line of prose in a table's output.
    pub fn line(&mut self, text: &str) -> Result<()> {
        if self.is_table() {
            writeln!(self.out, "{}", plain(text))?;
            self.is_blank = false;
        }
        Ok(self.out.flush()?)
    }

    pub fn json(&mut self, value: &impl Serialize) -> Result<()> {
        serde_json::to_writer_pretty(&mut self.out, value).map_err(io::Error::from)?;
        writeln!(self.out)?;
        Ok(self.out.flush()?)
    }

    /// Prints the first [`Self::top`] rows.
    pub fn rows<'a>(
        &mut self,
        headers: &[&str],
        rows: impl IntoIterator<Item = Vec<Cell<'a>>>,
    ) -> Result<()> {
        self.all_rows(headers, rows.into_iter().take(self.top))
    }

    pub fn all_rows<'a>(
        &mut self,
        headers: &[&str],
        rows: impl IntoIterator<Item = Vec<Cell<'a>>>,
    ) -> Result<()> {
        let (out, rows) = (&mut *self.out, rows.into_iter());
        match self.format {
            Format::Table => aligned::write(headers, &rows.collect::<Vec<_>>(), out),
            Format::Csv => write_separated(headers, rows, ",", out),
            Format::Tsv => write_separated(headers, rows, "\t", out),
            Format::Json => write_json(headers, rows, out),
        }?;
        self.is_blank = false;
        Ok(self.out.flush()?)
    }
}

fn write_separated<'a>(
    headers: &[&str],
    rows: impl Iterator<Item = Vec<Cell<'a>>>,
    separator: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mark = separator.chars().next().unwrap_or(',');
    writeln!(
        out,
        "{}",
        headers
            .iter()
            .map(|header| csv_cell(header, mark))
            .collect::<Vec<_>>()
            .join(separator)
    )?;
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            out.write_all(cell.for_csv(mark).as_bytes())?;
            out.write_all(if column + 1 == row.len() {
                b"\n"
            } else {
                separator.as_bytes()
            })?;
        }
    }
    Ok(())
}

/// An array of objects, one a line.
fn write_json<'a>(
    headers: &[&str],
    rows: impl Iterator<Item = Vec<Cell<'a>>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "[")?;
    for (index, row) in rows.enumerate() {
        let object: serde_json::Map<_, _> = headers
            .iter()
            .zip(&row)
            .map(|(&key, cell)| (key.into(), cell.for_json()))
            .collect();
        write!(
            out,
            "{}\n{}",
            if index == 0 { "" } else { "," },
            serde_json::Value::Object(object)
        )?;
    }
    writeln!(out, "\n]")
}
