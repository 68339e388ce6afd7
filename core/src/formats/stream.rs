//! A byte stream that can be looked into before it is read, with any gzip layers taken off.

use std::boxed::Box;
use std::io::{self, BufRead, Read};

use flate2::bufread::MultiGzDecoder;

use crate::prelude::*;

pub(super) const BUFFER: usize = 1 << 18;

/// The most that is held in memory of a format that cannot be read in a stream.
const MAX_WHOLE_FILE: u64 = 512 << 20;

pub(super) struct Stream<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    position: usize,
}

impl<'a> Stream<'a> {
    pub fn new(source: impl Read + 'a) -> Self {
        Self {
            source: Box::new(source),
            buffer: Vec::new(),
            position: 0,
        }
    }

    /// Takes off up to three layers of gzip.
    pub fn unpacked(mut self) -> io::Result<Self> {
        for _ in 0..3 {
            if self.peek(2)?.starts_with(b"\x1f\x8b") {
                self = Self::new(Gunzip(MultiGzDecoder::new(self)));
            }
        }
        Ok(self)
    }

    /// What comes next: at least `length` bytes, unless the stream ends first.
    pub fn peek(&mut self, length: usize) -> io::Result<&[u8]> {
        let held = self.buffer.len() - self.position;
        if held < length {
            self.buffer.drain(..core::mem::take(&mut self.position));
            let wanted = length.max(BUFFER) - held;
            self.buffer.reserve(wanted.min(BUFFER));
            self.source
                .by_ref()
                .take(wanted as u64)
                .read_to_end(&mut self.buffer)?;
        }
        Ok(&self.buffer[self.position..])
    }

    /// What has been peeked at and not yet consumed.
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.position..]
    }

    pub fn whole(self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if self.take(MAX_WHOLE_FILE + 1).read_to_end(&mut bytes)? as u64 > MAX_WHOLE_FILE {
            return Err(Error::input(
                "this format is read up to 512 MB; save so large a graph as an edge list",
            ));
        }
        Ok(bytes)
    }

    pub fn whole_text(self) -> Result<String> {
        String::from_utf8(self.whole()?).map_err(|error| Error::input(error.to_string()))
    }
}

impl BufRead for Stream<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.peek(1)
    }

    fn consume(&mut self, amount: usize) {
        self.position += amount;
    }
}

impl Read for Stream<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}

/// Words gzip's errors for the user.
struct Gunzip<'a>(MultiGzDecoder<Stream<'a>>);

impl Read for Gunzip<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.0.read(into).map_err(|cause| {
            io::Error::other(format!(
                "the gzip data is truncated or damaged ({cause}); copy or download it again"
            ))
        })
    }
}
