//! Takes a file from its bytes to the reader of its format.

use std::io::Read;

use super::definition::{Reader, Stage, Table};
use super::detect::{self, Container};
use super::input::decode::{Decoded, decode};
use super::input::stream::Stream;
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::readers::{Format, read_edge_list};
use super::table::header::take_header;
use super::table::rows::Rows;
use super::table::workbook;
use crate::prelude::*;

/// Reads a graph in any supported format, which is told from the content unless
/// `options` name it.
///
/// # Errors
///
/// Fails if the input cannot be read, is malformed, holds no nodes or could
/// mean two different graphs, or if an option does not apply to its format. The
/// message names the line or the flag, and the remedy.
pub fn read(input: impl Read, options: &ReadOptions) -> Result<Loaded> {
    let mut bytes = Stream::new(input).unpacked()?;
    let loaded = match detect::container(&mut bytes)? {
        Container::Binary(format) => read_as(format, bytes, options)?,
        Container::Workbook => read_workbook(bytes, options)?,
        Container::Text => match options.from {
            // Its reader says best why the file is not what it was said to be.
            Some(format) if format.is_binary() => read_as(format, bytes, options)?,
            _ => read_text(bytes, options)?,
        },
    };

    options.check_apply_to(loaded.format)?;
    if loaded.records.node_count() == 0 {
        return Err(Error::input(
            "there are no nodes in it; an edge list has one \"source target\" pair a line",
        ));
    }
    Ok(loaded)
}

fn read_workbook(bytes: Stream, options: &ReadOptions) -> Result<Loaded> {
    if options.from.is_some_and(|format| !format.is_table()) {
        return Err(Error::option(
            "from",
            "this is a workbook, so it can only be read as a table",
        ));
    }
    let rows = workbook::rows(bytes, &options.for_table())?;
    read_table(rows, options)
}

fn read_text(bytes: Stream, options: &ReadOptions) -> Result<Loaded> {
    if options.sheet.is_some() {
        return Err(Error::option("sheet", "applies only to an xlsx workbook"));
    }

    let Decoded { mut text, guess } = decode(bytes, options.encoding.as_deref())?;
    let format = match options.from {
        Some(format) => format,
        None => detect::text_format(&mut text)?,
    };

    let mut loaded = read_as(format, text, options)?;
    loaded.notes.extend(guess.note());
    Ok(loaded)
}

/// Runs a format's reader. Unless the format is binary, `input` is decoded.
fn read_as(format: Format, input: Stream, options: &ReadOptions) -> Result<Loaded> {
    let reading = match format.definition().reader {
        Reader::Binary { read, .. } => read(input, options.main_text())?,
        Reader::Text { read, .. } => read(input, &options.for_text())?,
        Reader::Table(_) => {
            let rows = Rows::from_text(input, &options.for_table())?;
            return read_table(rows, options);
        }
    };
    Ok(Loaded::new(format, reading))
}

/// Reads a table, and adds what there is to say of it in any layout.
fn read_table(rows: Rows, options: &ReadOptions) -> Result<Loaded> {
    let mut table = Table {
        rows,
        header: None,
        options: options.for_table(),
        is_format_given: options.from.is_some(),
    };
    let mut loaded = read_layout(&mut table, options.from)?;

    if let Some(separator) = table.rows.separator() {
        let detail = format!("{}-separated", separator.name());
        loaded.details.push(detail);
    }
    loaded.notes.splice(..0, table.rows.into_notes());
    Ok(loaded)
}

/// Reads a table in the first layout that fits it, or else as an edge list.
fn read_layout(table: &mut Table, from: Option<Format>) -> Result<Loaded> {
    let formats = match &from {
        Some(format) => core::slice::from_ref(format),
        None => Format::ALL,
    };

    for stage in Stage::ALL {
        if stage == Stage::Header {
            table.header = take_header(&mut table.rows, &table.options);
        }
        for &format in formats {
            for layout in format.layouts() {
                if layout.stage == stage
                    && let Some(reading) = (layout.try_read)(table)?
                {
                    return Ok(Loaded::new(format, reading));
                }
            }
        }
    }
    Ok(Loaded::new(Format::Edges, read_edge_list(table)?))
}
