//! Prints results in the format that the user chose.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, ValueEnum};
use console::style;
use rayon::prelude::*;
use serde::Serialize;

use super::aligned;
use super::cell::Cell;
use super::terminal::{data_output, plain};

/// How many rows a table has, unless --top says otherwise.
const TABLE_ROWS: usize = 20;

/// Of a long list: the rows that one thread spells at once, and that all do.
const ROWS_PER_TASK: usize = 2048;
const ROWS_HELD: usize = 32 * ROWS_PER_TASK;

type Rows<'r, 'a> = &'r mut dyn Iterator<Item = Vec<Cell<'a>>>;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Table,
    Csv,
    Tsv,
    Json,
    Junit,
    Markdown,
}

impl Format {
    /// Those that any rows can be printed in. The others are documents.
    const OF_ROWS: [Self; 4] = [Self::Table, Self::Csv, Self::Tsv, Self::Json];

    fn parser(formats: &[Self]) -> impl TypedValueParser<Value = Self> + use<> {
        let names = formats.iter().filter_map(Self::to_possible_value);
        PossibleValuesParser::new(names).try_map(|name| Self::from_str(&name, true))
    }
}

/// Lets the `--format` of a command that prints findings take every format.
pub fn with_formats_of_findings(arg: Arg) -> Arg {
    with_formats(arg, Format::value_variants())
}

/// Lets a command's `--format` take Markdown too.
pub fn with_markdown(arg: Arg) -> Arg {
    with_formats(arg, &[&Format::OF_ROWS[..], &[Format::Markdown]].concat())
}

fn with_formats(arg: Arg, formats: &[Format]) -> Arg {
    match arg.get_long() {
        Some("format") => arg.value_parser(Format::parser(formats)),
        _ => arg,
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// How results are printed
    #[arg(long, default_value = "table", ignore_case = true)]
    #[arg(value_parser = Format::parser(&Format::OF_ROWS))]
    format: Format,
    /// Print only this many rows (default: 20 in a table, all otherwise)
    #[arg(long, value_name = "N")]
    top: Option<usize>,
}

impl OutputArgs {
    pub fn printer(&self) -> Printer {
        if self.format == Format::Table {
            // Tables clean each cell themselves, and add colours of their own.
            let out = Box::new(BufWriter::new(io::stdout().lock()));
            return Printer::new(self.format, self.top_or(TABLE_ROWS), out);
        }
        Printer::new(self.format, self.top_or(usize::MAX), data_output())
    }

    pub fn has_top(&self) -> bool {
        self.top.is_some()
    }

    /// `--top`, for a command that has a default of its own.
    pub fn top_or(&self, default: usize) -> usize {
        self.top.unwrap_or(default)
    }
}

/// Standard output, in one format.
pub struct Printer {
    pub format: Format,
    /// The most rows to print.
    pub top: usize,
    out: Box<dyn Write>,
    /// Nothing has been printed yet.
    is_blank: bool,
}

impl Printer {
    fn new(format: Format, top: usize, out: Box<dyn Write>) -> Self {
        Self {
            format,
            top,
            out,
            is_blank: true,
        }
    }

    pub fn is_table(&self) -> bool {
        self.format == Format::Table
    }

    pub fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// Starts a section of a table's output. The other formats hold rows alone.
    pub fn heading(&mut self, text: &str) -> Result<()> {
        if self.is_table() {
            if !self.is_blank {
                writeln!(self.out)?;
            }
            writeln!(self.out, "{}", style(plain(text)).bold())?;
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

    /// Prints a document that has made its users' text safe itself.
    pub fn document(&mut self, text: &str) -> Result<()> {
        self.out.write_all(text.as_bytes())?;
        Ok(self.out.flush()?)
    }

    /// Prints a whole result, in place of rows.
    pub fn json(&mut self, value: &impl Serialize) -> Result<()> {
        serde_json::to_writer_pretty(&mut self.out, value).map_err(io::Error::from)?;
        writeln!(self.out)?;
        Ok(self.out.flush()?)
    }

    /// Prints the first [`Self::top`] rows.
    pub fn rows<'a>(
        &mut self,
        headers: &[impl AsRef<str>],
        rows: impl IntoIterator<Item = Vec<Cell<'a>>>,
    ) -> Result<()> {
        self.all_rows(headers, rows.into_iter().take(self.top))
    }

    /// Prints a row for each item. There may be millions, so CSV and TSV are spelt
    /// on all threads.
    pub fn many_rows<'a, T: Sync>(
        &mut self,
        headers: &[impl AsRef<str>],
        items: &[T],
        row: impl Fn(&T) -> Vec<Cell<'a>> + Sync,
    ) -> Result<()> {
        let separator = match self.format {
            Format::Csv => b',',
            Format::Tsv => b'\t',
            _ => return self.all_rows(headers, items.iter().map(row)),
        };
        let spell = |items: &[T]| {
            let mut text = Vec::new();
            for item in items {
                write_line(&row(item), separator, &mut text)?;
            }
            io::Result::Ok(text)
        };

        self.all_rows(headers, [])?;
        for items in items.chunks(ROWS_HELD) {
            let texts: Vec<_> = items.par_chunks(ROWS_PER_TASK).map(spell).collect();
            for text in texts {
                self.out.write_all(&text?)?;
            }
        }
        Ok(self.out.flush()?)
    }

    /// Prints the rows, whatever `--top` says.
    pub fn all_rows<'a>(
        &mut self,
        headers: &[impl AsRef<str>],
        rows: impl IntoIterator<Item = Vec<Cell<'a>>>,
    ) -> Result<()> {
        let headers: &[&str] = &headers.iter().map(AsRef::as_ref).collect::<Vec<_>>();
        self.write_rows(headers, &mut rows.into_iter())
    }

    /// It is not generic, so that it is compiled once.
    fn write_rows(&mut self, headers: &[&str], rows: Rows) -> Result<()> {
        let out = &mut *self.out;
        match self.format {
            Format::Table | Format::Junit | Format::Markdown => {
                aligned::write(headers, &rows.collect::<Vec<_>>(), out)?;
            }
            Format::Csv => write_separated(headers, rows, b',', out)?,
            Format::Tsv => write_separated(headers, rows, b'\t', out)?,
            Format::Json => write_json(headers, rows, out)?,
        }
        self.is_blank = false;
        Ok(self.out.flush()?)
    }
}

fn write_separated(
    headers: &[&str],
    rows: Rows,
    separator: u8,
    out: &mut dyn Write,
) -> io::Result<()> {
    let headers: Vec<Cell> = headers.iter().map(|&header| header.into()).collect();
    write_line(&headers, separator, out)?;
    for row in rows {
        write_line(&row, separator, out)?;
    }
    Ok(())
}

fn write_line(cells: &[Cell], separator: u8, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    for (column, cell) in cells.iter().enumerate() {
        if column > 0 {
            out.write_all(&[separator])?;
        }
        out.write_all(cell.for_csv(separator.into()).as_bytes())?;
    }
    out.write_all(b"\n")
}

/// An array of objects, one a line.
fn write_json(headers: &[&str], rows: Rows, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "[")?;
    for (index, row) in rows.enumerate() {
        let mut object = serde_json::Map::new();
        for (&key, cell) in headers.iter().zip(&row) {
            object.insert(key.into(), cell.for_json());
        }
        let comma = if index == 0 { "" } else { "," };
        write!(out, "{comma}\n{}", serde_json::Value::Object(object))?;
    }
    writeln!(out, "\n]")
}
