//! The `.esg` graph file, as `docs/graph-file.md` specifies it.
//!
//! Every version starts with the same magic bytes and its number. The latest
//! is written, and all are read.

mod candidates;
mod columns;
mod content;
mod section;
mod values;
mod version_1;
mod version_2;

use std::io::{self, BufRead, Write};

pub(super) use self::version_2::MainText;
use self::version_2::Outcome;
use crate::prelude::*;
use crate::records::Records;
use crate::records::candidate::KeptCandidates;
use crate::text::quoted;

pub(super) const MAGIC: &[u8] = b"\x89ESG\r\n\x1a\n";

/// The version that is written.
const VERSION: u32 = 2;

/// Writes records as an `.esg` file.
///
/// # Errors
///
/// If `output` cannot be written to.
pub fn write_esg(records: &Records, output: impl Write) -> io::Result<()> {
    write(records, MainText::Kept, output)
}

pub(super) fn write(records: &Records, text: MainText, mut output: impl Write) -> io::Result<()> {
    output.write_all(MAGIC)?;
    output.write_all(&VERSION.to_le_bytes())?;
    version_2::write(records, text, &mut output)?;
    output.flush()
}

/// A whole `.esg` file, but with any `kept` candidates in place of the main text.
pub(super) fn without_text(file: &[u8], kept: Option<&KeptCandidates>) -> io::Result<Vec<u8>> {
    let header = [MAGIC, &VERSION.to_le_bytes()].concat();
    match file.strip_prefix(header.as_slice()) {
        Some(sections) => Ok([header, version_2::without_text(sections, kept)?].concat()),
        None => Ok(file.to_vec()),
    }
}

/// Reads an `.esg` file of any released version.
pub(super) fn read(mut input: impl BufRead, text: MainText) -> Result<Records> {
    let mut magic = [0; MAGIC.len()];
    let mut version = [0; 4];
    input.read_exact(&mut magic).map_err(damaged)?;
    input.read_exact(&mut version).map_err(damaged)?;
    if magic != MAGIC {
        return Err(Error::input("this is not an .esg graph file"));
    }

    match u32::from_le_bytes(version) {
        1 => version_1::read(&mut input).map_err(damaged),
        2 => match version_2::read(&mut input, text).map_err(damaged)? {
            Outcome::Read(records) => Ok(*records),
            Outcome::Needs(tag) => Err(Error::input(format!(
                "this graph file cannot be read without its section {}, which this Eigensite \
                 does not know; upgrade Eigensite",
                quoted(&tag.escape_ascii().to_string())
            ))),
        },
        0 => Err(Error::input(format!(
            "this graph file has format version 0, older than this Eigensite reads (1 to \
             {VERSION}); copy it again, or repeat the crawl"
        ))),
        newer => Err(Error::input(format!(
            "this graph file has format version {newer}, newer than this Eigensite reads \
             ({VERSION}); upgrade Eigensite"
        ))),
    }
}

fn damaged(error: io::Error) -> Error {
    let cause = if error.kind() == io::ErrorKind::UnexpectedEof {
        "it ends early".into()
    } else {
        error.to_string()
    };
    Error::input(format!(
        "this graph file is damaged ({cause}); copy it again, or repeat the crawl"
    ))
}

#[cfg(test)]
mod tests;
