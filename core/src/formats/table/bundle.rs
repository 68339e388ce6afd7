//! Zip files of several tables: a workbook's sheets, or CSV files packed together.

use std::io::{Cursor, Read};

use super::options::TableOptions;
use super::rows::Rows;
use super::workbook;
use crate::formats::input::archive::{Zip, names_in, open_zip, unreadable_zip};
use crate::formats::input::decode::decode;
use crate::formats::input::stream::Stream;
use crate::prelude::*;

/// The most that its files may unpack to.
const MOST_BYTES: u64 = 256 << 20;

const TEXT_ENDINGS: [&str; 3] = [".csv", ".tsv", ".txt"];

/// Every table in a zip file.
pub(crate) fn tables(bytes: &[u8]) -> Result<Vec<Rows<'static>>> {
    if let Zip::Workbook = Zip::kind_of(bytes)? {
        return workbook::sheets(bytes);
    }

    let mut archive = open_zip(bytes)?;
    let mut tables = Vec::new();
    let mut room = MOST_BYTES;
    for (place, name) in names_in(&mut archive)?.into_iter().enumerate() {
        // macOS packs a file of attributes with each file, under a like name.
        let name = name.to_lowercase();
        if name.starts_with("__macosx/") || !TEXT_ENDINGS.iter().any(|end| name.ends_with(end)) {
            continue;
        }

        let mut text = Vec::new();
        let mut file = archive.by_index(place).map_err(unreadable_zip)?.take(room);
        room -= file.read_to_end(&mut text).map_err(unreadable_zip)? as u64;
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
