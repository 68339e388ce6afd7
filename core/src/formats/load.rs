//! Takes a file from its bytes to the reader of its format.

use std::io::Read;

use super::definition::Reader;
use super::detect;
use super::fit::Chosen;
use super::input::archive::{self, Member, Zip};
use super::input::container::{Container, HEAD_LENGTH};
use super::input::decode::{Decoded, decode};
use super::input::stream::Stream;
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::readers::Format;
use super::table::rows::Rows;
use super::table::{Table, workbook};
use crate::prelude::*;
use crate::records::{Kind, Records};
use crate::text::quoted;

/// With fewer links, it may be chance that none leads to another.
const MIN_TELLING_LINKS: usize = 3;

/// Reads a graph in any supported format, which is told from the content unless
/// `options` name it.
///
/// # Errors
///
/// Fails if the input cannot be read, is malformed, holds no nodes or could
/// mean two different graphs, or if an option does not apply to its format. The
/// message names the line or the flag, and the remedy.
pub fn read(input: impl Read, options: &ReadOptions) -> Result<Loaded> {
    let mut loaded = read_file(Stream::new(input), options, Nesting::Outermost)?;
    options.check_apply_to(loaded.format)?;
    if loaded.records.node_count() == 0 {
        return Err(Error::input(
            "there are no nodes in it; an edge list has one \"source target\" pair a line",
        ));
    }
    if leads_nowhere(&loaded.records) {
        let note = "no link's target has links of its own, so rank cannot flow on; unless the graph has \
                    two sides, check that sources and targets are spelt alike";
        loaded.notes.push(note.into());
    }
    Ok(loaded)
}

/// Whether several nodes have links, and none of them is linked to. Most files
/// that are cut in the wrong places come out so.
fn leads_nowhere(records: &Records) -> bool {
    if records.kind() != Kind::Plain || records.link_count() < MIN_TELLING_LINKS {
        return false;
    }
    let mut is_source = vec![false; records.node_count()];
    let mut is_target = vec![false; records.node_count()];
    for &[source, target] in &records.ends {
        is_source[source as usize] = true;
        is_target[target as usize] = true;
        if is_target[source as usize] || is_source[target as usize] {
            return false;
        }
    }
    is_source.iter().filter(|&&is_source| is_source).count() > 1
}

/// Where a file lies.
#[derive(Clone, Copy, PartialEq)]
enum Nesting {
    Outermost,
    InArchive,
}

fn read_file(bytes: Stream, options: &ReadOptions, nesting: Nesting) -> Result<Loaded> {
    let mut bytes = bytes.unpacked()?;
    let head = bytes.peek(HEAD_LENGTH)?;
    if let Some(format) = detect::binary_format(head) {
        return read_as(format, bytes, options);
    }

    let wanted = options.sheet.as_deref();
    let read_member = |file: Stream| {
        if nesting == Nesting::InArchive {
            return Err(Error::input(
                "this archive lies in another; unpack them first",
            ));
        }
        let options = ReadOptions {
            sheet: None,
            ..options.clone()
        };
        read_file(file, &options, Nesting::InArchive)
    };

    let member = match Container::of(head)? {
        Container::None => return read_text(bytes, options),
        Container::Tar => archive::read_tar(bytes, wanted, read_member)?,
        Container::Zip => {
            let bytes = bytes.whole()?;
            match Zip::kind_of(&bytes)? {
                Zip::Workbook => return read_workbook(bytes, options),
                Zip::Files => archive::read_zip(&bytes, wanted, read_member)?,
            }
        }
    };

    let Member { name, mut content } = member;
    content
        .details
        .push(format!("from {} in the archive", quoted(&name)));
    Ok(content)
}

fn read_workbook(bytes: Vec<u8>, options: &ReadOptions) -> Result<Loaded> {
    if options.from.is_some_and(|format| !format.is_table()) {
        return Err(Error::option(
            "from",
            "this is a workbook, so it can only be read as a table",
        ));
    }
    let rows = workbook::rows(&bytes, &options.for_table())?;
    drop(bytes);

    // What is wrong may be that the links are on another sheet.
    let other_sheets = rows.notes.first().cloned();
    read_table(rows, options).map_err(|error| match (error, other_sheets) {
        (Error::Input(message), Some(note)) => Error::input(format!("{message} ({note})")),
        (error, _) => error,
    })
}

fn read_text(bytes: Stream, options: &ReadOptions) -> Result<Loaded> {
    // Its reader says best why the file is not what it was said to be.
    if let Some(format) = options.from.filter(|format| format.is_binary()) {
        return read_as(format, bytes, options);
    }
    if options.sheet.is_some() {
        return Err(Error::option(
            "sheet",
            "applies only to an xlsx workbook or an archive",
        ));
    }

    let Decoded { mut text, guess } = decode(bytes, options.encoding.as_deref())?;
    let Chosen { reader, note } = match options.from {
        Some(reader) => Chosen { reader, note: None },
        None => detect::text_format(&mut text, options)?,
    };

    let mut loaded = read_as(reader, text, options)?;
    loaded.notes.extend(note);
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

/// Reads a table in the layout that fits it best.
fn read_table(rows: Rows, options: &ReadOptions) -> Result<Loaded> {
    let mut table = Table::new(rows, options.for_table(), options.from.is_some());
    let Chosen { reader, note } = detect::layout(&table, options.from)?;
    let (format, layout) = reader;
    table.rows.notes.extend(note);
    let mut loaded = Loaded::new(format, (layout.read)(&mut table)?);

    if let Some(separator) = table.rows.separator() {
        let detail = format!("{}-separated", separator.name());
        loaded.details.push(detail);
    }
    loaded.notes.splice(..0, table.rows.into_notes());
    Ok(loaded)
}
