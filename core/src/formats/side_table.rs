//! Opens the small tables that go with a graph, and finds their headers.

use std::io::Read;

use super::detect;
use super::input::archive::Zip;
use super::input::container::{Container, HEAD_LENGTH};
use super::input::decode::decode;
use super::input::stream::Stream;
use super::table::options::TableOptions;
use super::table::row::Row;
use super::table::rows::Rows;
use super::table::{bundle, workbook};
use crate::prelude::*;

/// How many rows may be titles or the header.
const HEADER_SEARCH_ROWS: usize = 10;

/// The rows of a text in any encoding, or of a workbook, perhaps gzipped.
pub(super) fn open<'a>(input: impl Read + 'a) -> Result<Rows<'a>> {
    let mut bytes = Stream::new(input).unpacked()?;
    let options = TableOptions::default();
    let head = bytes.peek(HEAD_LENGTH)?;
    if detect::binary_format(head).is_some() {
        return Err(Error::input(
            "this is a graph file, where a list is expected",
        ));
    }

    let is_archive = || Error::input("this is an archive, where a list is expected; unpack it");
    match Container::of(head)? {
        Container::None => Rows::from_text(decode(bytes, None)?.text, &options),
        Container::Tar => Err(is_archive()),
        Container::Zip => {
            let bytes = bytes.whole()?;
            match Zip::kind_of(&bytes)? {
                Zip::Workbook => workbook::rows(&bytes, &options),
                Zip::Files => Err(is_archive()),
            }
        }
    }
}

/// Like [`open`], but for every table of a workbook or of a zip file.
pub(super) fn open_all<'a>(input: impl Read + 'a) -> Result<Vec<Rows<'a>>> {
    let mut bytes = Stream::new(input).unpacked()?;
    match Container::of(bytes.peek(HEAD_LENGTH)?)? {
        Container::Zip => bundle::tables(&bytes.whole()?),
        _ => Ok(vec![open(bytes)?]),
    }
}

/// Takes off the first row that `is_header`, with the titles above it, unless
/// the data starts before that.
pub(super) fn take_header(
    rows: &mut Rows,
    is_header: impl Fn(&Row) -> bool,
    is_data: impl Fn(&Row) -> bool,
) -> Option<Row> {
    let first_rows = rows.sample.iter().take(HEADER_SEARCH_ROWS);
    let place = first_rows
        .take_while(|row| !is_data(row))
        .position(is_header)?;

    rows.sample.drain(..place);
    rows.sample.pop_front()
}

/// The width of the data, as the last sampled row has it.
pub(super) fn data_width(rows: &Rows) -> usize {
    rows.sample.back().map_or(0, Row::len)
}
