//! Cuts a stream into the strings, words and marks of JSON and its kin.

use std::io::BufRead;

use crate::formats::input::lines::{MAX_LINE, count_line_ends};
use crate::formats::input::stream::Stream;
use crate::formats::syntax::errors::truncated;
use crate::formats::syntax::escapes::{MAX_ESCAPE, unescape};
use crate::prelude::*;
use crate::text::quoted;

/// How many bytes an error quotes of what was found.
const QUOTED_BYTES: usize = 20;

pub(super) struct Scanner<'a> {
    text: Stream<'a>,
    /// Counted from 1.
    pub line: u64,
}

impl<'a> Scanner<'a> {
    pub fn new(text: Stream<'a>) -> Self {
        Self { text, line: 1 }
    }

    /// Up to so many of the next bytes, blanks and all.
    pub fn ahead(&mut self, length: usize) -> Result<&[u8]> {
        let bytes = self.text.peek(length)?;
        Ok(&bytes[..bytes.len().min(length)])
    }

    /// Reads a string from its opening quote.
    pub fn string(&mut self, quote: u8) -> Result<String> {
        self.text.consume(1);
        let mut string = String::new();
        loop {
            string += &self.take_until(|byte| byte == quote || byte == b'\\')?;
            let next = self.text.peek(1 + MAX_ESCAPE)?;
            let Some((&mark, after)) = next.split_first() else {
                return Err(truncated().on_line(self.line));
            };
            if mark == quote {
                self.text.consume(1);
                return Ok(string);
            }

            let after = &after[..after.len().min(MAX_ESCAPE)];
            let after = after.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let Some((letter, length)) = unescape(after) else {
                return Err(self.expected("an escape such as \\n"));
            };
            let bytes: usize = after.chars().take(length).map(char::len_utf8).sum();
            self.text.consume(1 + bytes);
            string.push(letter);
            self.check_length(string.len())?;
        }
    }

    /// The text up to a byte that ends it, or up to the end of the file.
    pub fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> Result<String> {
        let mut taken = Vec::new();
        loop {
            let bytes = self.text.fill_buf()?;
            let end = bytes.iter().position(|&byte| is_end(byte));
            let length = end.unwrap_or(bytes.len());
            taken.extend_from_slice(&bytes[..length]);
            self.text.consume(length);
            self.check_length(taken.len())?;

            if end.is_some() || length == 0 {
                self.line += count_line_ends(&taken);
                return String::from_utf8(taken).map_err(|_| truncated());
            }
        }
    }

    fn check_length(&self, length: usize) -> Result<()> {
        if length > MAX_LINE {
            return Err(self.error("a text is longer than the limit of 16 MB"));
        }
        Ok(())
    }

    pub fn eat(&mut self, byte: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(byte);
        self.text.consume(is_next.into());
        Ok(is_next)
    }

    /// Passes over blanks and comments, and returns the byte after them.
    pub fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            match *self.text.peek(2)? {
                [byte, ..] if byte.is_ascii_whitespace() => {
                    self.line += u64::from(byte == b'\n');
                    self.text.consume(1);
                }
                [b'#', ..] | [b'/', b'/', ..] => drop(self.take_until(|byte| byte == b'\n')?),
                [b'/', b'*', ..] => self.skip_block_comment()?,
                [byte, ..] => return Ok(Some(byte)),
                [] => return Ok(None),
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<()> {
        self.text.consume(2);
        loop {
            self.take_until(|byte| byte == b'*')?;
            match self.text.peek(2)? {
                [] => return Err(truncated().on_line(self.line)),
                [_, b'/', ..] => break,
                _ => self.text.consume(1),
            }
        }
        self.text.consume(2);
        Ok(())
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).on_line(self.line)
    }

    /// The error for finding something other than `wanted` here.
    pub fn expected(&self, wanted: &str) -> Error {
        let next = self.text.buffered();
        if next.is_empty() {
            return truncated().on_line(self.line);
        }
        let found = String::from_utf8_lossy(&next[..next.len().min(QUOTED_BYTES)]);
        let found = quoted(found.lines().next().unwrap_or_default());
        self.error(format!(
            "the JSON is malformed: {wanted} should stand before {found}; correct it"
        ))
    }
}
