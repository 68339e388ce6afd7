//! Reads decoded text a line at a time, counting lines for messages.

use std::io::{BufRead, Read};

use super::stream::Stream;
use crate::prelude::*;

pub(super) const MAX_LINE: usize = 16 << 20;

pub(super) struct Lines<'a> {
    pub text: Stream<'a>,
    /// The number of the last line read.
    pub number: u64,
}

impl<'a> Lines<'a> {
    pub fn new(text: Stream<'a>) -> Self {
        Self { text, number: 0 }
    }

    /// Replaces `line` with the next one, without its end. Returns false when there are no more.
    pub fn read(&mut self, line: &mut String) -> Result<bool> {
        line.clear();
        let length = self.text.by_ref().take(MAX_LINE as u64 + 4).read_line(line);
        self.number += 1;
        match length {
            Ok(length) if length <= MAX_LINE => {
                line.truncate(line.trim_end_matches('\n').len());
                Ok(length > 0)
            }
            Err(error) if error.kind() != std::io::ErrorKind::InvalidData => Err(error.into()),
            _ => Err(Error::input("is longer than the limit of 16 MB").on_line(self.number)),
        }
    }
}
