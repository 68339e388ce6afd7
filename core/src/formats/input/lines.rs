//! Reads decoded text a line at a time, counting lines for messages.

use std::io::{BufRead, ErrorKind, Read};

use super::stream::Stream;
use crate::parallel;
use crate::prelude::*;

/// The most bytes in a line, or in an XML tag or text.
pub(crate) const MAX_LINE: usize = 16 << 20;

/// The bytes that are read at once, to be parsed side by side.
const BLOCK: usize = 1 << 20;

/// The most bytes that one thread parses at once.
const PIECE: usize = BLOCK / 16;

/// The lines of a decoded text.
pub(crate) struct Lines<'a> {
    /// What has not been read yet.
    pub text: Stream<'a>,
    /// The number of the last line read.
    pub number: u64,
}

impl<'a> Lines<'a> {
    pub fn new(text: Stream<'a>) -> Self {
        Self { text, number: 0 }
    }

    /// Has threads `parse` the next whole lines, in pieces. There are none if the
    /// next line is very long or has no end. The caller consumes and counts those
    /// that it uses.
    pub fn parse_pieces<R: Send>(&mut self, parse: impl Fn(&[u8]) -> R + Sync) -> Result<Vec<R>> {
        let block = self.text.peek(BLOCK)?;
        let whole_lines = memchr::memrchr(b'\n', block).map_or(0, |end| end + 1);
        let parse_all = |block: &[u8]| parallel::map(pieces(block), &parse);
        Ok(self.text.read_beside(whole_lines, BLOCK, parse_all))
    }

    /// Replaces `line` with the next one, without its end. Returns false when
    /// there are no more.
    pub fn read(&mut self, line: &mut String) -> Result<bool> {
        line.clear();
        let limit = (MAX_LINE + char::MAX_LEN_UTF8) as u64;
        let outcome = self.text.by_ref().take(limit).read_line(line);
        self.number += 1;

        match outcome {
            Ok(length) if length <= MAX_LINE => {
                line.truncate(line.trim_end_matches('\n').len());
                Ok(length > 0)
            }
            Err(error) if error.kind() != ErrorKind::InvalidData => Err(error.into()),
            // Decoded text is invalid only where the limit cut a letter in two.
            _ => Err(Error::input("is longer than the limit of 16 MB").on_line(self.number)),
        }
    }
}

/// Runs of whole lines, up to the first line that is longer than a piece.
fn pieces(mut block: &[u8]) -> Vec<&[u8]> {
    let mut pieces = Vec::new();
    while let Some(end) = memchr::memrchr(b'\n', &block[..block.len().min(PIECE)]) {
        let (piece, rest) = block.split_at(end + 1);
        pieces.push(piece);
        block = rest;
    }
    pieces
}

/// The number of line ends in decoded text.
pub(crate) fn count_line_ends(text: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', text).count() as u64
}
