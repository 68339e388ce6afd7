//! Reads the files of a tar archive, in a stream.
//!
//! The `tar` crate also writes and unpacks to disk, which the page would carry too.

use std::io::{self, BufRead, Read};

use super::stream::Stream;
use crate::prelude::*;

const BLOCK: u64 = 512;

/// The most bytes in an entry that gives the next one's name or size.
const MAX_EXTENSION: u64 = 1 << 20;

/// Hands over each ordinary file with its name. What is left unread is passed over.
pub(super) fn each_file(
    mut bytes: Stream,
    mut take: impl FnMut(&str, &mut dyn Read) -> Result<()>,
) -> Result<()> {
    let mut next = Extension::default();
    loop {
        let head = bytes.peek(BLOCK as usize)?;
        if head.first().is_none_or(|&byte| byte == 0) {
            return Ok(());
        }
        let header = head.get(..BLOCK as usize).ok_or_else(damaged)?;
        let kind = header[156];
        let Extension { name, size } = core::mem::take(&mut next);
        let name = name.unwrap_or_else(|| name_in(header));
        let size = size.or_else(|| size_in(header)).ok_or_else(damaged)?;
        bytes.consume(BLOCK as usize);

        let mut content = bytes.by_ref().take(size);
        match kind {
            b'0' | 0 => take(&name, &mut content)?,
            b'L' => next.name = Some(text_of(&mut content)?.trim_end_matches('\0').into()),
            b'x' => next = Extension::from_records(&text_of(&mut content)?),
            _ => {}
        }

        io::copy(&mut content, &mut io::sink())?;
        if content.limit() > 0 {
            return Err(damaged());
        }
        let padding = (BLOCK - size % BLOCK) % BLOCK;
        io::copy(&mut bytes.by_ref().take(padding), &mut io::sink())?;
    }
}

/// What does not fit a header, and so comes in an entry before it.
#[derive(Default)]
struct Extension {
    name: Option<String>,
    size: Option<u64>,
}

impl Extension {
    /// Reads POSIX's lines of `length key=value`.
    fn from_records(records: &str) -> Self {
        let value = |key| {
            let mut fields = records.lines().filter_map(|line| line.split_once(' '));
            fields.find_map(|(_, field)| field.strip_prefix(key))
        };
        Self {
            name: value("path=").map(String::from),
            size: value("size=").and_then(|size| size.parse().ok()),
        }
    }
}

fn text_of(content: &mut dyn Read) -> Result<String> {
    let mut bytes = Vec::new();
    content.take(MAX_EXTENSION).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn name_in(header: &[u8]) -> String {
    let name = header[..100].split(|&byte| byte == 0).next();
    String::from_utf8_lossy(name.unwrap_or_default()).into_owned()
}

/// The size is in octal, or from 8 GB on in binary after a byte that says so.
fn size_in(header: &[u8]) -> Option<u64> {
    let field = &header[124..136];
    if field[0] == 0x80 {
        return Some(u64::from_be_bytes(*field.last_chunk()?));
    }
    let digits = str::from_utf8(field).ok()?.trim_matches([' ', '\0']);
    u64::from_str_radix(digits, 8).ok()
}

fn damaged() -> Error {
    Error::input("the tar archive is truncated or damaged; copy or download it again")
}
