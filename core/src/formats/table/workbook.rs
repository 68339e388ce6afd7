//! Excel workbooks. Each sheet is a table.

use std::io::{Cursor, Read};

use calamine::{Reader, SheetVisible, Xlsx};

use super::options::TableOptions;
use super::rows::Rows;
use super::sheet::{self, Workbook, unreadable};
use super::sides::names_both_ends;
use crate::formats::input::archive::{names_in, open_zip};
use crate::formats::input::lines::MAX_LINE;
use crate::formats::input::stream::BUFFER;
use crate::prelude::*;
use crate::text::{counted, quoted};

/// How many rows of each sheet are searched for a header of links.
const HEADER_SEARCH_ROWS: usize = 20;

/// The most that the parts which are held whole, such as the shared texts, may
/// unpack to.
const MAX_HELD_BYTES: usize = 256 << 20;

/// The most that the sheets may unpack to.
const MAX_SHEET_BYTES: u64 = 2 << 30;

/// A sheet with data in it.
struct Candidate {
    name: String,
    is_hidden: bool,
    has_header_of_links: bool,
}

/// The rows of the sheet that `options` name, or else of the first with a
/// header of links, or else of the first with data. Hidden sheets come last.
pub(crate) fn rows(bytes: &[u8], options: &TableOptions) -> Result<Rows<'static>> {
    let mut workbook = open(bytes)?;
    let candidates = candidates(&mut workbook, options.sheet)?;
    let best = candidates
        .iter()
        .min_by_key(|it| (it.is_hidden, !it.has_header_of_links));
    let Some(Candidate { name, .. }) = best else {
        let names: Vec<String> = workbook.sheet_names().iter().map(|it| quoted(it)).collect();
        let names = names.join(", ");
        let message = format!("names no sheet with data in it; the sheets are {names}");
        return Err(Error::option("sheet", message));
    };

    let mut room = sheet::MAX_BYTES;
    let mut rows = sheet::read(&mut workbook, name, usize::MAX, &mut room)?.into_rows(options);
    if candidates.len() > 1 {
        let hidden = match candidates.iter().filter(|it| it.is_hidden).count() {
            0 => String::new(),
            count => format!(" ({count} hidden)"),
        };
        rows.note(format!(
            "of {}{hidden}, {} is read; --sheet chooses another",
            counted(candidates.len(), "sheet"),
            quoted(name)
        ));
    }
    Ok(rows)
}

/// The rows of every sheet.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Rows<'static>>> {
    let mut workbook = open(bytes)?;
    let mut sheets = Vec::new();
    let mut room = sheet::MAX_BYTES;
    for name in workbook.sheet_names() {
        let mut sheet = sheet::read(&mut workbook, &name, usize::MAX, &mut room)?;
        // Most of them are of no use, and a figure may be missing.
        sheet.uncomputed.clear();
        sheets.push(sheet.into_rows(&TableOptions::default()));
    }
    Ok(sheets)
}

/// The sheets with data, or just the one that is `wanted`.
fn candidates(workbook: &mut Workbook, wanted: Option<&str>) -> Result<Vec<Candidate>> {
    let mut candidates = Vec::new();
    let mut room = sheet::MAX_BYTES;
    for about in workbook.sheets_metadata().to_vec() {
        if wanted.is_some_and(|wanted| !wanted.eq_ignore_ascii_case(&about.name)) {
            continue;
        }
        let head = sheet::read(workbook, &about.name, HEADER_SEARCH_ROWS, &mut room)?;
        if !head.rows.is_empty() || !head.uncomputed.is_empty() {
            candidates.push(Candidate {
                name: about.name,
                is_hidden: about.visible != SheetVisible::Visible,
                has_header_of_links: head.rows.iter().any(names_both_ends),
            });
        }
    }
    Ok(candidates)
}

fn open(bytes: &[u8]) -> Result<Workbook<'_>> {
    check_unpacked_size(bytes)?;
    Xlsx::new(Cursor::new(bytes)).map_err(unreadable)
}

/// Refuses a workbook that would fill memory, which calamine does not guard
/// against. The sizes that a zip file declares may be false, so it is unpacked.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = open_zip(bytes)?;
    let mut block = vec![0; BUFFER];
    let mut held_bytes = 0;
    let mut sheet_bytes = 0;

    for (place, name) in names_in(&mut archive)?.into_iter().enumerate() {
        let name = name.to_lowercase();
        let is_read = [".xml", ".rels"].iter().any(|end| name.ends_with(end));
        if !is_read || name.contains("pivotcache") || name.contains("calcchain") {
            continue;
        }

        let mut part = archive.by_index(place).map_err(unreadable)?;
        let mut text_length = 0;
        while let length @ 1.. = part.read(&mut block).map_err(unreadable)? {
            text_length = match memchr::memrchr(b'<', &block[..length]) {
                Some(last_tag) => length - last_tag,
                None => text_length + length,
            };
            if name.contains("worksheets/") {
                sheet_bytes += length as u64;
            } else {
                held_bytes += length;
            }

            if text_length > MAX_LINE {
                return Err(Error::input(
                    "the workbook has a text that is longer than the limit of 16 MB; shorten it",
                ));
            }
            if held_bytes > MAX_HELD_BYTES || sheet_bytes > MAX_SHEET_BYTES {
                return Err(Error::input(
                    "the workbook unpacks to more than 256 MB of shared text or 2 GB of sheets; \
                     save the sheet as CSV",
                ));
            }
        }
    }
    Ok(())
}
