//! Zip files of several tables: a workbook's sheets, or CSV files packed together.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::options::TableOptions;
use super::rows::Rows;
use super::workbook;
use crate::formats::input::decode::decode;
use crate::formats::input::stream::Stream;
use crate::prelude::*;

/// The most that its files may unpack to.
const MOST_BYTES: u64 = 256 << 20;

const WORKBOOK_FOLDER: &str = "xl/";
const TEXT_ENDINGS: [&str; 3] = [".csv", ".tsv", ".txt"];

/// Every table in a zip file.
pub(crate) fn tables(bytes: Vec<u8>) -> Result<Vec<Rows<'static>>> {
    let mut archive = ZipArchive::new(Cursor::new(&bytes)).map_err(unreadable)?;
    let mut tables = Vec::new();
    let mut room = MOST_BYTES;
    for place in 0..archive.len() {
        let file = archive.by_index(place).map_err(unreadable)?;
        let name = String::from_utf8_lossy(file.name_raw()).to_lowercase();
        if name.starts_with(WORKBOOK_FOLDER) {
            return workbook::sheets(bytes.clone());
        }
        // macOS packs a file of attributes with each file, under a like name.
        if name.starts_with("__macosx/") || !TEXT_ENDINGS.iter().any(|end| name.ends_with(end)) {
            continue;
        }

        let mut text = Vec::new();
        room -= file.take(room).read_to_end(&mut text).map_err(unreadable)? as u64;
        if room == 0 {
            return Err(Error::input(
                "this zip file unpacks to more than 256 MB; unzip it, and name the table of pages",
            ));
        }
        let text = decode(Stream::new(Cursor::new(text)), None)?.text;
        tables.push(Rows::from_text(text, &TableOptions::default())?);
    }
    Ok(tables)
}

fn unreadable(cause: impl core::fmt::Display) -> Error {
    Error::input(format!(
        "this is not a readable zip file ({cause}); download it again"
    ))
}
