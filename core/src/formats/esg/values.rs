//! Numbers, strings and lists as a graph file spells them.
//!
//! A count in a file is never trusted with an allocation: lists grow as their
//! bytes arrive.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use crate::prelude::*;
use crate::records::builder::MAX_ITEMS;
use crate::records::strings::Strings;

const BUFFER_BYTES: usize = 1 << 16;
const MAX_STRING_BYTES: u64 = 1 << 26;

/// Set in each byte of a number but its last.
const MORE_BYTES: u8 = 0x80;

pub(super) fn out_of_range() -> io::Error {
    io::Error::other("a value is out of range")
}

/// Writes values, unpacked.
pub(super) struct Encoder<'a>(BufWriter<&'a mut dyn Write>);

impl<'a> Encoder<'a> {
    pub fn new(output: &'a mut dyn Write) -> Self {
        Self(BufWriter::with_capacity(BUFFER_BYTES, output))
    }

    /// Hands on what is still buffered.
    pub fn finish(self) -> io::Result<()> {
        self.0.into_inner()?;
        Ok(())
    }

    /// Writes an unsigned LEB128.
    pub fn number(&mut self, mut value: u64) -> io::Result<()> {
        while value >= u64::from(MORE_BYTES) {
            self.0.write_all(&[value as u8 | MORE_BYTES])?;
            value >>= 7;
        }
        self.0.write_all(&[value as u8])
    }

    pub fn count(&mut self, count: usize) -> io::Result<()> {
        self.number(count as u64)
    }

    /// Writes 0 for none, or else the value plus 1.
    pub fn optional(&mut self, value: Option<u32>) -> io::Result<()> {
        self.number(value.map_or(0, |value| u64::from(value) + 1))
    }

    pub fn float(&mut self, value: f64) -> io::Result<()> {
        self.0.write_all(&value.to_le_bytes())
    }

    /// Writes ids as zigzag-coded differences, which repeat from page to page
    /// and so compress well.
    pub fn steps(&mut self, ids: impl Iterator<Item = u32>) -> io::Result<()> {
        let mut previous = 0;
        for id in ids {
            let step = i64::from(id) - previous;
            self.number(((step << 1) ^ (step >> 63)) as u64)?;
            previous = i64::from(id);
        }
        Ok(())
    }

    pub fn string(&mut self, text: &str) -> io::Result<()> {
        self.count(text.len())?;
        self.0.write_all(text.as_bytes())
    }

    pub fn strings(&mut self, strings: &Strings) -> io::Result<()> {
        self.count(strings.len())?;
        for text in strings.iter() {
            self.string(text)?;
        }
        Ok(())
    }
}

/// Reads what an [`Encoder`] wrote.
pub(super) struct Decoder<'a>(BufReader<&'a mut dyn Read>);

impl<'a> Decoder<'a> {
    pub fn new(input: &'a mut dyn Read) -> Self {
        Self(BufReader::with_capacity(BUFFER_BYTES, input))
    }

    /// Fails if anything is left unread.
    pub fn finish(mut self) -> io::Result<()> {
        if !self.0.fill_buf()?.is_empty() {
            return Err(out_of_range());
        }
        Ok(())
    }

    #[inline]
    pub fn number(&mut self) -> io::Result<u64> {
        // Most numbers are small.
        if let Some(&byte) = self.0.buffer().first()
            && byte < MORE_BYTES
        {
            self.0.consume(1);
            return Ok(byte.into());
        }
        self.long_number()
    }

    fn long_number(&mut self) -> io::Result<u64> {
        let mut value = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let mut byte = [0];
            self.0.read_exact(&mut byte)?;
            value |= u64::from(byte[0] & !MORE_BYTES) << shift;
            if byte[0] < MORE_BYTES {
                return Ok(value);
            }
        }
        Err(out_of_range())
    }

    /// Reads a number that must be less than `limit`.
    pub fn below(&mut self, limit: usize) -> io::Result<u32> {
        let value = self.number()?;
        if value >= limit as u64 {
            return Err(out_of_range());
        }
        Ok(value as u32)
    }

    /// Reads a count of nodes, links or strings.
    pub fn count(&mut self) -> io::Result<usize> {
        Ok(self.below(MAX_ITEMS)? as usize)
    }

    /// Reads the count of a list that is either empty or `full` long.
    pub fn count_of_column(&mut self, full: usize) -> io::Result<usize> {
        match self.count()? {
            count if count == 0 || count == full => Ok(count),
            _ => Err(out_of_range()),
        }
    }

    pub fn optional_below(&mut self, limit: usize) -> io::Result<Option<u32>> {
        Ok(self.below(limit + 1)?.checked_sub(1))
    }

    pub fn finite_float(&mut self) -> io::Result<f64> {
        let mut bytes = [0; 8];
        self.0.read_exact(&mut bytes)?;
        let value = f64::from_le_bytes(bytes);
        if !value.is_finite() {
            return Err(out_of_range());
        }
        Ok(value)
    }

    /// Reads the id that follows `previous` in a run of steps, which starts
    /// from 0.
    pub fn step_below(&mut self, previous: u32, limit: usize) -> io::Result<u32> {
        let zigzag = self.number()?;
        let step = (zigzag >> 1) ^ (zigzag & 1).wrapping_neg();
        let id = u64::from(previous).wrapping_add(step);
        if id >= limit as u64 {
            return Err(out_of_range());
        }
        Ok(id as u32)
    }

    /// Reads a whole run of steps.
    pub fn steps_below(&mut self, count: usize, limit: usize) -> io::Result<Vec<u32>> {
        let mut ids = Vec::new();
        for _ in 0..count {
            ids.push(self.step_below(ids.last().copied().unwrap_or(0), limit)?);
        }
        Ok(ids)
    }

    pub fn string(&mut self) -> io::Result<String> {
        let length = self.number()?;
        if length == 0 {
            return Ok(String::new());
        }
        if length > MAX_STRING_BYTES {
            return Err(out_of_range());
        }
        let mut text = String::new();
        self.0.by_ref().take(length).read_to_string(&mut text)?;
        if text.len() as u64 != length {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        Ok(text)
    }

    pub fn strings(&mut self) -> io::Result<Strings> {
        let mut strings = Strings::default();
        for _ in 0..self.count()? {
            strings.push(&self.string()?);
        }
        Ok(strings)
    }
}
